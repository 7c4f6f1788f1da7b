import { THREAD_NAME } from '../../../system/thread';
import { errorMessage, errorType } from '../../../message/errors';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { keyValuePair } from '../../../plugins/pairs';
import { definePlugin } from '../../../plugins/plugin';
import { encoder } from '../logstash/provider';
import { levelName, tagsValue, timestampValue } from '../logstash/standard';
import { wholeTrace } from '../logstash/throwable-converter';
import { compileLine } from '../engine/compile';
import {
  CacheKey,
  fieldMembers,
  mdcMembers,
  type Member,
  type Named,
  type Node,
  object,
} from '../engine/nodes';
import { includeTraceIds, traceIdValue } from '../trace-ids';
import { outermost, WITH_ERROR } from '../template/error-resolvers';

/** The members that ECS has for an error, each after a prefix. */
export function errorMembers(prefix: string, stackTraceAsArray = false): Named[] {
  const lines = encoder.data((event) => wholeTrace(event).split('\n'), WITH_ERROR);
  return [
    [`${prefix}type`, encoder.text((event) => errorType(outermost(event)), WITH_ERROR)],
    [`${prefix}message`, encoder.text((event) => errorMessage(outermost(event)), WITH_ERROR)],
    [`${prefix}stack_trace`, stackTraceAsArray ? lines : encoder.text(wholeTrace, WITH_ERROR)],
  ];
}

/** A constant text from the configuration. The member is left out if the text was not given. */
export function ifGiven(text: string | undefined): Node {
  return text === undefined ? undefined : encoder.quote(text);
}

/** The members that come from the MDC, as strings, and from the event's fields. */
export const namedValues: readonly Member[] = [
  mdcMembers({ write: encoder.stringified }),
  ...fieldMembers({ write: encoder.value }),
];

const origin = encoder.data(
  ({ location }) =>
    location && {
      origin: { file: { name: location.fileName, line: location.line }, function: location.methodName },
    },
);

export const ecsLayout = definePlugin({
  kind: 'layout',
  name: 'EcsLayout',
  aliases: ['co.elastic.logging.logback.EcsEncoder'],
  summary: "Formats an event with the members of Elastic's own layout and encoder.",
  attributes: {
    serviceName: attr.string('The value of service.name.'),
    serviceVersion: attr.string('The value of service.version.'),
    serviceEnvironment: attr.string('The value of service.environment.'),
    serviceNodeName: attr.string('The value of service.node.name.'),
    eventDataset: attr.string("The value of event.dataset. The service's name if absent."),
    includeMarkers: attr.boolean('Shows the marker and its ancestors, as tags.').default(false),
    includeOrigin: attr.boolean('Shows where each call was made.').default(false),
    includeTraceIds,
    stackTraceAsArray: attr.boolean('Writes a stack trace as an array of its lines.').default(false),
  },
  children: {
    pairs: child.many({ ...keyValuePair, aliases: ['additionalField'] }, 'More members.'),
  },
  create(settings, context) {
    if (settings.includeOrigin) context.useLocation();
    const node = object([
      ['@timestamp', timestampValue('[ISO_INSTANT]', undefined)],
      ['log.level', levelName],
      ['message', encoder.message()],
      ['ecs.version', '"1.2.0"'],
      ['tags', settings.includeMarkers ? tagsValue : undefined],
      ['service.name', ifGiven(settings.serviceName)],
      ['service.version', ifGiven(settings.serviceVersion)],
      ['service.environment', ifGiven(settings.serviceEnvironment)],
      ['service.node.name', ifGiven(settings.serviceNodeName)],
      ['event.dataset', ifGiven(settings.eventDataset ?? settings.serviceName)],
      ['process.thread.name', encoder.quote(THREAD_NAME)],
      ['log.logger', encoder.text((event) => event.loggerName, { by: CacheKey.logger })],
      ['trace.id', settings.includeTraceIds ? traceIdValue('traceId') : undefined],
      ['span.id', settings.includeTraceIds ? traceIdValue('spanId') : undefined],
      ...settings.pairs.map(({ key, value }): Member => [key, encoder.lookups(value, context)]),
      ...namedValues,
      ['log', settings.includeOrigin ? origin : undefined],
      ...errorMembers('error.', settings.stackTraceAsArray),
    ]);
    return { format: compileLine(node, '\n'), contentType: 'application/json' };
  },
});
