const MAX_WARNINGS = 100;
const shown = new Set<string>();

/** Returns the message of any thrown value. It never throws. */
export function describeFailure(error: unknown): string {
  try {
    return String((Object(error) as Error).message || error);
  } catch {
    return 'an error that cannot be shown';
  }
}

/** Writes each of logwright's own warnings to the console, once. */
export const status = {
  warn(_source: string, message: string, error?: unknown): void {
    const text = `logwright: ${message}${error === undefined ? '' : `: ${describeFailure(error)}`}`;
    if (shown.has(text) || shown.size >= MAX_WARNINGS) return;
    shown.add(text);
    try {
      console.warn(text);
    } catch {
      // A log call must not throw, even where the console is what has failed.
    }
  },
};
