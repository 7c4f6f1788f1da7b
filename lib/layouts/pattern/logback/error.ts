import { EOL } from 'node:os';
import type { Evaluator } from '../../../filters/logback/evaluator';
import { stackTraceText } from '../../../message/stack-trace';
import type { PluginContext } from '../../../plugins/context';
import type { Converter } from '../../../plugins/plugin';
import { constant } from '../../line/segments';
import { classic, defineLogbackConverter, type LogbackCall } from './define-converter';

/**
 * The property `evaluator.NAME` holds the expression that an option `NAME` stands for, as an `<evaluator>`
 * does.
 */
export const EVALUATOR_PREFIX = 'evaluator.';

/** The evaluator that an option names, if it names one. */
export function namedEvaluator(name: string, context: PluginContext): Evaluator | undefined {
  const expression = /^[\w.-]+$/.test(name) ? context.variable(EVALUATOR_PREFIX + name) : undefined;
  if (expression === undefined) return undefined;
  const { compileEvaluator } =
    require('../../../filters/logback/evaluator') as typeof import('../../../filters/logback/evaluator');
  return compileEvaluator(expression, context);
}

/**
 * Compiles a stack trace with Logback's options. The first is a depth; each other one names an evaluator that
 * hides the trace, or is a text whose frames are left out.
 */
export function logbackTrace(call: LogbackCall, context: PluginContext, rootFirst = false): Converter {
  call.shown.error = true;
  const [length = 'full', ...others] = call.options;
  const depth = /^\d+$/.test(length) ? Number(length) : /^short$/i.test(length) ? 1 : Infinity;
  const evaluators = others.map((name) => namedEvaluator(name, context));
  const ignored = others.filter((_, index) => evaluators[index] === undefined);
  const frames = (all: string[]): string[] =>
    all.filter((frame) => !ignored.some((text) => frame.includes(text))).slice(0, depth);
  return (event) => {
    const { error } = event;
    if (error === undefined || evaluators.some((hides) => hides?.(event))) return '';
    return stackTraceText(error, { frames, rootFirst }) + EOL;
  };
}

/** The converters of the event's error. */
export const errorConverters = [
  defineLogbackConverter(
    [
      'exception',
      'ex',
      'throwable',
      'xEx',
      'xException',
      'xThrowable',
      classic('ThrowableProxy'),
      classic('ExtendedThrowableProxy'),
    ],
    'The error and its causes: %ex{short}, %ex{5}, %ex{full, EVALUATOR, node:internal}.',
    (call, context) => logbackTrace(call, context),
  ),
  defineLogbackConverter(
    ['rootException', 'rEx', classic('RootCauseFirstThrowableProxy')],
    'As %ex, but starting with the innermost cause.',
    (call, context) => logbackTrace(call, context, true),
  ),
  defineLogbackConverter(
    ['nopexception', 'nopex', classic('NopThrowableInformation')],
    'Writes nothing, and keeps the error from being added at the end.',
    ({ shown }) => {
      shown.error = true;
      return constant('');
    },
  ),
];
