import type { ConfigNode } from '../config/model';

/** The parts of a configuration node that are written as XML. */
export interface XmlElement extends Pick<ConfigNode, 'name' | 'text'> {
  readonly attributes: readonly { readonly name: string; readonly value: string | object }[];
  readonly children: readonly XmlElement[];
}

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const MAX_WIDTH = 120;

function escape(text: string, special: RegExp): string {
  return text.replace(special, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
}

function attributesOf({ attributes }: XmlElement): string[] {
  // XML allows an attribute only once. When one is repeated, the later value is the one that applies.
  const values = new Map(attributes.map(({ name, value }) => [name, String(value)]));
  return Array.from(values, ([name, value]) => {
    const quote = value.includes('"') && !value.includes("'") ? "'" : '"';
    const special = quote === '"' ? /[&<"\0-\x1f\x7f-\x9f]/g : /[&<\0-\x1f\x7f-\x9f]/g;
    return `${name}=${quote}${escape(value, special)}${quote}`;
  });
}

function linesOf(element: XmlElement, indent: string): string[] {
  const { name, children } = element;
  const attributes = attributesOf(element);
  const fits = [indent, name, ...attributes].join(' ').length <= MAX_WIDTH;
  const gap = fits ? ' ' : `\n${indent}${' '.repeat(name.length + 2)}`;
  const open = `${indent}<${[name, attributes.join(gap)].join(' ').trimEnd()}`;
  const text = escape(element.text, /[&<>\0-\x08\x0b-\x1f\x7f-\x9f]/g);
  if (children.length === 0) return [text === '' ? `${open}/>` : `${open}>${text}</${name}>`];
  return [
    `${open}>${text}`,
    ...children.flatMap((child) => linesOf(child, `${indent}  `)),
    `${indent}</${name}>`,
  ];
}

/** Writes an element as an XML document that parses back to the same elements. */
export function writeXml(root: XmlElement): string {
  return ['<?xml version="1.0" encoding="UTF-8"?>', ...linesOf(root, ''), ''].join('\n');
}
