import { fstatSync } from 'node:fs';

/** Whether a file descriptor is a terminal. */
export function isTerminal(fd: number): boolean {
  try {
    // Loading node:tty loads all of node:net, so it is asked only about something that could be a terminal.
    return fstatSync(fd).isCharacterDevice() && (require('node:tty') as typeof import('node:tty')).isatty(fd);
  } catch {
    return false;
  }
}

/**
 * Returns a function that gives the current width of the terminal on standard output, or undefined if there
 * is none. A pipe's `process.stdout` is left untouched, because creating that stream changes the pipe's mode.
 */
export function terminalWidth(): () => number | undefined {
  return isTerminal(1) ? () => process.stdout.columns || undefined : () => undefined;
}
