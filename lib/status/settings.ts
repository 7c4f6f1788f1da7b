import { rankOf } from './levels';

/** The settings of the status logger that come from the environment, or from the `properties` option. */
export interface StatusSettings {
  /** Whether every entry is printed, whatever level is set. */
  debug: boolean;
  /** The lowest rank that is printed, unless the configuration or the program sets one. */
  rank: number;
  /** How many entries are kept. */
  capacity: number;
}

const MAX_CAPACITY = 100_000;

/** The settings where none is given. */
export const DEFAULT_SETTINGS: Readonly<StatusSettings> = {
  debug: false,
  rank: rankOf('WARN'),
  capacity: 500,
};

function readCapacity(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= MAX_CAPACITY) return Number(value);
  throw new RangeError(`"${value}" is not a whole number from 0 to ${MAX_CAPACITY}`);
}

/**
 * Reads Log4j's status settings from the environment and then from `properties`. Letter case and separators do
 * not matter, so `log4j2.status.entries` is also `LOG4J_STATUS_ENTRIES`. A bad value is listed in `invalid`.
 */
export function readStatusSettings(properties: Readonly<Record<string, unknown>> = {}): {
  settings: StatusSettings;
  invalid: [name: string, error: unknown][];
} {
  const settings = { ...DEFAULT_SETTINGS };
  const invalid: [string, unknown][] = [];
  for (const source of [process.env, properties]) {
    for (const name of Object.keys(source)) {
      if (!/^log4j/i.test(name) || source[name] === undefined) continue;
      const key = name.toLowerCase().replace(/^log4j2?|[._-]/g, '');
      const value = String(source[name]).trim();
      try {
        // As with -Dlog4j2.debug in Java, an empty value turns it on.
        if (key === 'debug') settings.debug = !/^(false|0)$/i.test(value);
        else if (key === 'statusloggerlevel' && value) settings.rank = rankOf(value);
        else if (key === 'statusentries' && value) settings.capacity = readCapacity(value);
      } catch (error) {
        invalid.push([name, error]);
      }
    }
  }
  settings.debug ||= /^(1|true)$/i.test(process.env.LOGWRIGHT_DEBUG ?? '');
  return { settings, invalid };
}
