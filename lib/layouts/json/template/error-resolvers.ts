import type { LogEvent } from '../../../core/event';
import { causeChain, errorMessage, errorType, readError, splitStack } from '../../../message/errors';
import { type Frame, parseFrame } from '../../../message/frames';
import { LIMITS } from '../../../message/limits';
import { stackTraceText } from '../../../message/stack-trace';
import { compileJavaRegex, escapeRegex } from '../../../java/regex/compile';
import { compileLine } from '../engine/compile';
import { computed, EventPart, type Node } from '../engine/nodes';
import type { Options } from './options';
import { defineResolver, type ResolverScope } from './resolver';

/** Finds an error in an event that has one. */
export type ErrorOf = (event: LogEvent) => Error;

/** The traits of a value that only an event with an error has. */
export const WITH_ERROR = { needs: EventPart.error };

/** The event's error. */
export const outermost: ErrorOf = (event) => event.body.error as Error;

/** The last cause of the event's error, or that error if it has none. */
export const innermost: ErrorOf = (event) => causeChain(outermost(event)).at(-1) ?? outermost(event);

/** The frames of one error's own stack. */
export function framesOf(error: Error): Frame[] {
  return splitStack(readError(error))
    .frames.filter((line) => /^\s+at /.test(line))
    .slice(0, LIMITS.breadth)
    .map(parseFrame);
}

/** Cuts the frames of each error after the first point that matches, so that its causes survive. */
function truncating(options: Options, suffix: string): (frames: string[]) => string[] {
  const points = [
    ...options.strings('pointMatcherStrings').map((text) => new RegExp(escapeRegex(text))),
    ...options.strings('pointMatcherRegexes').map((source) => compileJavaRegex(source)),
  ];
  const mark = options.string('suffix') ?? suffix;
  return (frames) => {
    const text = frames.join('\n');
    for (const point of points) {
      const match = point.exec(text);
      if (match) return [text.slice(0, match.index + match[0].length), mark];
    }
    return frames;
  };
}

function stackTrace(options: Options, scope: ResolverScope, errorOf: ErrorOf): Node {
  const { encoder } = scope;
  const details = options.within('stackTrace');
  const elementTemplate = details?.any('elementTemplate');
  const stringified = details?.switched('stringified') ?? options.switched('stringified');
  if (stringified) {
    const truncation = stringified === true ? undefined : stringified.within('truncation');
    const shortening = {
      frames: truncation && truncating(truncation, encoder.suffix),
      maxLength: encoder.maxLength,
    };
    return encoder.text((event) => stackTraceText(errorOf(event), shortening), WITH_ERROR);
  }
  if (scope.inFrame) throw new Error("a frame's template cannot hold a list of frames");
  const element = compileLine(scope.compile(elementTemplate ?? scope.frameTemplate, true));
  return computed((event) => {
    const elements = framesOf(errorOf(event)).map((location) => element(event.with({ location })));
    return `[${elements.join(',')}]`;
  }, WITH_ERROR);
}

const ERROR_FIELDS = {
  className: errorType,
  message: errorMessage,
  cause: (error) => readError(error).cause,
  properties: (error) => readError(error).properties,
  errors(error) {
    const { members } = readError(error);
    return members.length > 0 ? members : undefined;
  },
} satisfies Record<string, (error: Error) => unknown>;

function errorField(options: Options, scope: ResolverScope, errorOf: ErrorOf): Node {
  const field = options.choice('field', [
    ...(Object.keys(ERROR_FIELDS) as (keyof typeof ERROR_FIELDS)[]),
    'stackTrace',
  ]);
  options.any('stringified');
  const node =
    field === 'stackTrace'
      ? stackTrace(options, scope, errorOf)
      : scope.encoder.data((event) => ERROR_FIELDS[field](errorOf(event)), WITH_ERROR);
  return scope.stackTraceEnabled ? node : undefined;
}

/** The resolvers for the event's error. */
export const errorResolvers = [
  defineResolver('exception', "The error's class, message or stack trace.", (options, scope) =>
    errorField(options, scope, outermost),
  ),
  defineResolver(
    'exceptionRootCause',
    "The class, message or stack trace of the error's last cause.",
    (options, scope) => errorField(options, scope, innermost),
  ),
];
