import { clearInterval, setInterval } from '../system/timers';
import { fingerprint } from '../config/sources';

/**
 * Calls `onChange` when any of the files differs from its fingerprint. Returns the function that stops it.
 * It polls, because change events miss saves by rename, swapped links and network mounts.
 */
export function watch(
  files: ReadonlyMap<string, string>,
  interval: number,
  onChange: () => void,
): () => void {
  if (interval <= 0 || files.size === 0) return () => undefined;
  const timer = setInterval(() => {
    if ([...files].some(([path, known]) => fingerprint(path) !== known)) onChange();
  }, interval).unref();
  return () => clearInterval(timer);
}
