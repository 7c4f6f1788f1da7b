import { fileURLToPath } from 'node:url';
import { isPlainObject } from '../../../message/simplify';
import { attr, type Attribute } from '../../../plugins/attributes';
import type { PluginContext } from '../../../plugins/context';
import { didYouMean } from '../../../plugins/suggest';
import { describeFailure } from '../../../status/status-logger';
import { parseTree, type Tree } from '../engine/tree';
import { BUNDLED, type Template } from './bundled';

/**
 * Converts parsed JSON without rounding large integers. A reviver could not do it, as on Node 20 it is not
 * shown a number's digits.
 */
function exactValue(tree: Tree): unknown {
  if (Array.isArray(tree)) return tree.map(exactValue);
  if (typeof tree !== 'string')
    return Object.fromEntries(Array.from(tree, ([key, value]) => [JSON.parse(key), exactValue(value)]));
  return /^-?\d+$/.test(tree) && !Number.isSafeInteger(Number(tree)) ? BigInt(tree) : JSON.parse(tree);
}

/**
 * Parses JSON from a configuration, or throws an Error that says where it went wrong. A large integer is a
 * BigInt.
 */
export function parseJson(text: string, what = 'it'): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return /\d{16}/.test(text) ? exactValue(parseTree(text)) : value;
  } catch (error) {
    const { message } = error as Error;
    const at = /at position (\d+)/.exec(message)?.[1];
    const before = text.slice(0, Number(at)).split('\n');
    const place =
      at === undefined ? '' : ` at its line ${before.length}, column ${(before.at(-1)?.length ?? 0) + 1}`;
    throw new Error(`${what} is not valid JSON${place}: ${message.replace(/ in JSON at position.*/s, '')}`, {
      cause: error,
    });
  }
}

/** Parses JSON from a configuration that must be an object. */
export function parseJsonObject(text: string): Template {
  const value = parseJson(text);
  if (!isPlainObject(value)) throw new Error('it must be a JSON object, in braces');
  return value;
}

/** The template at a URI: a bundled one, or a file. A relative path starts at the configuration's folder. */
function loadTemplate(
  uri: string,
  bundled: Readonly<Record<string, Template>>,
  context: PluginContext,
): unknown {
  const name = /^classpath:\/*(.*)/is.exec(uri)?.[1];
  if (name !== undefined && Object.hasOwn(bundled, name)) return bundled[name];
  if (/^(?!file:|classpath:)[a-z][a-z\d+.-]+:/i.test(uri))
    throw new Error('a template is read from a path, a file: URI or classpath:, and is never fetched');
  const path = name ?? (/^file:\/\//i.test(uri) ? fileURLToPath(uri) : uri.replace(/^file:/i, ''));
  let text: string;
  try {
    text = context.readFile(path);
  } catch (error) {
    const hint = didYouMean(name ?? path, Object.keys(bundled)).replace('"', '"classpath:');
    throw new Error(describeFailure(error) + hint, { cause: error });
  }
  return parseJson(text, path);
}

/** An attribute that holds a template. */
export function inlineTemplate(help: string): Attribute<unknown> {
  return attr.template(help).map((text) => (text.trim() ? parseJson(text) : undefined));
}

/** An attribute that names a template. */
export function templateUri(
  help: string,
  bundled: Readonly<Record<string, Template>> = BUNDLED,
): Attribute<unknown> {
  return attr.string(help).map((uri, context) => loadTemplate(uri, bundled, context));
}

/** A template with more members at its root, each of which replaces any of its name. */
export function withMembers(template: unknown, members: readonly (readonly [string, unknown])[]): unknown {
  if (members.length === 0) return template;
  if (!isPlainObject(template) || Object.hasOwn(template, '$resolver'))
    throw new Error('additional fields need a template that is an object');
  return { ...template, ...Object.fromEntries(members) };
}
