const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread. Output that must be out before a call returns has no other way to wait. */
export function sleep(milliseconds: number): void {
  Atomics.wait(sleeper, 0, 0, milliseconds);
}
