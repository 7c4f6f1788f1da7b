import { hostname } from 'node:os';
import { THREAD_NAME } from '../../../system/thread';
import { attr } from '../../../plugins/attributes';
import { definePlugin } from '../../../plugins/plugin';
import { gelfNaming } from '../gelf/naming';
import { syslogSeverity } from '../../syslog/record';
import { encoder } from '../logstash/provider';
import { levelName, levelValue, loggerValue, tagsValue, timestampValue } from '../logstash/standard';
import { wholeTrace } from '../logstash/throwable-converter';
import { compileLine } from '../engine/compile';
import { CacheKey, computed, fieldMembers, mdcMembers, type Member, object } from '../engine/nodes';
import { WITH_ERROR } from '../template/error-resolvers';
import { messageOr } from '../template/message-resolvers';
import { includeTraceIds, traceIdValue } from '../trace-ids';
import { errorMembers, ifGiven, namedValues } from './ecs-layout';
import { withSpringMembers } from './spring-members';

/** One of Spring Boot's `logging.structured.…` properties, or else one of its `spring.application.…`. */
type Property = (name: string, ofApplication?: string) => string | undefined;

const thread = encoder.quote(THREAD_NAME);

const TRACE_MEMBERS: Member[] = [
  ['trace', object([['id', traceIdValue('traceId')]])],
  ['span', object([['id', traceIdValue('spanId')]])],
];

const FORMATS = {
  ecs: (property) => [
    ['@timestamp', timestampValue('[ISO_INSTANT]', undefined)],
    [
      'log',
      object([
        ['level', levelName],
        ['logger', loggerValue()],
      ]),
    ],
    ['process', encoder.value({ pid: process.pid, thread: { name: THREAD_NAME } })],
    [
      'service',
      object([
        ['name', ifGiven(property('ecs.service.name', 'name'))],
        ['version', ifGiven(property('ecs.service.version', 'version'))],
        ['environment', ifGiven(property('ecs.service.environment'))],
        ['node', object([['name', ifGiven(property('ecs.service.node-name'))]])],
      ]),
    ],
    ['message', encoder.message()],
    ...namedValues,
    ['error', object(errorMembers(''))],
    ['tags', tagsValue],
    ['ecs', '{"version":"8.11"}'],
  ],
  gelf: (property) => [
    ['version', '"1.1"'],
    ['short_message', messageOr(encoder, '-')],
    ['timestamp', computed(({ time }) => (time / 1000).toFixed(3), { by: CacheKey.time })],
    ['level', computed(({ level }) => `${syslogSeverity(level)}`, { by: CacheKey.level })],
    ['_level_name', levelName],
    ['_process_pid', `${process.pid}`],
    ['_process_thread_name', thread],
    // GELF requires a host, which Spring Boot leaves out when the application has no name.
    ['host', encoder.quote(property('gelf.host', 'name') ?? hostname())],
    ['_service_version', ifGiven(property('gelf.service.version', 'version'))],
    ['_log_logger', loggerValue()],
    mdcMembers(gelfNaming(encoder)),
    ...fieldMembers(gelfNaming(encoder)),
    ['full_message', encoder.text((event) => `${event.message}\n\n${wholeTrace(event)}`, WITH_ERROR)],
    ...errorMembers('_error_'),
  ],
  logstash: () => [
    ['@timestamp', timestampValue('[ISO_OFFSET_DATE_TIME]', undefined)],
    ['@version', '"1"'],
    ['message', encoder.message()],
    ['logger_name', loggerValue()],
    ['thread_name', thread],
    ['level', levelName],
    ['level_value', levelValue],
    ...namedValues,
    ['tags', tagsValue],
    ['stack_trace', encoder.text(wholeTrace, WITH_ERROR)],
  ],
} satisfies Record<string, (property: Property) => Member[]>;

export const structuredLogLayout = definePlugin({
  kind: 'layout',
  name: 'StructuredLogLayout',
  aliases: ['org.springframework.boot.logging.logback.StructuredLogEncoder'],
  summary: "Formats an event in one of Spring Boot's structured formats.",
  attributes: {
    format: attr.choice('The format.', ['ecs', 'gelf', 'logstash']).default('ecs'),
    includeTraceIds,
    charset: attr.charset('The character set. UTF-8 if absent.'),
  },
  check({ format, includeTraceIds: traced }, context) {
    if (traced && format !== 'ecs')
      context.error('it is only for format="ecs"', { attribute: 'includeTraceIds' });
  },
  create({ format, charset, includeTraceIds: traced }, context) {
    const property: Property = (name, ofApplication) =>
      context.variable(`spring:logging.structured.${name}`) ??
      (ofApplication && context.variable(`spring:spring.application.${ofApplication}`));
    const members: Member[] = [...FORMATS[format](property), ...(traced ? TRACE_MEMBERS : [])];
    const own = members.flatMap((member) => (Array.isArray(member) ? [member[0] as string] : []));
    return {
      format: withSpringMembers(compileLine(object(members), '\n'), format, own, context),
      charset,
      contentType: 'application/json',
    };
  },
});
