import type { Message } from '../message/message';
import type { LogEvent } from './event';

/** Turns text into the bytes of a character set. */
export interface Charset {
  readonly name: string;
  /**
   * Returns the bytes of a text in this character set.
   *
   * @example
   * const bytes = layout.charset?.encode('Grüße');
   */
  encode(text: string): Buffer;
}

/**
 * A layout turns an event into text or bytes. Only `format` is needed.
 *
 * @example
 * const layout: Layout = {
 *   header: () => '# start\n',
 *   format: (event) => `${event.level} ${event.message}\n`,
 *   footer: () => '# end\n',
 *   coloured: () => ({ format: (event) => `\x1b[1m${event.level}\x1b[0m ${event.message}\n` }),
 * };
 */
export interface Layout {
  /** Returns one record, including its line break if it has one. */
  format(event: LogEvent): string | Uint8Array;
  /** Returns the text that is written at the top of each file or stream. */
  header?(): string;
  /** Returns the text that is written when a file or stream is closed. */
  footer?(): string;
  /**
   * The text between two records, such as a comma. It makes a file or stream one document, which is continued
   * when the file is appended to.
   */
  readonly separator?: string;
  /** The character set in which the returned text is written. UTF-8 if absent. */
  readonly charset?: Charset;
  /** The media type, for destinations that name one. */
  readonly contentType?: string;
  /** Returns a version of this layout for a terminal that shows colours. */
  coloured?(): Layout;
}

/** `ACCEPT` skips the remaining filters at this place, `NEUTRAL` asks them, `DENY` stops the event. */
export type Decision = 'ACCEPT' | 'NEUTRAL' | 'DENY';

/** A function that passes an event to its next step. */
export type Deliver = (event: LogEvent) => void;

/**
 * A filter decides whether an event goes on. Only `decide` is needed.
 *
 * @example
 * const answer = (event: LogEvent): Decision => (event.mdc.has('healthCheck') ? 'DENY' : 'NEUTRAL');
 * const filter: Filter = { decide: answer, peek: answer, mayAccept: false };
 */
export interface Filter {
  /**
   * Returns the filter's answer. To change or delay an event, answer `DENY`, and pass the changed event or
   * its snapshot to `resume`, at once or later. It then goes on as if the answer had been `NEUTRAL`.
   */
  decide(event: LogEvent, resume: Deliver): Decision;
  /**
   * Says what `decide` would answer, and changes nothing: no allowance is used up and nothing is counted. With it,
   * `logger.isEnabled` can respect a context-wide filter. The event has a level, a marker and a context, but no message.
   */
  peek?(event: LogEvent): Decision;
  /**
   * Set this to false if the filter never answers `ACCEPT`. A context-wide filter is then not asked about
   * disabled calls, which keeps them fast.
   */
  readonly mayAccept?: boolean;
}

/**
 * An enricher adds fields to every event that is about to be logged, or masks parts of it.
 *
 * @example
 * const enricher: Enricher = { enrich: (event) => event.withFields({ region: 'eu' }) };
 */
export interface Enricher {
  /** Returns the event that is logged in place of this one. */
  enrich(event: LogEvent): LogEvent;
  /** Runs after all the others, so that it sees what they add. */
  readonly last?: boolean;
  /**
   * Wraps the step that turns a call's arguments into its message, and so acts before any filter can see the
   * message.
   *
   * @example
   * const enricher: Enricher = {
   *   enrich: (event) => event,
   *   read: (call, next) => next(call.map((arg) => (arg === apiKey ? '[hidden]' : arg))),
   * };
   */
  read?(call: readonly unknown[], next: (call: readonly unknown[]) => Message): Message;
}

/**
 * Takes an event that an appender could not deliver, at once or later. Failover learns of failures this way.
 */
export type Fallback = (event: LogEvent, error: unknown) => void;

/**
 * An appender writes events to a destination. Only `append` is needed. An error that it throws is counted and
 * reported.
 *
 * @example
 * const records: string[] = [];
 * const writeAll = () => fs.appendFileSync('app.log', records.splice(0).join(''));
 * const appender: Appender = {
 *   start: () => fs.writeFileSync('app.log', ''),
 *   append(event) {
 *     if (records.push(layout.format(event)) >= 100) writeAll();
 *   },
 *   drain: writeAll,
 *   flush: writeAll,
 *   reopen: writeAll,
 *   close: writeAll,
 *   exit: writeAll,
 * };
 */
export interface Appender {
  /**
   * Writes an event, or accepts it for writing later. If it may fail after returning and was given a
   * `fallback`, it keeps the event's snapshot and passes that to the fallback on failure. A wrapper passes
   * the fallback on.
   */
  append(event: LogEvent, fallback?: Fallback): void | Promise<void>;
  /**
   * True if the appender counts its events itself, on `context.account`. Otherwise an event counts as written
   * when `append` returns.
   */
  readonly countsItself?: boolean;
  /**
   * Is called once the whole configuration is accepted. Do here whatever cannot be undone, such as truncating
   * a file.
   */
  start?(): void;
  /**
   * Synchronously passes on as many held events as it can. It is called before a flush, a reload and the
   * exit.
   */
  drain?(): void;
  /** Settles when every event that was appended is delivered or counted as lost. */
  flush?(): void | Promise<void>;
  /** Opens its files again, after something else has moved them. */
  reopen?(): void | Promise<void>;
  /**
   * Flushes, and releases all resources. The appenders that this one refers to stay open until it is done.
   */
  close?(): void | Promise<void>;
  /**
   * Is called when the process is ending and nothing asynchronous will run again. `append` may still be
   * called afterwards.
   */
  exit?(): void;
}

/** Encodes a record in its layout's character set. UTF-8 text is returned as it is. */
export function encoded(layout: Layout, record: string | Uint8Array): string | Uint8Array {
  return layout.charset !== undefined && typeof record === 'string' ? layout.charset.encode(record) : record;
}

/** Wraps a layout for one stream, so that its separator comes before each record but the first. */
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

/** Puts a text before a record, which may be text or bytes. */
export function preceded(layout: Layout, text: string, record: string | Uint8Array): string | Uint8Array {
  return typeof record === 'string'
    ? text + record
    : Buffer.concat([Buffer.from(encoded(layout, text)), record]);
}
