import { shared } from '../runtime/api';
import type { Level, LevelLike } from '../core/level';
import { didYouMean } from '../plugins/suggest';

/**
 * Throws for an option that `owner` does not have, or whose type is not among its `kinds`, such as
 * `'array boolean'`. An array must be one of names.
 */
export function checkOptions(owner: string, options: object, kinds: Readonly<Record<string, string>>): void {
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`the options of ${owner} are given as an object`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(kinds, name))
      throw new TypeError(`${owner} has no option "${name}"${didYouMean(name, Object.keys(kinds))}`);
    const allowed = (kinds[name] as string).split(' ');
    const kind = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
    if (value !== undefined && !allowed.includes(kind))
      throw new TypeError(`the option "${name}" of ${owner} takes ${allowed.join(' or ')}, not ${kind}`);
    if (Array.isArray(value) && value.some((each) => typeof each !== 'string'))
      throw new TypeError(`the option "${name}" of ${owner} takes names, each as a string`);
  }
}

/** The level that an option names. Throws if there is none. */
export function levelOption(level: LevelLike): Level {
  const known = shared.Level.get(level);
  if (known) return known;
  const hint = didYouMean(String(level), shared.Level.values().map(String));
  throw new RangeError(`"${level}" is not a level${hint}`);
}
