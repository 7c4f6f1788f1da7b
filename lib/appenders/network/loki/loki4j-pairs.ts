import type { PluginContext } from '../../../plugins/context';
import { allOf, compileValuePattern, computed, constant, lokiName, type PairSource } from './pairs';

/** `prefix* = %%mdc{a,b}` takes those keys or, without braces, all of them. `*! =` takes all the others. */
const BULK_KEY = /^(?<prefix>.*)\* *(?<negated>!)?$/;
const BULK_VALUE = /^%%(?<part>mdc|kvp)\s*(?:\{(?<keys>[^}]*)\})?$/i;

function bulkSource(key: string, value: string): PairSource {
  const { prefix, negated } = BULK_KEY.exec(key)?.groups ?? {};
  const { part, keys = '' } = BULK_VALUE.exec(value)?.groups ?? {};
  if (prefix === undefined || part === undefined)
    throw new Error(`"${key}=${value}" is not a bulk pattern; write it like *=%%mdc or kvp_*=%%kvp{a,b}`);
  const listed = keys
    .split(',')
    .map((each) => each.trim())
    .filter(Boolean);
  const isWanted = (each: string): boolean => listed.length === 0 || listed.includes(each) === !negated;
  return allOf(part.toLowerCase() === 'mdc' ? 'mdc' : 'fields', prefix.trim(), isWanted);
}

/** Reads loki4j's list of pairs, each a name and a Logback pattern. Version 2 puts one on each line. */
export function parsePairs(
  text: string,
  context: PluginContext,
  pairSeparator = 'regex:\n|\r',
  keyValueSeparator = '=',
): PairSource[] {
  const items = text.split(
    pairSeparator.startsWith('regex:') ? new RegExp(pairSeparator.slice('regex:'.length)) : pairSeparator,
  );
  return items
    .filter((item) => item.trim() !== '')
    .map((item) => {
      const [key = '', value, ...rest] = item.split(keyValueSeparator).map((part) => part.trim());
      if (key === '' || value === undefined || rest.length > 0)
        throw new Error(
          `"${item.trim()}" is not one name and value; write it like app${keyValueSeparator}shop`,
        );
      if (key.includes('*')) return bulkSource(key, value);
      if (!value.includes('%')) return constant(lokiName(key), value);
      return computed(lokiName(key), compileValuePattern(value, context, 'logback'));
    });
}
