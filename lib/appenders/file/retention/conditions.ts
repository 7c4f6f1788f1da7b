import { attr, Attribute } from '../../../plugins/attributes';
import { child, type Child } from '../../../plugins/children';
import { compileJavaRegex } from '../../../java/regex/compile';
import { definePlugin, type Plugin } from '../../../plugins/plugin';
import { mayMeanMonths, monthsAdvice } from './age';
import { compileGlob } from '../../../java/glob';
import type { FoundFile } from './walk';

type Test = (file: FoundFile) => boolean;

/**
 * Creates the test for one pass over the files. Some tests count the files that they see, so each pass needs
 * its own.
 */
export type PathCondition = () => Test;

/**
 * Accepts the files that all the conditions accept. A condition sees only the files that those before it have
 * accepted.
 */
export function allOf(conditions: readonly PathCondition[]): PathCondition {
  return () => {
    const tests = conditions.map((condition) => condition());
    return (file) => tests.every((test) => test(file));
  };
}

/** A slot for conditions. */
export function conditionSlot(help: string): Child<PathCondition[]> {
  return child.many(() => conditions, help);
}

const children = { nested: conditionSlot('Further conditions, for the files that this one accepts.') };

/** Parses a glob. As in Java, a prefix of `glob:` or `regex:` chooses the syntax. */
function parseGlob(text: string): RegExp {
  if (text.startsWith('regex:')) return compileJavaRegex(text.slice('regex:'.length), { whole: true });
  return compileGlob(text.replace(/^glob:/, ''));
}

/** Log4j takes `6M` for minutes too, so it is accepted. */
function ageAttribute(help: string): Attribute<number | undefined> {
  const { spec } = attr.duration(help, 'd');
  return new Attribute({
    ...spec,
    parse(text, context) {
      if (mayMeanMonths(text)) context.warn(monthsAdvice(text), { attribute: 'age' });
      return spec.parse(text, context);
    },
  });
}

function accumulating(amountOf: (file: FoundFile) => number, limit: number): PathCondition {
  return () => {
    let total = 0;
    return (file) => (total += amountOf(file)) > limit;
  };
}

const conditions: readonly Plugin<PathCondition>[] = [
  definePlugin({
    kind: 'element',
    name: 'IfFileName',
    summary: 'Accepts a file by its path from the base path.',
    attributes: {
      glob: attr.string('A glob, such as */app-*.log.gz.').map(parseGlob),
      regex: attr.regex('A regular expression that the whole path must match.', { whole: true }),
    },
    children,
    create({ glob, regex, nested }): PathCondition {
      const form = glob ?? regex;
      if (!form) throw new Error('it needs a glob or a regex');
      return allOf([() => (file) => form.test(file.relative), ...nested]);
    },
  }),
  definePlugin({
    kind: 'element',
    name: 'IfLastModified',
    summary: 'Accepts a file that has not been written for some time.',
    attributes: {
      age: ageAttribute('The least age, such as 30d or P30D. A bare number is days.').required(),
    },
    children,
    create: ({ age, nested }) =>
      allOf([() => (file) => Date.now() - Math.floor(file.stats.mtimeMs) >= age, ...nested]),
  }),
  definePlugin({
    kind: 'element',
    name: 'IfAccumulatedFileCount',
    summary: 'Accepts the files that come after a number of them.',
    attributes: { exceeds: attr.integer('How many are passed over.', { min: 0 }).required() },
    children,
    create: ({ exceeds, nested }) => allOf([accumulating(() => 1, exceeds), ...nested]),
  }),
  definePlugin({
    kind: 'element',
    name: 'IfAccumulatedFileSize',
    summary: 'Accepts the files from the one that takes their total past a size.',
    attributes: { exceeds: attr.size('How much is passed over.').required() },
    children,
    create: ({ exceeds, nested }) => allOf([accumulating((file) => file.stats.size, exceeds), ...nested]),
  }),
  definePlugin({
    kind: 'element',
    name: 'IfAll',
    summary: 'Accepts what all of its conditions accept.',
    children: { nested: conditionSlot('The conditions.').required() },
    create: ({ nested }) => allOf(nested),
  }),
  definePlugin({
    kind: 'element',
    name: 'IfAny',
    summary: 'Accepts what any of its conditions accepts.',
    children: { nested: conditionSlot('The conditions.').required() },
    create:
      ({ nested }): PathCondition =>
      () => {
        const tests = nested.map((condition) => condition());
        return (file) => tests.some((test) => test(file));
      },
  }),
  definePlugin({
    kind: 'element',
    name: 'IfNot',
    summary: 'Accepts what its condition refuses.',
    children: { nested: conditionSlot('The condition.').required() },
    create:
      ({ nested }): PathCondition =>
      () => {
        const test = allOf(nested)();
        return (file) => !test(file);
      },
  }),
];
