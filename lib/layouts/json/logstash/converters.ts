import { EOL } from 'node:os';
import { compileJavaRegex } from '../../../java/regex/compile';
import type { Plugin } from '../../../plugins/plugin';
import { classic, defineLogbackConverter } from '../../pattern/logback/define-converter';
import { namedEvaluator } from '../../pattern/logback/error';
import { compileBsdTimestamp } from '../../syslog/bsd';
import { compilePriority, hostField, recordAttributes } from '../../syslog/record';
import { PACKAGE } from './elements';
import { compileShortening } from './shortened-trace';

/**
 * The values that the word `short` stands for: the depth, the length of a class name and the total length.
 */
const SHORT = [3, 10, 1024];
const FLAGS = ['rootFirst', 'inlineHash', 'inline', 'omitCommonFrames', 'keepCommonFrames'];

function limitOf(option: string | undefined, short: number): number | undefined {
  if (!option || option === 'full') return undefined;
  if (option === 'short') return short;
  if (/^\d+$/.test(option)) return Number(option);
  throw new Error(`"${option}" is not a limit; write a number, short or full`);
}

const shortenedThrowable = defineLogbackConverter(
  [`${PACKAGE}.stacktrace.ShortenedThrowableConverter`],
  'For a <conversionRule>: the error, shortened by {depth, name length, total length, flags and exclusions}.',
  (call, context) => {
    call.shown.error = true;
    const options = call.options.map((option) => option.trim());
    const [maxDepthPerThrowable, shortenedClassNameLength, maxLength] = SHORT.map((short, index) =>
      limitOf(options[index], short),
    );
    const others = options.slice(SHORT.length).filter((option) => option && !FLAGS.includes(option));
    const evaluators = others.map((name) => namedEvaluator(name, context));
    const shorten = compileShortening({
      maxDepthPerThrowable,
      shortenedClassNameLength,
      maxLength,
      rootCauseFirst: options.includes('rootFirst'),
      inlineHash: options.includes('inlineHash'),
      lineSeparator: options.includes('inline') ? '\\n' : undefined,
      excludes: others.filter((_, index) => !evaluators[index]).map((source) => compileJavaRegex(source)),
    });
    return (event) =>
      event.error === undefined || evaluators.some((hides) => hides?.(event))
        ? ''
        : shorten(event.error) + EOL;
  },
);

const syslogStart = defineLogbackConverter(
  ['syslogStart', classic('SyslogStart')],
  "The start of a BSD syslog record, for an encoder's prefix: %syslogStart{USER}.",
  ({ options: [facility = ''] }, context) => {
    const priority = compilePriority(recordAttributes.facility.spec.parse(facility, context) as string);
    const timestamp = compileBsdTimestamp();
    const host = hostField();
    return (event) => `${priority(event.level)}${timestamp(event.time)} ${host} `;
  },
);

/** The converters that go with the library's encoders. */
export const plugins: readonly Plugin[] = [shortenedThrowable, syslogStart];
