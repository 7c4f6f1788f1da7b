import { THREAD_NAME } from '../../../system/thread';
import { attr, type Attribute } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin } from '../../../plugins/plugin';
import { encoder } from '../logstash/provider';
import { levelName, loggerValue, timestampValue } from '../logstash/standard';
import { wholeTrace } from '../logstash/throwable-converter';
import { compileLine } from '../engine/compile';
import { fieldMembers, mdcMembers, type Member, type Named, object } from '../engine/nodes';
import { compilePretty } from '../engine/pretty';
import { WITH_ERROR } from '../template/error-resolvers';

const formatter = definePlugin({
  kind: 'element',
  name: 'jsonFormatter',
  aliases: ['ch.qos.logback.contrib.jackson.JacksonJsonFormatter'],
  summary: 'How the JSON is printed.',
  attributes: { prettyPrint: attr.boolean('Indents the JSON.').default(false) },
  create: ({ prettyPrint }) => (prettyPrint ? compilePretty : compileLine),
});

const include = (name: string, fallback = true): Attribute<boolean> =>
  attr.boolean(`Writes the member "${name}".`).default(fallback);

export const contribLayout = definePlugin({
  kind: 'layout',
  name: 'LogbackJsonLayout',
  aliases: ['ch.qos.logback.contrib.json.classic.JsonLayout'],
  summary: "Formats an event as logback-contrib's JsonLayout does.",
  attributes: {
    timestampFormat: attr.string('A date pattern. Milliseconds since 1970, as a string, if absent.'),
    timestampFormatTimezoneId: attr.zone("The time zone. The process's if absent."),
    appendLineSeparator: attr.boolean('Ends each record with a line break.').default(false),
    includeTimestamp: include('timestamp'),
    includeLevel: include('level'),
    includeThreadName: include('thread'),
    includeMDC: include('mdc'),
    includeLoggerName: include('logger'),
    includeFormattedMessage: include('message'),
    includeMessage: include('raw-message', false),
    includeContextName: include('context'),
    includeException: include('exception'),
    charset: attr.charset('The character set. UTF-8 if absent.'),
  },
  children: { compile: child.one(formatter, 'How the JSON is printed.') },
  create({ compile = compileLine, timestampFormat = '[UNIX_TIMESTAMP_AS_STRING]', ...settings }, context) {
    const when = (included: boolean, ...member: Named): Member[] => (included ? [member] : []);
    const node = object(
      [
        ...when(
          settings.includeTimestamp,
          'timestamp',
          timestampValue(timestampFormat, settings.timestampFormatTimezoneId),
        ),
        ...when(settings.includeLevel, 'level', levelName),
        ...when(settings.includeThreadName, 'thread', encoder.quote(THREAD_NAME)),
        ...when(settings.includeMDC, 'mdc', object([mdcMembers({ write: encoder.stringified })])),
        ...when(settings.includeLoggerName, 'logger', loggerValue()),
        ...when(settings.includeFormattedMessage, 'message', encoder.message()),
        ...when(
          settings.includeMessage,
          'raw-message',
          encoder.text((event) => event.body.template),
        ),
        ...when(settings.includeContextName, 'context', encoder.quote(context.contextName)),
        ...when(settings.includeException, 'exception', encoder.text(wholeTrace, WITH_ERROR)),
        ...fieldMembers({ write: encoder.value }),
      ],
      true,
    );
    const format = compile(node, settings.appendLineSeparator ? '\n' : '');
    return { format, charset: settings.charset, contentType: 'application/json' };
  },
});
