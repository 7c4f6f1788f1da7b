import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dataText } from '../message/text';
import { attr } from '../plugins/attributes';
import { definePlugin, type Plugin } from '../plugins/plugin';
import { errorCode } from '../system/error-code';
import { describeFailure, status } from '../status/status-logger';
import { expandHome } from '../system/home';
import { matching, outcomes } from './outcomes';
import { every } from './sampling/period';

type WantedValues = readonly (readonly [key: string, values: ReadonlySet<string>])[];

function parseLocation(location: string): string {
  if (/^file:\//i.test(location)) return fileURLToPath(location);
  if (/^(\w{2,}:\/\/|classpath:)/i.test(location))
    throw new Error('it takes a local file; to steer filters from a server, use configureFromUrl');
  return resolve(expandHome(location.replace(/^file:/i, '')));
}

/** Parses the filter's JSON file. Returns undefined if the text does not have the expected form. */
function parseWanted(text: string): WantedValues | undefined {
  try {
    const { configs } = JSON.parse(text.replace(/^\ufeff/, '')) as { configs: Record<string, unknown[]> };
    return Object.entries(configs)
      .map(([key, values]) => [key, new Set(values.filter((value) => value !== null).map(String))] as const)
      .filter(([, values]) => values.size > 0);
  } catch {
    return undefined;
  }
}

const malformed = (path: string): string => `${path} is not JSON like {"configs": {"user": ["ann", "bob"]}}`;

/** Reads a file's text. Returns undefined if there is no such file. */
function readIfPresent(read: () => string): string | undefined {
  try {
    return read();
  } catch (error) {
    if (errorCode((error as Error).cause ?? error) === 'ENOENT') return undefined;
    throw error;
  }
}

const mutableThreadContextMapFilter = definePlugin({
  kind: 'filter',
  name: 'MutableThreadContextMapFilter',
  aliases: ['MutableContextMapFilter'],
  summary:
    'Matches events whose MDC has any of the values in a JSON file. It has no opinion while the file is missing or lists none.',
  attributes: {
    configLocation: attr
      .path('The file, relative to the working directory: {"configs": {"user": ["ann", "bob"]}}.')
      .map(parseLocation)
      .required(),
    pollInterval: attr.duration('How often the file is read again, in seconds. 0 is never.', 's').default(0),
    ...outcomes,
  },
  create(settings, context) {
    const { configLocation: path, pollInterval } = settings;
    let wanted: WantedValues = [];
    let known: string | undefined;

    function accept(text: string | undefined): boolean {
      known = text;
      const parsed = text === undefined ? [] : parseWanted(text);
      wanted = parsed ?? wanted;
      return parsed !== undefined;
    }

    function poll(): void {
      try {
        const text = readIfPresent(() => readFileSync(path, 'utf8'));
        if (text !== known && !accept(text)) throw new Error(malformed(path));
      } catch (error) {
        status.warn('filter', `${describeFailure(error)}; the filter keeps its values`);
      }
    }

    // The first read goes through the context, which refuses it if the configuration may not read local files.
    if (!accept(readIfPresent(() => context.readFile(path))))
      context.warn(`${malformed(path)}, so the filter has no opinion`, { attribute: 'configLocation' });
    let stop: (() => void) | undefined;
    if (pollInterval > 0)
      context.manage({ start: () => void (stop = every(pollInterval, poll)), stop: () => stop?.() });
    return matching(settings, ({ mdc }) => {
      if (wanted.length === 0) return undefined;
      return wanted.some(([key, values]) => {
        const value = mdc.get(key);
        return value != null && values.has(dataText(value));
      });
    });
  },
});

export const plugins: readonly Plugin[] = [mutableThreadContextMapFilter];
