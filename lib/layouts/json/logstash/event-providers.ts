import { THREAD_NAME } from '../../../system/thread';
import { definePlugin } from '../../../plugins/plugin';
import { computed } from '../engine/nodes';
import { ACCESS } from './elements';
import { classes, fieldName, member, type Provider, encoder } from './provider';
import * as standard from './standard';
import { single } from './single';

const { shared } = standard;

/** The providers that each write one part of the event. */
export const eventProviders = [
  single({
    name: 'timestamp',
    aliases: [
      ...classes('LoggingEventFormattedTimestampJsonProvider'),
      `${ACCESS}.AccessEventFormattedTimestampJsonProvider`,
    ],
    summary: "The event's time.",
    field: '@timestamp',
    attributes: { pattern: shared.timestampPattern, timeZone: shared.timeZone },
    value: ({ pattern, timeZone }) => standard.timestampValue(pattern, timeZone),
  }),
  single({
    name: 'version',
    aliases: classes('LogstashVersionJsonProvider'),
    summary: "The version of Logstash's format.",
    field: '@version',
    attributes: { version: shared.version, writeAsInteger: shared.writeVersionAsInteger },
    value: ({ version, writeAsInteger }) => standard.versionValue(version, writeAsInteger),
  }),
  definePlugin({
    kind: 'provider',
    name: 'message',
    aliases: classes('MessageJsonProvider'),
    summary: 'The message. In an encoder for access events, the line of the common log format.',
    attributes: { fieldName: fieldName('message'), messageSplitRegex: shared.messageSplitRegex },
    create: ({ fieldName, messageSplitRegex }): Provider => ({
      members: ({ access }) =>
        member(
          fieldName,
          access
            ? standard.accessMessage('[ISO_OFFSET_DATE_TIME]', undefined)
            : standard.messageValue(messageSplitRegex),
        ),
    }),
  }),
  single({
    name: 'rawMessage',
    aliases: classes('RawMessageJsonProvider'),
    summary: 'The message as it was given, with its placeholders unfilled.',
    field: 'raw_message',
    value: () => encoder.text((event) => event.body.template),
  }),
  single({
    name: 'loggerName',
    aliases: classes('LoggerNameJsonProvider'),
    summary: "The logger's name.",
    field: 'logger_name',
    attributes: { shortenedLoggerNameLength: shared.shortenedLoggerNameLength },
    value: ({ shortenedLoggerNameLength }) => standard.loggerValue(shortenedLoggerNameLength),
  }),
  single({
    name: 'threadName',
    aliases: classes('ThreadNameJsonProvider', 'LoggingEventThreadNameJsonProvider'),
    summary: "The thread's name.",
    field: 'thread_name',
    value: () => encoder.quote(THREAD_NAME),
  }),
  single({
    name: 'logLevel',
    aliases: classes('LogLevelJsonProvider'),
    summary: "The level's name.",
    field: 'level',
    value: () => standard.levelName,
  }),
  single({
    name: 'logLevelValue',
    aliases: classes('LogLevelValueJsonProvider'),
    summary: "Logback's number for the level.",
    field: 'level_value',
    value: () => standard.levelValue,
  }),
  single({
    name: 'tags',
    aliases: classes('TagsJsonProvider'),
    summary: 'The names of the marker and its ancestors.',
    field: 'tags',
    value: () => standard.tagsValue,
  }),
  single({
    name: 'contextName',
    aliases: classes('ContextNameJsonProvider'),
    summary: "The configuration's name.",
    field: 'context',
    value: (_, context) => encoder.quote(context.contextName),
  }),
  single({
    name: 'sequence',
    aliases: classes('SequenceJsonProvider'),
    summary: 'A number that starts at 1 and grows with each record.',
    field: 'sequence',
    value() {
      let count = 0;
      return computed(() => `${++count}`);
    },
  }),
];
