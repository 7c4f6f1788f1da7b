import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { format, inspect, type InspectOptions, types } from 'node:util';
import { setField, UNREADABLE } from '../context/properties';
import { composed, spaceSeparated } from './composed';
import { LIMITS } from './limits';
import { isPlainObject, simplify } from './simplify';
import type { View } from './snapshot';

/** The number of levels of an object that the console's `%o` shows. */
const FORMAT_DEPTH = 4;

/** An object's properties as the console shows them: `toJSON` is ignored, and getters are not called. */
function ownData(value: object): unknown {
  const keys = Array.isArray(value) || ArrayBuffer.isView(value) ? [] : Object.keys(value);
  const isOpaque = keys.length === 0 && !isPlainObject(value);
  if (isOpaque || typeof value === 'function' || types.isMap(value) || types.isSet(value))
    return simplify(value);
  const data: Record<string, unknown> = {};
  for (const key of keys) {
    const property = Object.getOwnPropertyDescriptor(value, key);
    setField(data, key, property?.get ? '[Getter]' : property?.value);
  }
  return data;
}

/** Like `ownData`, but an object's custom `inspect` method is obeyed. */
function inspectedData(value: object): unknown {
  const custom = (value as { [inspect.custom]?: unknown })[inspect.custom];
  if (typeof custom !== 'function') return ownData(value);
  const options = { ...inspect.defaultOptions, stylize: (text: string) => text };
  const shown: unknown = custom.call(value, options.depth, options, inspect);
  return typeof shown === 'object' && shown !== null ? ownData(shown) : shown;
}

/**
 * A view that reads as deep as the console does. It reads past `depth`, because the console still
 * distinguishes an empty object from a full one there.
 */
function viewOf(data: View['data'], depth: number | null | undefined): View {
  const guarded = (value: object): unknown => {
    try {
      return data(value);
    } catch {
      return UNREADABLE;
    }
  };
  return { data: guarded, depth: Math.min(Math.max(depth ?? Infinity, FORMAT_DEPTH) + 2, LIMITS.depth) };
}

function aroundFormat(values: readonly unknown[]): string[] {
  const [first, ...rest] = values;
  if (typeof first !== 'string') return spaceSeparated(values);
  const pieces = first.replaceAll('%%', ' ').split(/%[sdifjoOc]/, values.length);
  const placeholders = pieces.length - 1;
  return [
    '',
    ...pieces.slice(0, placeholders),
    `${pieces[placeholders]} `,
    ...spaceSeparated(rest.slice(placeholders)).slice(1),
  ];
}

/** The text of `console.log`. */
export function logText(values: readonly unknown[]): () => string {
  const asJson = typeof values[0] === 'string' && values[0].includes('%j');
  return composed({
    values,
    write: (shown) => format(...shown),
    between: aroundFormat,
    view: asJson ? viewOf(simplify, null) : viewOf(inspectedData, inspect.defaultOptions.depth),
  });
}

/** The text of `console.dir`. */
export function dirText(value: unknown, given: InspectOptions | undefined): () => string {
  const options = { customInspect: false, depth: inspect.defaultOptions.depth, ...given, colors: false };
  return composed({
    values: [value],
    write: ([shown]) => inspect(shown, options),
    between: spaceSeparated,
    view: viewOf(options.customInspect ? inspectedData : ownData, options.depth),
  });
}

/** The text of `console.table`. */
export function tableText(rows: unknown, columns: string[] | undefined): () => string {
  const write = ([shown]: readonly unknown[]): string => {
    let text = '';
    // Node makes a table only by printing it through a console's `log`.
    const printer = new Console(new Writable());
    printer.log = (...args: unknown[]) => void (text = format(...args));
    printer.table(shown, columns);
    return text;
  };
  return composed({ values: [rows], write, between: spaceSeparated, view: viewOf(inspectedData, 0) });
}
