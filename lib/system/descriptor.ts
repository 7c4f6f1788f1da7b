// Writing to standard output, standard error and named pipes without ever blocking in the kernel.
//
// Whether a write blocks is a flag that all processes with the same inherited descriptor share. Node clears
// it when it starts a child with inherited stdio, and that child may clear it again when it ends. So on Linux
// a pipe or a terminal is opened a second time, which gives a flag that nobody else can change. A socket
// cannot be opened again, so there the flag is set anew whenever something may have cleared it.
import { closeSync, constants, fstatSync, openSync, type Stats, statSync, writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';
import { monotonicNow } from './deadline';
import { errorCode } from './error-code';
import { isTerminal } from './terminal';

/** A destination whose reader may stop reading. */
export interface Descriptor {
  /** Describes the pipe, socket or terminal. It is undefined for a file, which has no reader to wait for. */
  readonly pipe: Stats | undefined;
  /** Writes as much as there is room for, and returns how many bytes that was. Other failures are thrown. */
  write(data: string | Uint8Array): number;
}

/** The part of a libuv stream that Node itself uses to set the flag. */
interface Handle {
  setBlocking?(blocking: boolean): unknown;
}

const WITHOUT_BLOCKING = constants.O_WRONLY | constants.O_NONBLOCK | constants.O_NOCTTY;
/** For how many milliseconds the shared flag is trusted. Starting a child process takes longer than this. */
const FLAG_TRUSTED_MS = 0.5;

const standardDescriptors = new Map<number, Descriptor>();

/** Whether two results of `stat` describe the same file, pipe or device. */
export function isSameFile(one: Stats | undefined, other: Stats | undefined): boolean {
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

function writeWhatFits(fd: number, data: string | Uint8Array): number {
  try {
    return writeSync(fd, data as string);
  } catch (error) {
    if (errorCode(error) === 'EAGAIN') return 0;
    throw error;
  }
}

function pipeAt(fd: number): Stats | undefined {
  try {
    const stats = fstatSync(fd);
    return stats.isFIFO() || stats.isSocket() || isTerminal(fd) ? stats : undefined;
  } catch {
    // A closed descriptor fails again at the first write, where the failure is counted.
    return undefined;
  }
}

/** Deno opens /proc only for a program that may do everything, and would ask the user about any other. */
function wouldAskPermission(): boolean {
  const { Deno } = globalThis as { Deno?: { permissions: { querySync(what: object): { state: string } } } };
  const isRefused = (name: string): boolean => Deno?.permissions.querySync({ name }).state !== 'granted';
  return Deno !== undefined && ['read', 'write', 'run', 'ffi'].some(isRefused);
}

function openAgain(fd: number, pipe: Stats): number | undefined {
  if (process.platform !== 'linux' || pipe.isSocket() || wouldAskPermission()) return undefined;
  try {
    return openSync(`/proc/self/fd/${fd}`, WITHOUT_BLOCKING);
  } catch {
    // There is no /proc, the pipe belongs to another user, or its reader has gone.
    return undefined;
  }
}

function handleOf(fd: 1 | 2, pipe: Stats): Handle | undefined {
  // Node depends on blocking writes to terminals, and to pipes on Windows.
  if (process.platform === 'win32' || pipe.isCharacterDevice()) return undefined;
  try {
    if (isMainThread) return ((fd === 1 ? process.stdout : process.stderr) as { _handle?: Handle })._handle;
    if (process.versions.bun || process.versions.deno) return undefined;
    // A worker's own process.stdout has no descriptor. libuv never closes 1 or 2, so this is safe to leave
    // open.
    const { Socket } = require('node:net') as typeof import('node:net');
    return (new Socket({ fd, readable: false, writable: true }).unref() as { _handle?: Handle })._handle;
  } catch {
    // It is a kind of socket that libuv has no stream for.
    return undefined;
  }
}

function withSharedFlag(fd: number, pipe: Stats, handle: Handle): Descriptor {
  let trustedUntil = 0;
  return {
    pipe,
    write(data) {
      const now = monotonicNow();
      if (now >= trustedUntil) {
        handle.setBlocking?.(false);
        trustedUntil = now + FLAG_TRUSTED_MS;
      }
      const written = writeWhatFits(fd, data);
      // The pipe is full, so the next write is one that would block.
      if (written < data.length) trustedUntil = 0;
      return written;
    },
  };
}

function openStandard(fd: 1 | 2): Descriptor {
  const pipe = pipeAt(fd);
  const own = pipe && openAgain(fd, pipe);
  const handle = pipe && own === undefined ? handleOf(fd, pipe) : undefined;
  if (pipe && handle) return withSharedFlag(fd, pipe, handle);
  return { pipe, write: (data) => writeWhatFits(own ?? fd, data) };
}

/** Standard output (1) or standard error (2). It stays open for the life of the thread. */
export function standardDescriptor(fd: 1 | 2): Descriptor {
  const descriptor = standardDescriptors.get(fd) ?? openStandard(fd);
  standardDescriptors.set(fd, descriptor);
  return descriptor;
}

/** A named pipe or a terminal, by its path. While it has no reader, it behaves as if it were full. */
export class NamedPipe implements Descriptor {
  private fd: number | undefined = undefined;

  constructor(
    private readonly path: string,
    readonly pipe: Stats,
  ) {}

  /** Opens the pipe if it has a reader, and returns its descriptor. Throws if it may not be written. */
  open(): number | undefined {
    try {
      return (this.fd ??= openSync(this.path, WITHOUT_BLOCKING | constants.O_APPEND));
    } catch (error) {
      if (errorCode(error) === 'ENXIO' && this.pipe.isFIFO()) return undefined;
      throw error;
    }
  }

  write(data: string | Uint8Array): number {
    const fd = this.open();
    if (fd === undefined) return 0;
    try {
      return writeWhatFits(fd, data);
    } catch (error) {
      if (errorCode(error) !== 'EPIPE') throw error;
      // Closing would discard what the pipe holds for its next reader, so only a pipe that was replaced is
      // closed.
      if (!isSameFile(fstatSync(fd), statSync(this.path, { throwIfNoEntry: false }))) this.close();
      return 0;
    }
  }

  /** Closes the pipe, which tells its reader that the output has ended. */
  close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) closeSync(fd);
  }
}
