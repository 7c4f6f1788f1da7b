import type { Message } from '../message/message';
import type { LogEvent } from './event';

/** Turns text into the bytes of a character set. */
export interface Charset {
  readonly name: string;
  encode(text: string): Buffer;
}

/** A layout formats an event. */
export interface Layout {
  /** One record, with its line break if it has one. */
  format(event: LogEvent): string | Uint8Array;
  /** Written at the top of each file or stream. */
  header?(): string;
  /** Written when a file or stream is closed. */
  footer?(): string;
  /** Makes a file or stream one document: it stands between two records, and a file that is appended to is continued. */
  readonly separator?: string;
  /** For the text that the methods above return. UTF-8 if absent. */
  readonly charset?: Charset;
  /** The media type, for destinations that name one. */
  readonly contentType?: string;
  /** The same layout for a terminal that shows colours. */
  coloured?(): Layout;
}

/** `ACCEPT` skips the remaining filters at this place, `NEUTRAL` asks them, `DENY` stops the event. */
export type Decision = 'ACCEPT' | 'NEUTRAL' | 'DENY';

/** The next step on an event's way. */
export type Deliver = (event: LogEvent) => void;

/** A filter decides. */
export interface Filter {
  /**
   * A filter that amends or delays events answers `DENY` and passes the amended event or its snapshot
   * to `resume`, at once or later. It then goes on as if the answer had been `NEUTRAL`.
   */
  decide(event: LogEvent, resume: Deliver): Decision;
  /**
   * Says what `decide` would answer, and changes nothing: no allowance is used up and nothing is counted. With it,
   * `logger.isEnabled` can respect a context-wide filter. The event has a level, a marker and a context, but no message.
   */
  peek?(event: LogEvent): Decision;
  /** False promises never to answer `ACCEPT`. Context-wide, that keeps a disabled call down to one comparison. */
  readonly mayAccept?: boolean;
}

/** Adds to, or masks, every event that is about to be logged. */
export interface Enricher {
  enrich(event: LogEvent): LogEvent;
  /** Runs after all the others, so that it sees what they add. */
  readonly last?: boolean;
  /** Wraps the reading of each call's arguments, and so acts before any filter can see the message. */
  read?(call: readonly unknown[], next: (call: readonly unknown[]) => Message): Message;
}

/** Takes an event that an appender could not deliver, at once or later. It is how Failover hears of failures. */
export type Fallback = (event: LogEvent, error: unknown) => void;

/** An appender appends. Only `append` is needed; an error that it throws is counted and reported. */
export interface Appender {
  /**
   * An appender that may fail after returning, and was given a `fallback`, keeps the event's snapshot
   * and passes it there when it does. A wrapper hands the fallback on.
   */
  append(event: LogEvent, fallback?: Fallback): void | Promise<void>;
  /** True if the appender does the counting on its account. Otherwise returning from `append` counts as written. */
  readonly countsItself?: boolean;
  /** Called once the whole configuration is accepted. What cannot be undone, such as truncating, waits for this. */
  start?(): void;
  /** Passes on, synchronously, whatever can be: before a flush, a reload and the exit. */
  drain?(): void;
  /** Settles when all that was appended is delivered or counted as lost. */
  flush?(): void | Promise<void>;
  /** Opens its files again, after something else has moved them. */
  reopen?(): void | Promise<void>;
  /** Flushes and lets go of everything. The appenders that it refers to stay open until it is done. */
  close?(): void | Promise<void>;
  /** The process is ending and nothing asynchronous will run again. `append` may still be called afterwards. */
  exit?(): void;
}

/** A layout's records as they go to a destination: text if that is UTF-8, otherwise bytes. */
export function encoded(layout: Layout, record: string | Uint8Array): string | Uint8Array {
  return layout.charset !== undefined && typeof record === 'string' ? layout.charset.encode(record) : record;
}

/** A layout for one stream, which puts its separator before each record but the first. */
export function separated(layout: Layout): Layout {
  const { separator } = layout;
  if (!separator) return layout;
  let first = true;
  return {
    ...layout,
    format(event) {
      const record = layout.format(event);
      const before = first ? '' : separator;
      first = false;
      return preceded(layout, before, record);
    },
  };
}

/** A record, as text or as bytes, with a text before it. */
export function preceded(layout: Layout, text: string, record: string | Uint8Array): string | Uint8Array {
  return typeof record === 'string'
    ? text + record
    : Buffer.concat([Buffer.from(encoded(layout, text)), record]);
}
