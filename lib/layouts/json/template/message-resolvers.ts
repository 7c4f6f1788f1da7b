import type { LogEvent } from '../../../core/event';
import { isError } from '../../../message/errors';
import { isPlainObject } from '../../../message/simplify';
import { StructuredArgument } from '../../../message/structured-argument';
import { hasWords, parseTemplate } from '../../../message/template';
import { valueText } from '../../../message/text';
import { compileJavaRegex, compileReplacement } from '../../../java/regex/compile';
import { gelfNaming } from '../gelf/naming';
import {
  computed,
  fieldMembers,
  mdcMembers,
  type Naming,
  type Node,
  object,
  optional,
  type Spread,
} from '../engine/nodes';
import type { ValueEncoder } from '../engine/value-encoder';
import type { Options } from './options';
import { defineResolver, type Resolved } from './resolver';

/** The message's text; or, for a call with fields and no text, those fields as an object. */
export function textOrObject(encoder: ValueEncoder, ofText: (text: string) => string = encoder.quote): Node {
  return computed(({ body: { text, fields } }) =>
    text === '' && fields ? encoder.value(fields) : ofText(text),
  );
}

/** The message's text, or `ifBlank` where that is empty or all white space. */
export function messageOr(encoder: ValueEncoder, ifBlank: string): Node {
  return encoder.text(({ body: { text } }) => (text.trim() === '' ? ifBlank : text));
}

/** Whether the message's text holds something that the template and the fields do not. */
function saysMore({ body: { text, template, args } }: LogEvent): boolean {
  if (text === template) return false;
  const { names } = parseTemplate(template);
  const isField = (arg: unknown): boolean => isPlainObject(arg) || isError(arg) || StructuredArgument.is(arg);
  return names.length === 0 || !args.slice(names.length).every(isField);
}

/**
 * Whether the template has only unnamed placeholders, and so tells a reader nothing that the text does not.
 */
function isBare({ body: { text, template } }: LogEvent): boolean {
  return text !== template && parseTemplate(template).names.length === 0 && !hasWords(template);
}

const message = defineResolver('message', "The message's text.", (options, { encoder }) => {
  const [stringified, fallbackKey] = [options.boolean('stringified'), options.string('fallbackKey')];
  const ifBlank = options.string('ifBlank');
  if (options.boolean('unlessInFields'))
    return encoder.data((event) => (saysMore(event) ? event.message : undefined));
  if (stringified && fallbackKey !== undefined) throw new Error('"fallbackKey" cannot go with "stringified"');
  if (stringified) return ifBlank === undefined ? encoder.message() : messageOr(encoder, ifBlank);
  if (ifBlank !== undefined) throw new Error('"ifBlank" needs "stringified"');
  return textOrObject(encoder, (text) =>
    encoder.value(fallbackKey === undefined ? text : { [fallbackKey]: text }),
  );
});

const messageTemplate = defineResolver(
  'messageTemplate',
  'The message as it was given, with its placeholders unfilled.',
  (options, { encoder }) =>
    options.boolean('unlessBare')
      ? optional((event) => (isBare(event) ? undefined : encoder.quote(event.body.template)))
      : encoder.text((event) => event.body.template),
);

const messageParameter = defineResolver(
  'messageParameter',
  "The call's arguments, or one of them.",
  (options, { encoder }) => {
    const index = options.integer('index', 0);
    const show = options.boolean('stringified') ? valueText : (arg: unknown): unknown => arg;
    return computed(({ body: { args } }) => {
      if (index === undefined) return encoder.value(args.map((arg) => show(arg)));
      return index < args.length ? encoder.value(show(args[index])) : 'null';
    });
  },
);

function renaming(pattern: string | undefined, replacement: string | undefined): Naming['rename'] {
  if (pattern === undefined && replacement !== undefined) throw new Error('"replacement" needs a "pattern"');
  if (pattern === undefined) return undefined;
  const regex = compileJavaRegex(pattern, { whole: true });
  const anchored = pattern.replace(/^(\(\?[a-zA-Z]+\))?([^]*)$/, '$1\\A(?:$2)\\z');
  const replace = replacement === undefined ? undefined : compileReplacement(anchored, replacement);
  return (key) => (regex.test(key) ? (replace?.(key) ?? key) : undefined);
}

function namedValues(
  options: Options,
  encoder: ValueEncoder,
  one: (event: LogEvent, key: string) => unknown,
  all: (naming: Naming) => Spread[],
): Resolved {
  const key = options.string('key');
  const flatten = options.switched('flatten');
  const rename = renaming(options.string('pattern'), options.string('replacement'));
  const stringified = options.boolean('stringified');
  const write = stringified ? encoder.stringified : encoder.value;
  if (key !== undefined) {
    if (flatten || rename) throw new Error('"key" cannot go with "flatten" or "pattern"');
    return optional((event) => {
      const value = one(event, key);
      return value === undefined ? undefined : write(value);
    });
  }
  const prefix = typeof flatten === 'object' ? flatten.string('prefix') : undefined;
  const gelf = options.boolean('gelf') ? gelfNaming(encoder, prefix?.replace(/^_/, ''), rename) : undefined;
  const members = all(
    gelf ? { ...gelf, write: stringified ? write : gelf.write } : { rename, prefix, write },
  );
  if (flatten) return members;
  // Where there are values and the pattern matches none, Log4j writes `{}`.
  const needs = members.reduce((sum, member) => sum | (member.needs ?? 0), 0);
  return { ...object(members, rename !== undefined), needs };
}

const mdc = defineResolver('mdc', 'The MDC, or one value of it.', (options, { encoder }) =>
  namedValues(
    options,
    encoder,
    (event, key) => event.mdc.get(key),
    (naming) => [mdcMembers({ ...naming, sorted: true })],
  ),
);

const map = defineResolver(
  'map',
  'The fields of the call and of the child logger, or one of them.',
  (options, { encoder }) => namedValues(options, encoder, (event, key) => event.field(key), fieldMembers),
);

/** The resolvers for the message, its arguments and fields, and the MDC. */
export const messageResolvers = [message, messageTemplate, messageParameter, mdc, map];
