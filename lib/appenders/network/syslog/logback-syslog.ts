import type { LogEvent } from '../../../core/event';
import { compilerOf } from '../../../layouts/pattern/compile';
import { compileBsdTimestamp } from '../../../layouts/syslog/bsd';
import { compilePriority, hostField, recordAttributes } from '../../../layouts/syslog/record';
import { stackTraceText } from '../../../message/stack-trace';
import { attr } from '../../../plugins/attributes';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { portAttribute, checkSocket, socketAttributes, socketChildren } from '../socket/settings';
import { deliverBySocket } from '../socket/transport';
import { payloadText } from '../records';
import { compileFraming, escapeEndings, MAX_RECORD_SIZE } from './framing';

const attributes = {
  port: portAttribute.default(514),
  facility: recordAttributes.facility,
  suffixPattern: attr
    .template("What follows the host name, in Logback's grammar.")
    .default('[%thread] %logger %msg'),
  stackTracePattern: attr.template('What precedes each line of a stack trace.').default('\t'),
  throwableExcluded: attr.boolean('Leaves stack traces out.').default(false),
  maxMessageSize: attr
    .size('Longer records are cut.', { min: 480, max: MAX_RECORD_SIZE })
    .default(MAX_RECORD_SIZE),
  charset: attr.charset('The character set. UTF-8 if absent.'),
  ...socketAttributes,
};

/** Compiles an event's records: its own, and one for each line of its error. */
function compileRecords(
  settings: Values<typeof attributes>,
  context: PluginContext,
): (event: LogEvent) => string[] {
  const compile = compilerOf('logback');
  const suffix = compile(settings.suffixPattern, context, {
    attribute: 'suffixPattern',
    alwaysWriteFields: true,
  });
  const indent = compile(settings.stackTracePattern, context, { attribute: 'stackTracePattern' });
  const priority = compilePriority(settings.facility);
  const timestamp = compileBsdTimestamp();
  const host = hostField();
  return (event) => {
    const { error } = event;
    const start = `${priority(event.level)}${timestamp(event.time)} ${host} `;
    const trace = error && !settings.throwableExcluded ? stackTraceText(error).trimEnd().split('\n') : [];
    return [start + suffix(event), ...trace.map((line) => start + indent(event) + line.trimStart())];
  };
}

export const logbackSyslogAppender = definePlugin({
  kind: 'appender',
  name: 'SyslogAppender',
  aliases: ['ch.qos.logback.classic.net.SyslogAppender'],
  summary: 'Sends BSD syslog records over UDP as Logback does, with one for each line of a stack trace.',
  attributes,
  children: socketChildren,
  check(settings, context) {
    checkSocket({ ...settings, protocol: 'UDP' }, context);
    compileRecords(settings, context);
  },
  create(settings, context) {
    const records = compileRecords(settings, context);
    const frame = compileFraming({
      framing: 'NONE',
      maxSize: settings.maxMessageSize,
      charset: settings.charset,
    });
    return deliverBySocket(
      {
        kind: 'syslog records',
        // The records wait as one payload, so that the event is counted once.
        encode: (event) =>
          records(event)
            .map((record) => escapeEndings(record, /\0/g))
            .join('\0'),
        datagramsOf: (payload) => payloadText(payload).split('\0').map(frame),
      },
      { ...settings, protocol: 'UDP' },
      context,
    );
  },
});
