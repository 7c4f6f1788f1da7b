import { homedir } from 'node:os';

/**
 * Replaces a leading `~` with the home folder, as a shell does. Only `~` alone or before a slash counts, so
 * `~backup.log` and `./~/app.log` are left as they are.
 */
export function expandHome(path: string): string {
  return /^~(?:[/\\]|$)/.test(path) ? homedir() + path.slice(1) : path;
}
