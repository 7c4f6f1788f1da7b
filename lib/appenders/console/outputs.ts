import { fstatSync, lstatSync, readlinkSync, type Stats, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { isSameFile, NamedPipe, standardDescriptor } from '../../system/descriptor';
import { Output } from './output';

/** An appender's use of an output. */
export interface Target {
  readonly output: Output;
  /** 1 for standard output and 2 for standard error. It is undefined for any other pipe or terminal. */
  readonly fd?: 1 | 2;
  /** Opens a named pipe now, so that a fault is reported at the start. */
  open?(): void;
  /** Ends this use. The last use of a named pipe closes it. */
  release?(): void;
}

const STANDARD_PATH = /^\/(?:dev\/std(out|err)|(?:dev|proc\/self)\/fd\/([12]))$/;
const TERMINAL_PATH = /^\/dev\/(?:tty\w*|console|pts\/\d+)$/;
const MAX_LINKS = 8;

const standardOutputs = new Map<number, Output>();
const namedPipes = new Map<string, { readonly pipe: NamedPipe; readonly output: Output; users: number }>();

/** Node's own stream for standard output or standard error. */
export function nodeStream(fd: 1 | 2): NodeJS.WriteStream {
  return fd === 1 ? process.stdout : process.stderr;
}

function statsOf(fd: number): Stats | undefined {
  try {
    return fstatSync(fd);
  } catch {
    return undefined;
  }
}

/** The descriptors that lead to the same pipe as `fd`: both of them after `2>&1`. */
function sharingPipeWith(fd: 1 | 2): (1 | 2)[] {
  const { pipe } = standardDescriptor(fd);
  // Windows gives pipes no number to tell them apart by.
  return pipe?.ino && isSameFile(pipe, statsOf(fd === 1 ? 2 : 1)) ? [1, 2] : [fd];
}

/**
 * Standard output or standard error. Where they are one pipe they share an output, which keeps their order.
 */
export function standardTarget(fd: 1 | 2): Target {
  let output = standardOutputs.get(fd);
  if (!output) {
    const descriptor = standardDescriptor(fd);
    const all = sharingPipeWith(fd);
    output = new Output(descriptor, isMainThread && descriptor.pipe ? all.map(nodeStream) : []);
    for (const each of all) standardOutputs.set(each, output);
  }
  return { output, fd };
}

function namedTarget(path: string, stats: Stats): Target {
  const key = `${stats.dev}:${stats.ino}`;
  let shared = namedPipes.get(key);
  if (!shared) {
    const pipe = new NamedPipe(path, stats);
    namedPipes.set(key, (shared = { pipe, output: new Output(pipe), users: 0 }));
  }
  const entry = shared;
  entry.users++;
  return {
    output: entry.output,
    open: () => void entry.pipe.open(),
    release() {
      if (--entry.users > 0) return;
      namedPipes.delete(key);
      entry.output.close();
      entry.pipe.close();
    },
  };
}

/**
 * The target for a path that names standard output, standard error, a pipe or a terminal, directly or through
 * symbolic links. Any other path gives undefined, and is written as a file.
 */
export function targetAt(path: string): Target | undefined {
  try {
    for (let at = path, links = 0; links <= MAX_LINKS; links++) {
      const standard = STANDARD_PATH.exec(at);
      if (standard) return standardTarget(standard[1] === 'out' || standard[2] === '1' ? 1 : 2);
      if (TERMINAL_PATH.test(at)) return namedTarget(path, statSync(at));
      if (!lstatSync(at, { throwIfNoEntry: false })?.isSymbolicLink()) break;
      at = resolve(dirname(at), readlinkSync(at));
    }
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFIFO() && !stats?.isSocket()) return undefined;
    // In a container, /proc/1/fd/1 is often this process's own standard output.
    const fd = ([1, 2] as const).find((each) => isSameFile(stats, statsOf(each)));
    if (fd) return standardTarget(fd);
    return stats.isFIFO() ? namedTarget(path, stats) : undefined;
  } catch {
    // Opening it as a file meets the same fault, and reports it.
    return undefined;
  }
}
