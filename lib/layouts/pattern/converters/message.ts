import type { Fields } from '../../../context/properties';
import type { LogEvent } from '../../../core/event';
import { forSharedSet } from '../../../message/budget';
import { dataText, pairsText, pairText } from '../../../message/text';
import type { Converter } from '../../../plugins/plugin';
import { fieldText } from '../../field-text';
import { defineConverter } from '../define-converter';
import { namedStyles, paint } from '../styles';

const childPairs = forSharedSet((set) => pairsText(set.values));

/** Writes the fields that no placeholder of the message showed, as `key=value key=value`. */
function unshownFields(event: LogEvent): string {
  const { fields, shown } = event.body;
  if (fields === undefined)
    return event.childFields.keys.length === 0 ? '' : event.childFields.memo(childPairs);
  const all = event.allFields();
  const inText = shown.length === 0 ? undefined : new Set(shown);
  let text = '';
  for (const key of Object.keys(all)) {
    if (!inText?.has(key)) text += (text === '' ? '' : ' ') + pairText(key, all[key]);
  }
  return text;
}

/** Renders Jansi's `@|red,bold text|@`. Markup that names no style is left as it is. */
function markup(ansi: boolean, styles: Map<string, string>): (text: string) => string {
  return (text) =>
    text.replace(/@\|([\w,#]{1,100}) ((?:(?!@\|)[^])*?)\|@/g, (whole, names: string, inner: string) => {
      try {
        const style = paint(
          names
            .split(',')
            .map((name) => styles.get(name) ?? name)
            .join(','),
        );
        return ansi ? style(inner) : inner;
      } catch {
        return whole;
      }
    });
}

const message = defineConverter(
  ['m', 'msg', 'message'],
  'The message; %m{ansi} renders @|red markup|@ in it.',
  ({ options, ansi, shown }) => {
    const withFields: Converter = (event) => {
      const text = event.message;
      // Read now and not at load, as a %K may come later in the pattern.
      const fields = shown.fields ? '' : unshownFields(event);
      if (fields === '') return text;
      return text === '' ? fields : `${text} ${fields}`;
    };
    if (!options.some((option) => option.toLowerCase() === 'ansi')) return withFields;
    const render = markup(ansi, namedStyles(options.join(' ')));
    return (event) => render(withFields(event));
  },
);

/** `{a=1, b=2}`, as Java writes a map, with the keys that have a value. */
export function mapText(fields: Fields, keys: readonly string[]): string {
  const present = keys.filter((key) => Object.hasOwn(fields, key) && fields[key] !== undefined);
  return `{${present.map((key) => `${key}=${fieldText(fields[key])}`).join(', ')}}`;
}

const map = defineConverter(
  ['K', 'map', 'MAP'],
  "The event's fields, or with %K{key} one of them.",
  ({ options: [key], shown }) => {
    shown.fields = true;
    return (event) => {
      if (key) return dataText(event.field(key) ?? '');
      const fields = event.allFields();
      const keys = Object.keys(fields).sort();
      return keys.length === 0 ? '' : mapText(fields, keys);
    };
  },
);

/** The quotes that `%kvp` can put around values. */
export const QUOTES = new Map([
  ['DOUBLE', '"'],
  ['SINGLE', "'"],
  ['NONE', ''],
]);

/** Writes the fields as `key="value"`, with `XXX` for the values of the `masked` keys. */
export function pairsConverter(quote: string, masked: readonly string[] = []): Converter {
  return (event) =>
    Object.entries(event.allFields())
      .map(([key, value]) => `${key}=${quote}${masked.includes(key) ? 'XXX' : fieldText(value)}${quote}`)
      .join(' ');
}

const keyValuePairs = defineConverter(
  ['kvp'],
  'The fields as key="value"; %kvp{SINGLE} and %kvp{NONE} change the quotes.',
  ({ options, shown }) => {
    shown.fields = true;
    const quote = QUOTES.get((options[0] || 'DOUBLE').trim().toUpperCase());
    if (quote === undefined) throw new Error('%kvp takes DOUBLE, SINGLE or NONE');
    return pairsConverter(quote);
  },
);

export const messageConverters = [message, map, keyValuePairs];
