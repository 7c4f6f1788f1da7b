import type { ConfigNode } from '../../config/model';
import { namedDatePattern, tokenizeDatePattern } from '../../java/dates/date-format';
import type { Outline } from '../outline';

const DATE_SETTING = /^(date|timestamp|dateTime)(Format|Pattern|FormatPattern)$/i;
const DATE_IN_TEXT = /%[-\d.]{0,12}d(?:ate)?\{([^{}]*)|\$\{date:([^{}]*)|"format"\s*:\s*"([^"]*yy[^"]*)"/gi;
/** Matches the options that Logback allows after a date format: `aux`, a time zone or a locale. */
const LATER_OPTIONS = /,\s*(aux|UTC|GMT|[A-Z][a-z]+\/).*/i;

/**
 * Common mistakes in date formats. Each is matched against a format's letters, with a space between fields.
 */
const MISTAKES: readonly { readonly holds: RegExp; readonly unless?: RegExp; readonly message: string }[] = [
  {
    holds: /Y/,
    unless: /w/,
    message: 'Y is the year of the week, which is wrong around New Year; write yyyy',
  },
  { holds: /[hK]/, unless: /[aB]/, message: 'the hour is on a 12-hour clock, with no AM or PM; write HH' },
  { holds: /M D|D M/, message: 'D is the day of the year; write dd' },
  { holds: /[yY] mm? d|d mm? [yY]/, message: 'm is the minute; write MM for the month' },
  { holds: /[Hh] MM?( s|$)/, message: 'M is the month; write mm for the minute' },
  { holds: /s sss/, message: 's is the second; write SSS for the milliseconds' },
  { holds: /[Hh] mm? SS( |$)/, message: 'S is a fraction of a second; write ss for the seconds' },
];

function formatsIn(name: string, text: string): string[] {
  if (DATE_SETTING.test(name)) return [text];
  return Array.from(text.matchAll(DATE_IN_TEXT), (match) => match[1] ?? match[2] ?? match[3] ?? '');
}

function mistakesOf(format: string): string[] {
  // A named format such as ISO8601_BASIC, or the start of a variable, has no date letters to check.
  if (/^\[?[A-Z\d]+(_[A-Z\d]+)+\]?$|^UNIX$|\$$/.test(format)) return [];
  const letters = tokenizeDatePattern(namedDatePattern(format.replace(LATER_OPTIONS, '')))
    .flatMap((token) => (typeof token === 'string' ? [] : token.letter.repeat(token.count)))
    .join(' ');
  return MISTAKES.filter(({ holds, unless }) => holds.test(letters) && !unless?.test(letters)).map(
    ({ message }) => message,
  );
}

/** Warns of date formats whose letters mean something other than they seem to. */
export function warnOfDates(outline: Outline, nodes: readonly ConfigNode[]): void {
  const settings = nodes.flatMap((node) => [...node.attributes, { ...node, value: node.text }]);
  for (const { name, value, at } of settings) {
    if (typeof value !== 'string') continue;
    for (const format of formatsIn(name, outline.expand(value)))
      for (const mistake of mistakesOf(format.trim()))
        outline.plan.loadContext.problems.warn(at, 'date-pattern', `in the date "${format}", ${mistake}`);
  }
}
