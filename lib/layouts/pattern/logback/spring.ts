import { EOL } from 'node:os';
import { dataText } from '../../../message/text';
import type { PluginContext } from '../../../plugins/context';
import type { Converter, ConverterCall } from '../../../plugins/plugin';
import { trace } from '../converters/error';
import { requiredOptions } from '../converters/text';
import { defineConverter } from '../define-converter';
import { constant } from '../../line/segments';
import { coloured, COLOURS } from './composite';
import { contextProperty, defineLogbackConverter } from './define-converter';
import { logbackTrace } from './error';

const spring = (name: string): string => `org.springframework.boot.logging.logback.${name}Converter`;

const STYLES = new Map([
  ...COLOURS.flatMap((colour, index): [string, string][] => [
    [colour, `3${index}`],
    [`bright_${colour}`, `9${index}`],
    [`bg_${colour}`, `4${index}`],
    [`bg_bright_${colour}`, `10${index}`],
  ]),
  ...Object.entries({ normal: '0', bold: '1', faint: '2', italic: '3', underline: '4', reverse: '7' }),
]);
const BY_LEVEL: Readonly<Record<string, string>> = { FATAL: '31', ERROR: '31', WARN: '33' };

/** The escape code of one of Spring Boot's colours or styles. */
export function springStyle(name: string): string | undefined {
  return STYLES.get(name.trim());
}

/** Spring Boot's colours follow the terminal, unless `spring.output.ansi.enabled` says otherwise. */
export function usesSpringColours({ ansi }: ConverterCall, context: PluginContext): boolean {
  const enabled = context.variable('spring:spring.output.ansi.enabled')?.toLowerCase();
  return enabled === 'always' || (enabled !== 'never' && ansi);
}

const colour = defineConverter(
  ['clr', 'color', spring('Color')],
  "Spring Boot's colours, by name or else by level: %clr{%d}{faint}. They follow the terminal, or spring.output.ansi.enabled.",
  (call, context) => {
    const [pattern, ...names] = requiredOptions(call, 1, '%clr{%p}, or in a Logback pattern %clr(%p)');
    const inner = call.pattern(pattern);
    if (!usesSpringColours(call, context)) return inner;
    const codes = names.flatMap((each) => each.split(',')).flatMap((name) => springStyle(name) ?? []);
    const chosen = codes.join(';');
    return coloured(inner, ({ level }) => chosen || (BY_LEVEL[level.name] ?? '32'));
  },
);

function around(inner: Converter, before: string, after: string, otherwise = ''): Converter {
  return (event) => {
    const text = inner(event) || otherwise;
    return text === '' ? '' : before + text + after;
  };
}

const correlationId = defineConverter(
  ['correlationId', spring('CorrelationId')],
  'Values of the MDC in a fixed width: %correlationId{traceId(32),spanId(16)}, which is the default.',
  ({ options }) => {
    const parts = (options.join() || 'traceId(32),spanId(16)').split(',').map((part) => {
      const [, key, width] = /^(.+)\((\d{1,3})\)$/.exec(part.trim()) ?? [];
      if (key === undefined) throw new Error(`"${part}" in %correlationId should read like traceId(32)`);
      return { key, width: Number(width) };
    });
    return ({ mdc }) => {
      const values = parts.map(({ key, width }) => dataText(mdc.get(key) ?? '').padEnd(width));
      return `[${values.join(values.some((value) => value.trim() !== '') ? '-' : ' ')}] `;
    };
  },
);

/** Spring Boot's converters, for both grammars. */
export const springConverters = [
  colour,
  correlationId,
  defineConverter(['esb'], 'A pattern in square brackets and then a space, unless it is empty.', (call) =>
    around(call.pattern(call.options[0] ?? ''), '[', '] '),
  ),
  defineConverter(
    ['wEx', 'wThrowable', 'wException', 'xwEx', 'xwThrowable', 'xwException'],
    'As %ex, between blank lines.',
    (call) => around(trace(call, false), EOL, EOL),
  ),
  defineLogbackConverter(
    ['esb', spring('EnclosedInSquareBrackets')],
    'A pattern, or else a property, in square brackets and then a space: %esb(){APPLICATION_NAME}.',
    ({ inner, options: [key] }, context) => around(inner(), '[', '] ', key && contextProperty(key, context)),
  ),
  defineLogbackConverter(
    ['applicationName', spring('ApplicationName')],
    'spring.application.name, in square brackets and then a space.',
    (_, context) => constant(contextProperty('LOGGED_APPLICATION_NAME', context) ?? ''),
  ),
  defineLogbackConverter(
    ['wEx', 'wex', spring('WhitespaceThrowableProxy'), spring('ExtendedWhitespaceThrowableProxy')],
    'As %ex, between blank lines.',
    (call, context) => around(logbackTrace(call, context), EOL, EOL),
  ),
];
