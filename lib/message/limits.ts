/**
 * The limits on the size of logged values. Anything that is cut is replaced by a mark, such as `[Truncated]`.
 */
export const LIMITS = {
  /** Levels of nesting. */
  depth: 20,
  /** Items of an array, or keys of an object. */
  breadth: 1000,
  /** Characters of a string. */
  string: 262_144,
  /** Characters of all the values of one event. */
  total: 1_048_576,
  /** Items and members in all the values of one event. This bounds the time and memory that a graph can take. */
  values: 25_000,
} as const;

/** Stands for an object that contains itself. */
export const CIRCULAR = '[Circular]';
/** Stands for an object that has been written already, where writing it again would only multiply the record. */
export const REPEATED = '[Repeated]';
/** Stands for a value past the limit of depth or of total size. */
export const TRUNCATED = '[Truncated]';
/** The key under which an object says how many of its keys were cut. */
export const REST_KEY = '…';

/** Stands for the items or keys that were cut. */
export function restMark(count: number): string {
  return `[${count} more]`;
}

/** The start of a text, without splitting a surrogate pair. */
export function head(text: string, length: number): string {
  const last = text.charCodeAt(length - 1);
  return text.slice(0, last >= 0xd800 && last <= 0xdbff ? length - 1 : length);
}

/** Cuts a string to the limit. The result, with its `[Truncated]` mark, is no longer than the limit. */
export function limitString(text: string): string {
  return text.length <= LIMITS.string ? text : head(text, LIMITS.string - TRUNCATED.length) + TRUNCATED;
}
