// A deleted file lives on for as long as it is open, and takes writes without complaint. The lines that went
// into it after its deletion are copied into a new file at its path, or else counted as lost.
import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { dirname } from 'node:path';
import { status } from '../../status/status-logger';
import type { AppendHandle } from './append-handle';
import type { FileSettings } from './settings';

const CHUNK = 1024 * 1024;

function copyUnconfirmed(from: AppendHandle, openNew: () => AppendHandle): void {
  // The descriptor is only for writing. Linux can open its file again, and other systems refuse here.
  const reader = openSync(`/proc/self/fd/${from.fd}`, 'r');
  try {
    const to = openNew();
    const buffer = Buffer.allocUnsafe(CHUNK);
    for (let at = from.unconfirmed.from; at < from.size;) {
      const length = readSync(reader, buffer, 0, Math.min(CHUNK, from.size - at), at);
      if (length === 0) throw new Error('the file was cut short');
      to.write(buffer.subarray(0, length));
      at += length;
    }
    to.confirm();
  } finally {
    closeSync(reader);
  }
}

function tryCopy(from: AppendHandle, openNew: () => AppendHandle): boolean {
  try {
    copyUnconfirmed(from, openNew);
    return true;
  } catch {
    // The caller counts the loss, and the next write reports a file that cannot be opened.
    return false;
  }
}

/**
 * Copies the lines written since a deleted file was last seen at its path into the file that `openNew` gives,
 * or counts them as lost. A program that is `ending` may have removed the folder on purpose, so it is not
 * made again.
 */
export function rescue(
  deleted: AppendHandle,
  { name, layout }: FileSettings,
  ending: boolean,
  openNew: () => AppendHandle,
): void {
  const { path } = deleted;
  const { events, counters } = deleted.unconfirmed;
  // Others' lines would come back once for each writer, and separators would be in the wrong places.
  const canCopy = deleted.hasOnlyOurWrites() && !layout.separator;
  if (canCopy && (!ending || existsSync(dirname(path))) && tryCopy(deleted, openNew))
    return status.warn(name, `${path} was deleted, so it is made anew with the lines of its last moments`);
  if (!counters) return;
  // Where appenders share a file, the loss is counted against the last one that wrote.
  counters.written = Math.max(0, counters.written - events);
  counters.drop(events, 'their file was deleted just as they were written');
}
