import { hostname } from 'node:os';
import type { Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { THREAD_NAME } from '../../../system/thread';
import { causeChain, errorMessage, errorType } from '../../../message/errors';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Plugin, type Values } from '../../../plugins/plugin';
import { compileLine } from '../engine/compile';
import {
  CacheKey,
  computed,
  fieldMembers,
  EventPart,
  mdcMembers,
  type Member,
  type Naming,
  object,
} from '../engine/nodes';
import { ValueEncoder } from '../engine/value-encoder';
import { compilerOf } from '../../pattern/compile';
import { syslogSeverity } from '../../syslog/record';
import { gelfName, gelfNaming } from './naming';

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

const encoder = new ValueEncoder();

function messageLayout(name: string, alias: string): Plugin<Layout> {
  return definePlugin({
    kind: 'element',
    name,
    aliases: [alias],
    summary: 'Holds the layout of one of the two messages.',
    children: { layout: child.one('layout', 'The layout.').required() },
    create: ({ layout }) => layout,
  });
}

const staticField = definePlugin({
  kind: 'element',
  name: 'staticField',
  summary: 'A field of every message.',
  text: 'value',
  attributes: { value: attr.string('The field, as name:value.').required() },
  create({ value }) {
    const colon = value.indexOf(':');
    if (colon < 1) throw new Error('write it as name:value');
    return [value.slice(0, colon).trim(), value.slice(colon + 1).trim()] as const;
  },
});

const attributes = {
  originHost: attr.string("The value of `host`. The machine's name if absent."),
  includeRawMessage: attr.boolean('Adds the message with its placeholders unfilled.').default(false),
  includeKeyValues: attr.boolean("Adds the event's fields.").default(true),
  includeMarker: attr.boolean("Adds the marker's name.").default(true),
  includeMdcData: attr.boolean('Adds the MDC.').default(true),
  includeCallerData: attr.boolean('Adds where the call was made.').default(false),
  includeRootCauseData: attr.boolean('Adds the class and message of the innermost error.').default(false),
  includeLevelName: attr.boolean("Adds the level's name.").default(false),
  levelNameKey: attr.string("The field for the level's name.").default('level_name'),
  loggerNameKey: attr.string("The field for the logger's name.").default('logger_name'),
  threadNameKey: attr.string("The field for the thread's name.").default('thread_name'),
  appendNewline: attr.boolean('Ends each record with a line break.').default(false),
  numbersAsString: attr.boolean('Keeps a text that reads as a number a string.').default(false),
};

const children = {
  short: child.one(messageLayout('shortPatternLayout', 'shortMessageLayout'), '%m%nopex if absent.'),
  full: child.one(messageLayout('fullPatternLayout', 'fullMessageLayout'), '%m%n and the error if absent.'),
  staticFields: child.many(staticField, 'Fields of every message.'),
};

type Settings = Values<typeof attributes> & Values<typeof children>;

function callerMembers(context: PluginContext): Member[] {
  context.useLocation();
  return [
    ['_source_file_name', encoder.data((event) => event.location?.fileName)],
    ['_source_method_name', encoder.data((event) => event.location?.methodName)],
    ['_source_class_name', encoder.data((event) => event.location?.className)],
    ['_source_line_number', encoder.data((event) => event.location?.line)],
  ];
}

function rootCauseMembers(): Member[] {
  const root = (event: LogEvent): Error => causeChain(event.error as Error).at(-1) as Error;
  return [
    ['_root_cause_class_name', encoder.text((event) => errorType(root(event)), { needs: EventPart.error })],
    ['_root_cause_message', encoder.text((event) => errorMessage(root(event)), { needs: EventPart.error })],
  ];
}

function additionalFields(settings: Settings, context: PluginContext): Member[] {
  const plain = gelfNaming(encoder);
  const isNumber = (value: unknown): value is string =>
    !settings.numbersAsString && typeof value === 'string' && JSON_NUMBER.test(value);
  const naming: Naming = { ...plain, write: (value) => (isNumber(value) ? value : plain.write(value)) };
  const named = (key: string): string => `_${gelfName(key)}`;
  const members: Member[] = [
    [
      named(settings.loggerNameKey),
      encoder.text((event) => event.loggerName || 'ROOT', { by: CacheKey.logger }),
    ],
    [named(settings.threadNameKey), encoder.quote(THREAD_NAME)],
    ...settings.staticFields.map(([key, value]): Member => [named(key), naming.write(value)]),
  ];
  if (settings.includeLevelName)
    members.push([
      named(settings.levelNameKey),
      encoder.text((event) => event.level.name, { by: CacheKey.level }),
    ]);
  if (settings.includeRawMessage) members.push(['_raw_message', encoder.text((event) => event.template)]);
  if (settings.includeCallerData) members.push(...callerMembers(context));
  if (settings.includeRootCauseData) members.push(...rootCauseMembers());
  if (settings.includeMarker) members.push(['_marker', encoder.data((event) => event.marker?.name)]);
  if (settings.includeMdcData) members.push(mdcMembers(naming));
  if (settings.includeKeyValues) members.push(...fieldMembers(naming));
  return members;
}

export const gelfEncoder = definePlugin({
  kind: 'layout',
  name: 'GelfEncoder',
  aliases: ['de.siegmar.logbackgelf.GelfEncoder', 'de.siegmar.logbackgelf.GelfLayout'],
  summary: 'Formats an event as GELF 1.1, with the field names of the Java library logback-gelf.',
  attributes,
  children,
  create(settings, context) {
    const compile = compilerOf('logback');
    const short = settings.short?.format ?? compile('%m', context, {});
    const full = settings.full?.format ?? compile('%m%n', context, { alwaysWriteExceptions: true });
    // Graylog discards a record whose short_message is blank.
    const orDash = (text: string): string => (text.trim() ? text : '-');
    const members: Member[] = [
      ['version', '"1.1"'],
      ['host', encoder.quote(settings.originHost ?? hostname())],
      ['short_message', encoder.text((event) => orDash(String(short(event))))],
      ['full_message', encoder.text((event) => String(full(event)))],
      ['timestamp', computed((event) => (event.time / 1000).toFixed(3), { by: CacheKey.time })],
      ['level', computed((event) => `${syslogSeverity(event.level)}`, { by: CacheKey.level })],
      ...additionalFields(settings, context),
    ];
    const format = compileLine(object(members), settings.appendNewline ? '\n' : '');
    return { format, contentType: 'application/json' };
  },
});
