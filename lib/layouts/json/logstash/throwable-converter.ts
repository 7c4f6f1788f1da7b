import type { LogEvent } from '../../../core/event';
import { stackTraceText } from '../../../message/stack-trace';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin } from '../../../plugins/plugin';
import { PACKAGE, regexList, repeatedRegex, separator } from './elements';
import { compileShortening } from './shortened-trace';

/** Gives the stack trace of an event that has an error. */
export type TraceConverter = (event: LogEvent) => string;

/** The attribute and the element that name frames to leave out. */
export const exclusion = {
  attributes: { exclusions: regexList('Regular expressions for frames to leave out, with commas between.') },
  children: {
    exclude: child.many(repeatedRegex('exclude', 'A regular expression for frames.'), 'Frames to leave out.'),
  },
};

const limit = (help: string): ReturnType<typeof attr.integer> =>
  attr.integer(help, { min: -1 }).map((n) => (n < 0 ? Infinity : n));

const shortened = definePlugin({
  kind: 'element',
  name: 'ShortenedThrowableConverter',
  aliases: ['throwableConverter', `${PACKAGE}.stacktrace.ShortenedThrowableConverter`],
  summary: 'Shortens stack traces.',
  attributes: {
    maxDepthPerThrowable: limit('The most frames to show for each error and cause.'),
    maxLength: limit('The most characters in the whole trace.'),
    shortenedClassNameLength: limit(
      "Cuts the folders in a frame's path to a letter, until the path is this short.",
    ),
    rootCauseFirst: attr.boolean('Starts with the innermost cause.').default(false),
    inlineHash: attr.boolean("Puts each error's stack hash before it.").default(false),
    lineSeparator: separator('What goes between frames.'),
    truncateAfters: regexList('Regular expressions for frames after which to stop, with commas between.'),
    omitCommonFrames: attr.ignored("Node's stacks are short, and each is shown whole."),
    ...exclusion.attributes,
  },
  children: {
    ...exclusion.children,
    truncateAfter: child.many(
      repeatedRegex('truncateAfter', 'A regular expression for frames.'),
      'Frames after which to stop.',
    ),
    evaluators: child.many<(event: LogEvent) => boolean>(
      'evaluator',
      'An event that any of these matches has no trace.',
    ),
  },
  create({
    exclude,
    exclusions = [],
    truncateAfter,
    truncateAfters = [],
    evaluators,
    ...rest
  }): TraceConverter {
    const shorten = compileShortening({
      ...rest,
      excludes: [...exclude, ...exclusions],
      truncateAfters: [...truncateAfter, ...truncateAfters],
    });
    return (event) => (evaluators.some((hides) => hides(event)) ? '' : shorten(event.error as Error));
  },
});

/** The whole stack trace. */
export const wholeTrace: TraceConverter = (event) => stackTraceText(event.error as Error);

const CLASSIC = 'ch.qos.logback.classic.pattern';

const whole = definePlugin({
  kind: 'element',
  name: 'ThrowableProxyConverter',
  aliases: [`${CLASSIC}.ThrowableProxyConverter`, `${CLASSIC}.ExtendedThrowableProxyConverter`],
  summary: 'Writes stack traces whole, as is the default.',
  create: () => wholeTrace,
});

const rootFirst = definePlugin({
  kind: 'element',
  name: 'RootCauseFirstThrowableProxyConverter',
  aliases: [`${CLASSIC}.RootCauseFirstThrowableProxyConverter`],
  summary: 'Writes stack traces whole, starting with the innermost cause.',
  create: (): TraceConverter => (event) => stackTraceText(event.error as Error, { rootFirst: true }),
});

/** The slot for the element that says how stack traces are written. */
export const throwableConverter = child.one([shortened, whole, rootFirst], 'How stack traces are written.');
