import { fileURLToPath } from 'node:url';

/** A place in the code: where a log call was made, or one line of a stack trace. */
export interface Frame {
  /** The class of a method, or else the file's name without its extension. */
  readonly className: string;
  readonly methodName: string;
  /** The file's name, without its folder. */
  readonly fileName: string;
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

function pathOf(place: string): string {
  try {
    return place.startsWith('file:') ? fileURLToPath(place) : place;
  } catch {
    return place;
  }
}

/** Reads a line of a V8 stack trace: `at Shop.pay (/app/shop.js:3:9)` or `at /app/shop.js:3:9`. */
export function parseFrame(text: string): Frame {
  const body = text.trim().replace(/^at (async )?/, '');
  const open = body.endsWith(')') ? body.indexOf(' (') : -1;
  const place = open < 0 ? body : body.slice(open + 2, -1);
  const numbers = /:(\d+):(\d+)$/.exec(place);
  const path = pathOf(numbers ? place.slice(0, numbers.index) : place);
  const fileName = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  const callee = body
    .slice(0, Math.max(open, 0))
    .replace(/ \[as .*\]$/, '')
    .replace(/^new (.*)/, '$1.constructor');
  const dot = callee.lastIndexOf('.');
  const owner = callee.slice(0, Math.max(dot, 0));
  return {
    className: /^(Object|Module|Function|)$/.test(owner) ? fileName.replace(/\.\w+$/, '') : owner,
    methodName: callee.slice(dot + 1) || '<anonymous>',
    fileName,
    path,
    line: Number(numbers?.[1] ?? 0),
    column: Number(numbers?.[2] ?? 0),
  };
}

/** A function that is on the stack, such as `logger.info`. */
export type EntryPoint = (...args: never[]) => unknown;

/**
 * Returns the place from which `entry` was called. It parses the text of a stack trace, because source maps
 * are applied only to that text.
 */
export function callerOf(entry: EntryPoint): Frame | undefined {
  const holder: { stack?: unknown } = {};
  const limit = Error.stackTraceLimit;
  // Reflect.set, since assigning throws where Error is frozen.
  Reflect.set(Error, 'stackTraceLimit', 1);
  Error.captureStackTrace(holder, entry);
  Reflect.set(Error, 'stackTraceLimit', limit);
  const line = typeof holder.stack === 'string' ? /^ +at .*/m.exec(holder.stack) : null;
  return line ? parseFrame(line[0]) : undefined;
}
