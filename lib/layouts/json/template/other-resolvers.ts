import { computed, optional } from '../engine/nodes';
import { plainJson } from '../engine/plain';
import { traceIdValue } from '../trace-ids';
import { defineResolver, languageTag } from './resolver';

const pattern = defineResolver('pattern', 'The text of a PatternLayout pattern.', (options, scope) => {
  const text = options.string('pattern');
  if (!text?.trim()) throw new Error('"pattern" is needed');
  const alwaysWriteExceptions = options.boolean('stackTraceEnabled') ?? scope.stackTraceEnabled;
  const { compilePattern } = require('../../pattern/compile') as typeof import('../../pattern/compile');
  return scope.encoder.text(compilePattern(text, scope.context, { alwaysWriteExceptions }));
});

const main = defineResolver(
  'main',
  "The program's argument at an index, or after a flag.",
  (options, scope) => {
    const [index, key] = [options.integer('index', 0), options.string('key')];
    if ((index === undefined) === (key === undefined)) throw new Error('give either "index" or "key"');
    const value = scope.context.variable(`main:${index ?? `\\${key}`}`);
    return scope.encoder.value(value ?? null);
  },
);

const counter = defineResolver('counter', 'A number that grows by one with each event.', (options) => {
  let next = options.bigInteger('start') ?? 0n;
  const overflowing = options.boolean('overflowing') ?? true;
  const quote = options.boolean('stringified') ? '"' : '';
  return computed(() => `${quote}${overflowing ? BigInt.asIntN(64, next++) : next++}${quote}`);
});

const caseConverter = defineResolver(
  'caseConverter',
  'Another value in upper or lower case.',
  (options, scope) => {
    const { encoder } = scope;
    const template = options.any('input');
    if (template === undefined) throw new Error('"input" is needed');
    const input = scope.compile(template);
    const convert =
      options.choice('case', ['upper', 'lower']) === 'upper' ? 'toLocaleUpperCase' : 'toLocaleLowerCase';
    const locale = languageTag(options.string('locale') ?? scope.locale) ?? 'en';
    const strategy = options.choice('errorHandlingStrategy', ['fail', 'pass', 'replace'], 'replace');
    const replacement = encoder.constant(options.any('replacement') ?? null);
    const by = typeof input === 'object' && input.kind === 'computed' && !input.needs ? input.by : undefined;
    return optional(
      (event) => {
        const json = plainJson(input, event);
        if (json === undefined) return json;
        if (json.startsWith('"')) return encoder.quote((JSON.parse(json) as string)[convert](locale));
        if (strategy === 'fail') throw new TypeError('the input of a caseConverter is not a string');
        return strategy === 'pass' ? json : replacement;
      },
      { by },
    );
  },
);

const trace = defineResolver('trace', "The id of the event's trace, or of its span.", (options) =>
  traceIdValue(options.choice('field', ['traceId', 'spanId'], 'traceId')),
);

/** The resolvers that are not tied to one part of the event. */
export const otherResolvers = [pattern, main, counter, caseConverter, trace];
