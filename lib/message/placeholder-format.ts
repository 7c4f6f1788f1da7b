import { types } from 'node:util';
import { compileDateFormat } from '../java/dates/date-format';
import { toJson } from './json';
import { valueText } from './text';

/** Turns a placeholder's value into text. */
export type Show = (value: unknown) => string;

/** A number with at least and at most so many digits, and with commas between its thousands if it is `grouped`. */
export function decimal(
  value: number,
  minDigits: number,
  minDecimals: number,
  maxDecimals: number,
  grouped: boolean,
): string {
  const [whole = '', fraction = ''] = Math.abs(value).toFixed(maxDecimals).split('.');
  const digits = whole.padStart(minDigits, '0');
  const decimals = fraction.replace(/0+$/, '').padEnd(minDecimals, '0');
  const text = (grouped ? digits.replace(/\B(?=(\d{3})+$)/g, ',') : digits) + (decimals && `.${decimals}`);
  return value < 0 && /[1-9]/.test(text) ? `-${text}` : text;
}

function letterFormat(letter: string, digits: number | undefined): (value: number) => string {
  const decimals = digits ?? 2;
  switch (letter.toUpperCase()) {
    case 'D':
      return (value) => decimal(value, digits ?? 1, 0, 0, false);
    case 'E':
      return (value) => value.toExponential(digits ?? 6).replace('e', letter);
    case 'P':
      return (value) => `${decimal(value * 100, 1, decimals, decimals, true)}%`;
    case 'X':
      return (value) => {
        const hex = Math.abs(Math.trunc(value))
          .toString(16)
          .padStart(digits ?? 1, '0');
        return (value < 0 ? '-' : '') + (letter === 'X' ? hex.toUpperCase() : hex);
      };
    default:
      return (value) => decimal(value, 1, decimals, decimals, /n/i.test(letter));
  }
}

/** .NET's `0.00`, `#,##0` and `F2`, and printf's `.2f` and `05d`. */
function numberFormat(format: string): ((value: number) => string) | undefined {
  const picture = /^([#0,]{1,30})(?:\.([#0]{1,20}))?(%?)$/.exec(format);
  if (picture) {
    const [, whole = '', fraction = '', percent] = picture;
    const zeros = (text: string): number => text.split('0').length - 1;
    const scale = percent ? 100 : 1;
    return (value) =>
      decimal(value * scale, zeros(whole), zeros(fraction), fraction.length, whole.includes(',')) + percent;
  }
  const letter = /^([DEFNPX])(\d\d?)?$/i.exec(format);
  if (letter)
    return letterFormat(letter[1] as string, letter[2] === undefined ? undefined : Number(letter[2]));
  const printf = /^(,?)(?:\.(\d\d?)f|0(\d\d?)d)$/.exec(format);
  if (!printf) return undefined;
  const decimals = Number(printf[2] ?? 0);
  return (value) => decimal(value, Number(printf[3] ?? 1), decimals, decimals, printf[1] === ',');
}

function dateText(format: string, date: Date): string {
  if (Number.isNaN(date.getTime())) return valueText(date);
  try {
    return compileDateFormat(format.replaceAll('f', 'S').replace(/(?<!')T/, "'T'"))(date.getTime());
  } catch {
    return valueText(date);
  }
}

/** Applies the `:format` and `,width` of a placeholder. A format that does not suit the value is ignored. */
export function formatted(show: Show, format: string | undefined, width: number): Show {
  if (format === undefined && width === 0) return show;
  const number = format === undefined ? undefined : numberFormat(format);
  return (value) => {
    let text: string;
    if (number && typeof value === 'number' && Math.abs(value) < 1e21) text = number(value);
    else if (format !== undefined && types.isDate(value)) text = dateText(format, value);
    else text = format === 'j' ? toJson(value) : show(value);
    return width < 0 ? text.padEnd(-width) : text.padStart(width);
  };
}

/** MessageFormat's named styles, as Java's English locale has them. */
const NUMBER_STYLES: Readonly<Record<string, string>> = {
  '': '#,##0.###',
  integer: '#,##0',
  percent: '#,##0%',
  currency: '#,##0.00',
};
const DATE_STYLES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  date: { short: 'M/d/yy', medium: 'MMM d, yyyy', long: 'MMMM d, yyyy', full: 'EEEE, MMMM d, yyyy' },
  time: { short: 'h:mm a', medium: 'h:mm:ss a', long: 'h:mm:ss a z', full: 'h:mm:ss a z' },
};

/** Applies the type and the style of one of MessageFormat's placeholders, such as `{0,number,#.##}` or `{1,date,short}`. */
export function messageFormatted(type: string, style: string): Show {
  const name = style.trim().toLowerCase();
  const styles = DATE_STYLES[type];
  if (styles === undefined) {
    if (Object.hasOwn(NUMBER_STYLES, name)) return formatted(valueText, NUMBER_STYLES[name], 0);
    const [, before = '', picture, after = ''] = /^([^#0]*)([#0,.]+%?)([^#0]*)$/.exec(style.trim()) ?? [];
    const show = formatted(valueText, picture, 0);
    return (value) => (typeof value === 'number' ? before + show(value) + after : valueText(value));
  }
  const pattern = Object.hasOwn(styles, name || 'medium') ? styles[name || 'medium'] : style.trim();
  const show = formatted(valueText, pattern, 0);
  // As in Java, a number is a time in epoch milliseconds.
  return (value) => show(typeof value === 'number' ? new Date(value) : value);
}
