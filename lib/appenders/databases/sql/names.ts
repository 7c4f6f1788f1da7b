import type { Dialect } from './session';

/** One part of a table's or a column's name. */
export interface NamePart {
  readonly text: string;
  /** It was written in quotes, so its letter case counts. */
  readonly exact: boolean;
}

/** A name such as `audit.events`. */
export type SqlName = readonly NamePart[];

const PART = /(?:"((?:[^"]|"")+)"|`((?:[^`]|``)+)`|\[([^\]]+)\]|([^."`[][^.]*))(?:\.(?!$)|$)/y;

/** Reads a name whose parts may be quoted in the manner of any database. */
export function parseName(text: string): SqlName {
  const parts: NamePart[] = [];
  for (PART.lastIndex = 0; PART.lastIndex < text.length;) {
    const [, standard, mysql, bracketed, plain] = PART.exec(text) ?? [];
    const name = standard?.replaceAll('""', '"') ?? mysql?.replaceAll('``', '`') ?? bracketed ?? plain;
    if (name === undefined || name.includes('\0'))
      throw new Error(`"${text}" is not a name, such as audit.events`);
    parts.push({ text: name, exact: plain === undefined });
  }
  return parts;
}

/** Quotes a name so that it keeps the meaning that it has unquoted, which is how Java sends it. */
export function quoteName(name: SqlName, { quote, foldsNames }: Dialect): string {
  const folded = ({ text, exact }: NamePart): string =>
    foldsNames && !exact ? text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : text;
  return name.map((part) => quote + folded(part).replaceAll(quote, quote + quote) + quote).join('.');
}

/** A name without quotes. */
export function plainName(name: SqlName): string {
  return name.map(({ text }) => text).join('.');
}
