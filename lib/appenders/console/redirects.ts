// Ways to the console that lead through someone else's code: a replaced `process.stdout.write`, by which PM2
// and its like collect output, and the `console` methods, which test runners, debuggers and Lambda listen to.
import { isMainThread } from 'node:worker_threads';
import type { LogEvent } from '../../core/event';
import { Level } from '../../core/level';
import { nesting } from '../../core/nesting';
import { nodeStream } from './outputs';

/** A stream whose `write` was replaced is given no more while this many bytes wait in it. */
const MAX_QUEUED_BYTES = 8 * 1024 * 1024;

type Data = string | Uint8Array;

/** The functions that were seen to log what they are given. Writing through one would go round in a loop. */
const looping = new WeakSet<object>();
/** The last record that was handed to other code, and the function that took it. */
let handedOver: { readonly to: object; readonly record: Data } | undefined;

const textOf = (record: Data): string =>
  typeof record === 'string' ? record : Buffer.from(record).toString();
const ignore = (): void => undefined;

/** Bun's streams have a `write` of their own from the start, where Node's and Deno's inherit theirs. */
function isBunsOwn(write: NodeJS.WriteStream['write']): boolean {
  return write.name === 'writeFast' && process.versions.bun !== undefined;
}

/** Node's stream for a descriptor, if the application has replaced the stream or its `write`. */
export function replacedStream(fd: 1 | 2): NodeJS.WriteStream | undefined {
  const stream = nodeStream(fd);
  const { write } = stream;
  const hasOwnWrite = write !== (Object.getPrototypeOf(stream) as Partial<NodeJS.WriteStream> | null)?.write;
  const isReplaced =
    (hasOwnWrite && !isBunsOwn(write)) || (isMainThread && (stream as { fd?: number }).fd !== fd);
  return isReplaced && !looping.has(write) ? stream : undefined;
}

/** Whether a replaced stream holds so much that it must not be given more. */
export function isFull(stream: NodeJS.WriteStream): boolean {
  return stream.writableLength >= MAX_QUEUED_BYTES;
}

/** The console bridge passes on, rather than logs, whatever is printed while the nesting depth is raised. */
function handOver(to: object, record: Data, call: () => void): void {
  const outer = nesting.depth;
  nesting.depth = Math.max(outer, 1);
  handedOver = { to, record };
  try {
    call();
  } finally {
    nesting.depth = outer;
  }
}

/**
 * Gives a record to a replaced `write`. Many replacements only look at the text and then call the original,
 * whose queue has no bound and is lost on `process.exit()`. So whatever reaches the original during the call
 * is held back and returned, for the caller to write to the descriptor.
 */
export function writeToReplaced(stream: NodeJS.WriteStream, fd: 1 | 2, record: Data): Buffer | undefined {
  const passedOn: Uint8Array[] = [];
  const holdsBack = (stream as { fd?: number }).fd === fd;
  const own = Object.getOwnPropertyDescriptor(stream, '_write');
  if (holdsBack) {
    stream._write = (chunk: Data, encoding, done) => {
      passedOn.push(typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk);
      done();
    };
  }
  // A failed write is also emitted as an error, which would end the process if nobody listened.
  const onWritten = (error?: Error | null): void => {
    if (error && stream.listenerCount?.('error') === 0) stream.once('error', ignore);
  };
  try {
    handOver(stream.write, record, () => stream.write(record, onWritten));
  } finally {
    if (own) Object.defineProperty(stream, '_write', own);
    else if (holdsBack) Reflect.deleteProperty(stream, '_write');
  }
  return passedOn.length > 0 ? Buffer.concat(passedOn) : undefined;
}

function methodFor(level: Level | undefined, fd: 1 | 2): 'error' | 'warn' | 'info' | 'debug' | 'log' {
  if (level?.isAtLeast(Level.ERROR)) return 'error';
  if (level?.isAtLeast(Level.WARN)) return 'warn';
  if (fd === 2) return 'error';
  if (!level) return 'log';
  return level.isAtLeast(Level.INFO) ? 'info' : 'debug';
}

/**
 * Prints a record with the `console` method for its level. Returns false if that method leads back to a
 * logger.
 */
export function printToConsole(record: Data, level: Level | undefined, fd: 1 | 2): boolean {
  const print = console[methodFor(level, fd)];
  if (looping.has(print)) return false;
  // The method adds a line break of its own. A lone argument is never read as a format.
  handOver(print, record, () => print.call(console, textOf(record).replace(/\r?\n$/, '')));
  return true;
}

/**
 * Recognises an event that only repeats the record that was just handed over, as happens when the application
 * sends `console.log` or `process.stdout.write` to a logger. It returns that record, which has not been shown
 * yet, and the function that took it is not used again.
 */
export function recordEchoedBy(event: LogEvent): Data | undefined {
  if (event.nesting === 0 || !handedOver) return undefined;
  const { to, record } = handedOver;
  const text = textOf(record).trim();
  if (text === '' || !event.message.includes(text)) return undefined;
  looping.add(to);
  handedOver = undefined;
  return record;
}
