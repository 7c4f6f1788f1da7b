import { withRejectionReported } from '../status/rejections';
import { status } from '../status/status-logger';

/** A user's function that gives what is written in place of a secret. */
export type MaskFunction = (value: unknown, key: string) => unknown;

/** Gives the text that stands for a secret value, or undefined to have the value masked whole. */
export type Replace = (value: unknown, key: string) => string | undefined;

/** The number of stars is fixed, so that it does not give the secret's length away. */
const STARS = '****';

/** Keeps the last characters of a text or a number, provided that at least as many are hidden. */
export function keepingLast(count: number): Replace {
  return (value) => {
    if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return undefined;
    const text = String(value);
    const characters = Array.from(text.slice(-4 * count));
    return characters.length < 2 * count ? undefined : STARS + characters.slice(-count).join('');
  };
}

/** Asks a user's function. If that fails, or gives no text or number, the value is masked whole. */
export function byFunction(find: () => MaskFunction): Replace {
  let isRunning = false;
  return (value, key) => {
    // A function that logs under its own key would otherwise call itself without end.
    if (isRunning) return undefined;
    isRunning = true;
    try {
      const shown = withRejectionReported(find()(value, key));
      return typeof shown === 'string' || typeof shown === 'number' ? String(shown) : undefined;
    } catch {
      // What it threw is not shown, since that may quote the secret.
      status.warn(
        'redaction',
        'the function of a <MaskRule> is not registered or threw, so values are masked whole',
      );
      return undefined;
    } finally {
      isRunning = false;
    }
  };
}
