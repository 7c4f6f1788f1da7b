import type { Level } from '../core/level';
import { loggerName } from '../core/logger-name';
import { describeFailure } from '../status/status-logger';
import type { LoadContext } from './load-context';

/** The levels that `LOGWRIGHT_LEVELS` sets, over those of any configuration. */
export interface EnvironmentLevels {
  /** By logger name. The root's name is `''`. */
  readonly levels: ReadonlyMap<string, Level>;
  /** One message for each entry that could not be read. The other entries still apply. */
  readonly warnings: readonly string[];
}

/** Splits the variable into its entries. Docker's env files and Windows' `set` keep the quotes around it. */
function entriesOf(text: string): string[] {
  const unquoted = text.trim().replace(/^(["'])(.*)\1$/s, '$2');
  return unquoted
    .split('=')
    .map((part) => part.trim())
    .join('=')
    .split(/[\s,;]+/)
    .filter(Boolean);
}

/**
 * Reads `LOGWRIGHT_LEVELS`, such as `shop.db=debug,root=warn`. A level alone is the root's, and `shop.*` means
 * `shop`, which covers its descendants anyway. The levels may be custom ones of the configuration.
 */
export function environmentLevels(context: Pick<LoadContext, 'level'>): EnvironmentLevels {
  const levels = new Map<string, Level>();
  const warnings: string[] = [];
  for (const entry of entriesOf(process.env.LOGWRIGHT_LEVELS ?? '')) {
    const equals = entry.lastIndexOf('=');
    const name = entry.slice(0, Math.max(equals, 0)).replace(/(^|\.)\*$/, '');
    try {
      if (name.includes('*')) throw new Error('a name takes no wildcard, as it covers its descendants');
      levels.set(loggerName(name), context.level(entry.slice(equals + 1)));
    } catch (error) {
      const form = equals < 0 ? ' (an entry is written like shop.db=debug)' : '';
      warnings.push(`"${entry}" in LOGWRIGHT_LEVELS is ignored${form}: ${describeFailure(error)}`);
    }
  }
  return { levels, warnings };
}
