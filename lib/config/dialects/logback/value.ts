import { MAX_EXPANSION } from '../../lookups/variables';

/** A use of a variable that stays open in the native file, or that has no value. */
export interface Reference {
  /** Its name in the Logback file. */
  readonly name: string;
  /** The text inside its native `${…}`. It is undefined if the variable is known to have no value. */
  readonly lookup?: string;
  /** The value to use if the lookup finds nothing, or `certain` if the lookup always finds something. */
  readonly fallback?: Value | 'certain';
  /** The value of the native property that the lookup names, if it has only one. */
  readonly definition?: Value;
}

/** A text of a Logback file, after substitution. */
export interface Value {
  readonly parts: readonly (string | Reference)[];
  /** The text with the current values of its variables. */
  readonly text: string;
  /** The variables in it that are currently undefined. */
  readonly missing: readonly string[];
  /** Whether the text may be different on another machine. */
  readonly varies: boolean;
  /** Whether it has a variable without a default, which may be undefined on another machine. */
  readonly open: boolean;
  /**
   * Set if the value depends on the key of a `<sift>`. It is the text with the key's name, between NUL
   * characters, in place of the key's value.
   */
  readonly shape?: string;
}

/** The text that Logback writes for an undefined variable. */
export function undefinedText(name: string): string {
  return `${name}_IS_UNDEFINED`;
}

/** A text without variables. */
export function literal(text: string): Value {
  return { parts: text === '' ? [] : [text], text, missing: [], varies: false, open: false };
}

/** A variable that has no value. */
export function absent(name: string): Value {
  return { parts: [{ name }], text: undefinedText(name), missing: [name], varies: false, open: true };
}

/** Joins values. Throws past the size limit, which variables that double each other soon reach. */
export function concat(values: readonly Value[]): Value {
  if (values.reduce((sum, { text, parts }) => sum + text.length + parts.length, 0) > MAX_EXPANSION)
    throw new Error(`variables expand past the limit of ${MAX_EXPANSION} characters`);
  const parts: (string | Reference)[] = [];
  for (const part of values.flatMap((value) => value.parts))
    parts.push(typeof part === 'string' && typeof parts.at(-1) === 'string' ? parts.pop() + part : part);
  return {
    parts,
    text: values.map((value) => value.text).join(''),
    missing: [...new Set(values.flatMap((value) => value.missing))],
    varies: values.some((value) => value.varies),
    open: values.some((value) => value.open),
    shape: values.some(({ shape }) => shape)
      ? values.map(({ shape, text }) => shape ?? text).join('')
      : undefined,
  };
}

/** Removes the spaces around a value, as Logback does before it sets a property. */
export function trimmed(value: Value): Value {
  const last = value.parts.length - 1;
  const parts = value.parts.map((part, index) => {
    if (typeof part !== 'string') return part;
    const start = index === 0 ? part.trimStart() : part;
    return index === last ? start.trimEnd() : start;
  });
  return { ...value, parts, text: value.text.trim(), shape: value.shape?.trim() };
}

/** Escapes a text so that a native file reads no variable in it. */
export function escaped(text: string): string {
  return text.replaceAll('${', () => '$${');
}

/**
 * Writes a value in the native syntax. `standIn` gives the text for an undefined variable; if it returns
 * undefined, the variable is left unresolved.
 */
export function render(
  { parts }: Value,
  standIn: (name: string) => string | undefined = undefinedText,
): string {
  function reference({ name, lookup, fallback, definition }: Reference): string {
    if (lookup === undefined) return standIn(name) ?? `\${${name}}`;
    // The property falls back on `name_IS_UNDEFINED`, and this use needs another fallback, so the definition
    // is written out.
    if (definition?.open && standIn !== undefinedText) return render(definition, standIn);
    const otherwise =
      fallback === 'certain' ? undefined : fallback ? render(fallback, standIn) : standIn(name);
    return otherwise === undefined ? `\${${lookup}}` : `\${${lookup}:-${otherwise}}`;
  }
  const texts = parts.map((part) => (typeof part === 'string' ? escaped(part) : reference(part)));
  // A dollar sign right before a lookup would escape it, so it becomes the default of a variable without a
  // name.
  return texts
    .map((text, index) => (texts[index + 1]?.startsWith('${') ? text.replace(/\$$/, () => '${:-$}') : text))
    .join('');
}
