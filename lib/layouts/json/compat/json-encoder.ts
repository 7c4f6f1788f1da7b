import type { LogEvent } from '../../../core/event';
import { THREAD_NAME } from '../../../system/thread';
import { dataText, valueText } from '../../../message/text';
import { attr, type Attribute } from '../../../plugins/attributes';
import { definePlugin } from '../../../plugins/plugin';
import { type Source, type ThrownDocument, thrownOf } from '../../documents/event-document';
import { encoder } from '../logstash/provider';
import { contextMembers, levelName, loggerValue } from '../logstash/standard';
import { argumentsOf } from '../engine/arguments';
import { compileLine } from '../engine/compile';
import { computed, EventPart, mdcMembers, type Named, type Node, object, optional } from '../engine/nodes';
import { epoch } from '../template/event-resolvers';

function throwableOf({
  name,
  message,
  extendedStackTrace,
  properties,
  cause,
  suppressed,
}: ThrownDocument): object {
  const stepArray = ((extendedStackTrace ?? []) as readonly Source[]).map((frame) => ({
    className: frame.class,
    methodName: frame.method,
    fileName: frame.file,
    lineNumber: frame.line,
  }));
  return {
    className: name,
    message,
    stepArray,
    properties,
    cause: cause && throwableOf(cause),
    suppressed: suppressed?.map(throwableOf),
  };
}

const FRAME_BY_FRAME = { includeStacktrace: true, stacktraceAsString: false };

const throwable = computed(({ error }) =>
  error === undefined ? 'null' : encoder.value(throwableOf(thrownOf(error, FRAME_BY_FRAME))),
);

/**
 * A list that is left out when it is empty. Logback writes a space before each of its lists, and before the
 * MDC.
 */
function list(read: (event: LogEvent) => unknown[], needs?: number): Node {
  return optional(
    (event) => {
      const items = read(event);
      return items.length === 0 ? undefined : ` ${encoder.value(items)}`;
    },
    { needs },
  );
}

function fieldPairs(event: LogEvent): unknown[] {
  const given = Object.entries(event.allFields()).filter(([, value]) => value !== undefined);
  return given.map(([key, value]) => ({ [key]: dataText(value) }));
}

const shows = (what: string, fallback = true): Attribute<boolean> =>
  attr.boolean(`Shows ${what}.`).default(fallback);

export const jsonEncoder = definePlugin({
  kind: 'layout',
  name: 'JsonEncoder',
  aliases: ['ch.qos.logback.classic.encoder.JsonEncoder'],
  summary: "Formats an event as Logback's own JsonEncoder does.",
  attributes: {
    withSequenceNumber: shows('sequenceNumber, which is always 0, as in Logback without a generator'),
    withTimestamp: shows('the time in milliseconds'),
    withNanoseconds: shows('the nanoseconds within the second'),
    withLevel: shows('the level'),
    withThreadName: shows("the thread's name"),
    withLoggerName: shows("the logger's name"),
    withContext: shows("the configuration's name, start time and context properties"),
    withMarkers: shows('the marker'),
    withMDC: shows('the MDC'),
    withKVPList: shows("the event's fields"),
    withMessage: shows('the message as it was given, with its placeholders unfilled'),
    withFormattedMessage: shows('the message with its placeholders filled', false),
    withArguments: shows('the arguments'),
    withThrowable: shows('the error'),
  },
  create(settings, context) {
    const mdc = compileLine(object([mdcMembers({ write: encoder.stringified })], true));
    const loggerContext = object([
      ['name', encoder.quote(context.contextName)],
      ['birthdate', `${Math.floor(performance.timeOrigin)}`],
      ...contextMembers('properties', context),
    ]);
    const members: [shown: boolean, ...Named][] = [
      [settings.withSequenceNumber, 'sequenceNumber', '0'],
      [settings.withTimestamp, 'timestamp', epoch('millis', true)],
      [settings.withNanoseconds, 'nanoseconds', epoch('secs.nanos')],
      [settings.withLevel, 'level', levelName],
      [settings.withThreadName, 'threadName', encoder.quote(THREAD_NAME)],
      [settings.withLoggerName, 'loggerName', loggerValue()],
      [settings.withContext, 'context', loggerContext],
      [settings.withMarkers, 'markers', list((event) => [String(event.marker)], EventPart.marker)],
      [settings.withMDC, 'mdc', computed((event) => ` ${mdc(event)}`)],
      [settings.withKVPList, 'kvpList', list(fieldPairs, EventPart.fields | EventPart.child)],
      [settings.withMessage, 'message', encoder.text((event) => event.body.template)],
      [settings.withFormattedMessage, 'formattedMessage', encoder.message()],
      [
        settings.withArguments,
        'arguments',
        list(({ body }) => argumentsOf(body).map(([, arg]) => valueText(arg))),
      ],
      [settings.withThrowable, 'throwable', throwable],
    ];
    const node = object(
      members.map(([shown, name, value]) => [name, shown ? value : undefined]),
      true,
    );
    const line = compileLine(node, '\n');
    // Logback escapes a slash, which in JSON can only stand within a string.
    return { format: (event) => line(event).replaceAll('/', '\\/'), contentType: 'application/json' };
  },
});
