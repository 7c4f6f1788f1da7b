import { attr } from '../plugins/attributes';
import { compileJavaRegex, escapeRegex } from '../java/regex/compile';
import { definePlugin } from '../plugins/plugin';
import { matching, outcomes } from './outcomes';

/** JavaScript's flag for each flag of Java's Pattern. Its `i` already covers all of Unicode. */
const FLAGS = new Map([
  ['CASE_INSENSITIVE', 'i'],
  ['DOTALL', 's'],
  ['MULTILINE', 'm'],
  ['UNICODE_CASE', ''],
  ['LITERAL', ''],
]);

function compile(source: string, names: readonly string[]): RegExp {
  const unknown = names.find((name) => !FLAGS.has(name));
  if (unknown !== undefined)
    throw new Error(`the flag ${unknown} is not supported; use one of ${[...FLAGS.keys()].join(', ')}`);
  const flags = names.map((name) => FLAGS.get(name)).join('');
  return compileJavaRegex(names.includes('LITERAL') ? escapeRegex(source) : source, { flags, whole: true });
}

export const regexFilter = definePlugin({
  kind: 'filter',
  name: 'RegexFilter',
  summary: 'Matches events whose whole message fits a regular expression.',
  attributes: {
    regex: attr
      .string('A Java regular expression that must match the message from start to end.')
      .verbatim()
      .required(),
    patternFlags: attr.list(`Any of ${[...FLAGS.keys()].join(', ')}.`).default([]),
    useRawMsg: attr.boolean('Test the text as it was given, with its placeholders unfilled.').default(false),
    ...outcomes,
  },
  create(settings) {
    const regex = compile(
      settings.regex,
      settings.patternFlags.map((name) => name.toUpperCase()),
    );
    return matching(settings, (event) => regex.test(settings.useRawMsg ? event.template : event.message));
  },
});

export const stringMatchFilter = definePlugin({
  kind: 'filter',
  name: 'StringMatchFilter',
  summary: 'Matches events whose message contains a text.',
  attributes: { text: attr.string('The text to look for.').verbatim().required(), ...outcomes },
  create: (settings) => matching(settings, (event) => event.message.includes(settings.text)),
});
