import { THREAD_NAME } from '../../../system/thread';
import { attr, type Attribute } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Plugin, type Values } from '../../../plugins/plugin';
import { WITH_ERROR } from '../template/error-resolvers';
import { common, encoderAndLayout, encoderOf } from './composite';
import { PACKAGE } from './elements';
import * as named from './named-values';
import { combined, grouped, member, type Provider, providing, type UsersProvider, encoder } from './provider';
import * as standard from './standard';
import { throwableConverter, wholeTrace } from './throwable-converter';

const NAMES = {
  timestamp: '@timestamp',
  version: '@version',
  message: 'message',
  logger: 'logger_name',
  thread: 'thread_name',
  level: 'level',
  levelValue: 'level_value',
  stackTrace: 'stack_trace',
  tags: 'tags',
  callerClass: 'caller_class_name',
  callerMethod: 'caller_method_name',
  callerFile: 'caller_file_name',
  callerLine: 'caller_line_number',
  // These groups have no name by default, so their members are written at the top level.
  caller: undefined,
  mdc: undefined,
  context: undefined,
  arguments: undefined,
  keyValuePair: undefined,
};

const SHORT_NAMES = {
  ...NAMES,
  logger: 'logger',
  thread: 'thread',
  levelValue: 'levelVal',
  stackTrace: 'stacktrace',
  caller: 'caller',
  callerClass: 'class',
  callerMethod: 'method',
  callerFile: 'file',
  callerLine: 'line',
};

type Names = { [Key in keyof typeof NAMES]: (typeof NAMES)[Key] | string };

/** Declares an element that renames some fields, each by an attribute. */
export function fieldNames<T extends Record<string, string | undefined>>(
  [name = '', ...aliases]: readonly string[],
  summary: string,
  defaults: T,
  aliasOf?: (key: string) => string,
): Plugin<T> {
  const attributes: Record<string, Attribute<string | undefined>> = {};
  for (const [key, fallback] of Object.entries(defaults)) {
    attributes[key] =
      fallback === undefined
        ? attr.string('The name of an object to put these in.')
        : attr.string("The member's name; [ignore] leaves it out.").default(fallback);
    if (aliasOf) attributes[key] = attributes[key].alias(aliasOf(key));
  }
  for (const key of [
    'uuid',
    'rootStackTraceElement',
    'rootStackTraceElementClass',
    'rootStackTraceElementMethod',
  ])
    attributes[key] = attr.ignored("Set fieldName on that field's provider.");
  return definePlugin({ kind: 'element', name, aliases, summary, attributes, create: (names) => names as T });
}

const { shared } = standard;

/** The attributes that the encoders for ordinary events and for access events both have. */
export const presetAttributes = {
  timestampPattern: shared.timestampPattern,
  timeZone: shared.timeZone,
  version: shared.version,
  writeVersionAsInteger: shared.writeVersionAsInteger,
  customFields: shared.customFields,
  includeContext: attr
    .boolean('Shows the properties that a Logback file gives the scope `context`.')
    .default(true),
  ...common.attributes,
};

/** The slot for providers that follow an encoder's own. */
export const moreProviders = child.many<Provider | UsersProvider>(
  'provider',
  'More members, after the standard ones.',
);

const attributes = {
  ...presetAttributes,
  shortenedLoggerNameLength: shared.shortenedLoggerNameLength,
  messageSplitRegex: shared.messageSplitRegex,
  includeCallerData: attr
    .boolean('Shows where each call was made.')
    .alias('includeCallerInfo')
    .default(false),
  includeTags: attr.boolean('Shows the marker.').default(true),
  includeMdc: attr.boolean('Shows the MDC.').default(true),
  ...named.mdcSettings.attributes,
  ...named.argumentSettings,
  includeKeyValuePairs: attr.boolean('Shows the fields that are not structured arguments.').default(true),
  ...named.keyValueSettings,
};

const children = {
  fieldNames: child.one<Names>(
    [
      fieldNames<Names>(
        ['fieldNames', `${PACKAGE}.fieldnames.LogstashFieldNames`],
        'Other names for the fields.',
        NAMES,
      ),
      fieldNames<Names>(
        ['ShortenedFieldNames', `${PACKAGE}.fieldnames.ShortenedFieldNames`],
        'Shorter names for the fields.',
        SHORT_NAMES,
      ),
    ],
    'Other names for the fields.',
  ),
  throwableConverter,
  ...named.mdcSettings.children,
  ...common.children,
  providers: moreProviders,
};

/** The time and the version, with which each preset encoder starts. */
export function openingMembers(
  names: Pick<Names, 'timestamp' | 'version'>,
  settings: Values<typeof presetAttributes>,
): Provider {
  return providing([
    ...member(names.timestamp, standard.timestampValue(settings.timestampPattern, settings.timeZone)),
    ...member(names.version, standard.versionValue(settings.version, settings.writeVersionAsInteger)),
  ]);
}

function standardProviders(
  settings: Values<typeof attributes> & Values<typeof children>,
  context: PluginContext,
): Provider[] {
  const names: Names = settings.fieldNames ?? NAMES;
  const callerNames = [names.callerClass, names.callerMethod, names.callerFile, names.callerLine] as const;
  const fields = named.argumentsProvider(names.arguments, settings);
  // Claims the other fields and writes nothing. Without it, the provider for arguments would show those
  // fields.
  const hidden: Provider = { members: () => [], shows: 'others' };
  return [
    openingMembers(names, settings),
    providing([
      ...member(names.message, standard.messageValue(settings.messageSplitRegex)),
      ...member(names.logger, standard.loggerValue(settings.shortenedLoggerNameLength)),
      ...member(names.thread, encoder.quote(THREAD_NAME)),
      ...member(names.level, standard.levelName),
      ...member(names.levelValue, standard.levelValue),
      ...member(names.stackTrace, encoder.text(settings.throwableConverter ?? wholeTrace, WITH_ERROR)),
      ...(settings.includeContext ? standard.contextMembers(names.context, context) : []),
    ]),
    ...(settings.includeMdc ? [named.mdcProvider(names.mdc, settings)] : []),
    providing(settings.includeTags ? member(names.tags, standard.tagsValue) : []),
    settings.includeKeyValuePairs ? named.otherFieldsProvider(names.keyValuePair, settings) : hidden,
    fields,
    providing([
      ...(settings.includeCallerData
        ? grouped(names.caller, standard.callerMembers(callerNames, context))
        : []),
      ...standard.constantMembers(settings.customFields),
    ]),
  ];
}

/** LogstashEncoder and its layout. */
export const logstashEncoders = encoderAndLayout('Logstash', {
  summary: 'Formats an event as JSON, in the form of logstash-logback-encoder.',
  // The layout needs another name, because LogstashLayout is also the name of a Log4j plugin.
  layoutName: 'LogstashEncoderLayout',
  attributes,
  children,
  create: (settings, ending, context) =>
    encoderOf(combined([...standardProviders(settings, context), ...settings.providers]), settings, {
      ending,
    }),
});
