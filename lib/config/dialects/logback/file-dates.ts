import { finestUnit, type Unit } from '../../../appenders/file/rolling/periods';
import { tokenizeDatePattern } from '../../../java/dates/date-format';
import type { Item, Translation } from './translation';
import { literal } from './value';

const DATE = /%d(?:ate)?(?:\{[^}]*\})?/g;

/** The dates of a text that are not `aux`. */
function datesIn(text: string): string[] {
  return (text.match(DATE) ?? []).filter((date) => !/,\s*aux\s*[,}]/i.test(date));
}

function optionsOf(date: string): string {
  return /\{(.*)\}/.exec(date)?.[1] || 'yyyy-MM-dd';
}

function unitOf(date: string): Unit | undefined {
  const [format = ''] = optionsOf(date).split(',');
  return finestUnit(
    tokenizeDatePattern(format).flatMap((token) => (typeof token === 'string' ? [] : token.letter)),
  );
}

/** A `fileNamePattern` in which the first date sets the period, as in Logback. Natively the last does, so the others become `aux`. */
export function ledByFirstDate(pattern: Item | undefined, translation: Translation): Item | undefined {
  const dates = datesIn(pattern?.value.text ?? '');
  if (!pattern || dates.length < 2) return pattern;
  const [unit, ...others] = dates.map(unitOf);
  if (unit && others.some((other) => other !== unit))
    translation.loadContext.problems.warn(
      pattern.at,
      'doubtful-element',
      `as in Logback, the first date sets the period, so files roll each ${unit}; to roll by a later one, write %d{${optionsOf(dates[0] as string)}, aux}`,
    );
  const written = pattern.value.parts.flatMap((part) => (typeof part === 'string' ? datesIn(part) : []));
  // A date that comes from a variable cannot be amended where it stands.
  const value = written.join() === dates.join() ? pattern.value : literal(translation.decided(pattern));
  let count = 0;
  const amend = (date: string): string =>
    datesIn(date).length === 0 || count++ === 0 ? date : `%d{${optionsOf(date)}, aux}`;
  const parts = value.parts.map((part) => (typeof part === 'string' ? part.replace(DATE, amend) : part));
  return { ...pattern, value: { ...value, parts } };
}
