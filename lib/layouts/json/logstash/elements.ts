import { attr, type Attribute } from '../../../plugins/attributes';
import { compileJavaRegex } from '../../../java/regex/compile';
import { definePlugin, type Plugin } from '../../../plugins/plugin';

/** The Java package of the classes that these elements stand for. */
export const PACKAGE = 'net.logstash.logback';

/** The Java package of the providers for access events. */
export const ACCESS = `${PACKAGE}.composite.accessevent`;

/** The field name that leaves a field out. */
export const IGNORE = '[ignore]';

/**
 * An element that holds a text and may be repeated. Unlike in a list attribute, a comma is part of the text.
 */
export function repeated<T>(name: string, summary: string, read: (text: string) => T): Plugin<T> {
  return definePlugin({
    kind: 'element',
    name,
    summary,
    text: 'value',
    attributes: { value: attr.string("The value, which may also be the element's text.").required() },
    create: ({ value }) => read(value),
  });
}

/** A repeatable element that holds a regular expression. */
export function repeatedRegex(name: string, summary: string): Plugin<RegExp> {
  return repeated(name, summary, (source) => compileJavaRegex(source));
}

/** An attribute with regular expressions, with commas between. */
export function regexList(help: string): Attribute<RegExp[] | undefined> {
  return attr.list(help).map((sources) => sources.map((source) => compileJavaRegex(source)));
}

/** An attribute with `key=name` pairs. */
export function renames(help: string): Attribute<(readonly [string, string])[] | undefined> {
  return attr.list(help).map((pairs) =>
    pairs.map((pair) => {
      const [key, name, ...rest] = pair.split('=').map((part) => part.trim());
      if (!key || !name || rest.length > 0) throw new Error(`write "${pair}" as key=name`);
      return [key, name] as const;
    }),
  );
}

const SEPARATORS: Readonly<Record<string, string>> = { SYSTEM: '\n', UNIX: '\n', WINDOWS: '\r\n', NULL: '' };

/** An attribute for a line separator: one of the encoder's words for them, or the text itself. */
export function separator(help: string): Attribute<string | undefined> {
  return attr
    .string(`${help} SYSTEM, UNIX, WINDOWS, NULL for none, or the text itself.`)
    .verbatim()
    .map((text) => SEPARATORS[text.toUpperCase()] ?? text);
}
