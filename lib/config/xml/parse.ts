// XML is read in three steps. well-formed.ts refuses a text that is malformed or past a limit. fast-xml-parser
// then builds the tree. Last, this file expands the entities and gives each element and attribute its position.
import type { X2jOptions } from 'fast-xml-parser';
import type { ConfigAttribute, ConfigNode, Position } from '../model';
import type { Problems } from '../problems';
import { locateAttributes } from './attribute-positions';
import { Entities } from './entities';
import { XML_LIMITS, XmlError } from './limits';
import { type CheckedXml, checkWellFormed } from './well-formed';

/** Put before every name, because the parser refuses or renames such names as `constructor` and `toString`. */
const PREFIX = '@';

const OPTIONS: X2jOptions = {
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  ignorePiTags: true,
  attributeNamePrefix: PREFIX,
  // The parser calls this twice for an empty element.
  transformTagName: (name) => (name.startsWith(PREFIX) ? name : PREFIX + name),
  cdataPropName: '#cdata',
  commentPropName: '#comment',
  // Values stay as they were written. Entities are expanded here, where a bad one can be given a position.
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  jPath: false,
};

/** A node of the parser's tree: a text, a CDATA section, a comment or an element. */
interface ParsedNode {
  readonly '#text'?: string;
  readonly '#cdata'?: readonly [{ readonly '#text': string }];
  readonly '#comment'?: readonly [{ readonly '#text': string }];
  readonly ':@'?: Readonly<Record<string, string>>;
  readonly [element: `${typeof PREFIX}${string}`]: readonly ParsedNode[];
  readonly [metadata: symbol]: { readonly startIndex: number; readonly endIndex: number } | undefined;
}

const NAMESPACE_ATTRIBUTE = /^(xmlns$|xmlns:|xsi:|xml:)/;

function locator(text: string, file: string): (offset: number) => Position {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), (match) => match.index + 1)];
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return { file, line: low + 1, column: offset - (starts[low] as number) + 1 };
  };
}

function buildTree({ text, doctype }: CheckedXml, locate: (offset: number) => Position): ConfigNode {
  // Loaded here, so that a program that reads no XML does not pay for it. require() gets the package's
  // single-file build, where an import would open each of its modules and those of its dependencies.
  const { XMLParser } = require('fast-xml-parser') as typeof import('fast-xml-parser');
  const metadata = XMLParser.getMetaDataSymbol() as symbol;
  const entities = new Entities(doctype);

  function toAttributes(parsed: ParsedNode, offsets: ReadonlyMap<string, number>): ConfigAttribute[] {
    return Object.entries(parsed[':@'] ?? {}).flatMap(([key, value]) => {
      const name = key.slice(PREFIX.length);
      if (NAMESPACE_ATTRIBUTE.test(name)) return [];
      const offset = offsets.get(name) as number;
      // XML reads a line break or a tab in an attribute as a space; only &#10; and &#9; give the real thing.
      return { name, value: entities.expand(value.replace(/[\n\t]/g, ' '), offset), at: locate(offset) };
    });
  }

  function toNode(parsed: ParsedNode): ConfigNode {
    const key = Object.keys(parsed).find((each) => each.startsWith(PREFIX)) as `${typeof PREFIX}${string}`;
    const tag = key.slice(PREFIX.length);
    const start = parsed[metadata]?.startIndex as number;
    const { offsets, end } = locateAttributes(text, start + `<${tag}`.length, tag);
    const attributes = toAttributes(parsed, offsets);
    const children: ConfigNode[] = [];
    let content = '';
    // The parser gives offsets for elements only, so other nodes are searched for after the previous one.
    let next = text.indexOf('>', end) + 1;
    for (const child of parsed[key] ?? []) {
      const piece = (child['#cdata']?.[0] ?? child['#comment']?.[0] ?? child)['#text'];
      if (piece === undefined) {
        children.push(toNode(child));
        next = child[metadata]?.endIndex as number;
        continue;
      }
      const written = child['#cdata']
        ? `<![CDATA[${piece}]]>`
        : child['#comment']
          ? `<!--${piece}-->`
          : piece;
      const offset = text.indexOf(written, next);
      if (!child['#comment']) content += child['#cdata'] ? piece : entities.expand(piece, offset);
      next = offset + written.length;
    }
    const name = tag.slice(tag.indexOf(':') + 1);
    return { name, attributes, children, text: content.trim(), at: locate(start) };
  }

  const topLevel = new XMLParser(OPTIONS).parse(text) as ParsedNode[];
  return toNode(topLevel.find((node) => node[metadata]) as ParsedNode);
}

/**
 * Reads an XML text into elements with positions. Namespaces are dropped. If the text is malformed, this
 * reports the problem and returns undefined.
 */
export function parseXml(source: string, file: string, problems: Problems): ConfigNode | undefined {
  const text = source
    .replace(/^\ufeff+/, '')
    .replace(/\r+\n?/g, (breaks) => (breaks.endsWith('\n') ? '\n' : '\n'.repeat(breaks.length)));
  const locate = locator(text, file);
  try {
    if (text.length > XML_LIMITS.size)
      throw new XmlError(0, `the text is over the limit of ${XML_LIMITS.size} characters`, 'limit');
    if (!text.includes('<') && text.trim() !== '')
      throw new XmlError(
        0,
        'the file is not XML; name it .properties, .yaml or .json if it is one of those (logwright init gives a start)',
      );
    const checked = checkWellFormed(text, (offset) =>
      problems.warn(locate(offset), 'stray-text', 'text outside the root element is ignored'),
    );
    return buildTree(checked, locate);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    problems.error(locate(error.offset), error.code, error.message);
    return undefined;
  }
}
