import { hostname } from 'node:os';
import type { Layout } from '../../../core/components';
import { THREAD_NAME } from '../../../system/thread';
import { errorSummary } from '../../../message/errors';
import { stackTraceText } from '../../../message/stack-trace';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import { keyValuePair } from '../../../plugins/pairs';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { compileLine } from '../engine/compile';
import {
  CacheKey,
  choosing,
  computed,
  fieldMembers,
  EventPart,
  mdcMembers,
  type Member,
  type Naming,
  type Node,
  object,
  optional,
} from '../engine/nodes';
import { plainJson } from '../engine/plain';
import { ValueEncoder } from '../engine/value-encoder';
import { messageOr } from '../template/message-resolvers';
import type { PatternSelector } from '../../pattern/selectors';
import { syslogSeverity } from '../../syslog/record';
import { gelfName, gelfNaming } from './naming';

const attributes = {
  host: attr.string("The value of `host`. The machine's name if absent."),
  compressionType: attr.choice('How large records are compressed. GZIP if absent, or OFF with a delimiter.', [
    'GZIP',
    'ZLIB',
    'OFF',
  ]),
  compressionThreshold: attr.size('Only records of more bytes than this are compressed.').default(1024),
  includeStacktrace: attr
    .boolean("Gives an error's stack trace, and not just its class and message.")
    .default(true),
  includeNullDelimiter: attr
    .boolean("Ends each record with a NUL, as Graylog's TCP input needs.")
    .default(false),
  includeNewLineDelimiter: attr.boolean('Ends each record with a line break.').default(false),
  includeThreadContext: attr.boolean('Shows the MDC.').default(true),
  threadContextIncludes: attr.list('The only keys of the MDC to show.'),
  threadContextExcludes: attr.list('Keys of the MDC to leave out.'),
  threadContextPrefix: attr.string('Goes before each key of the MDC.'),
  includeMapMessage: attr.boolean('Shows the fields of the call and of the child logger.').default(true),
  mapMessageIncludes: attr.list('The only fields to show.'),
  mapMessageExcludes: attr.list('Fields to leave out.'),
  mapPrefix: attr.string("Goes before each field's name."),
  messagePattern: attr.template('A pattern for `full_message`, which otherwise holds the error.'),
  omitEmptyFields: attr.boolean('Leaves out additional fields whose value is empty.').default(false),
  charset: attr.ignored('GELF is always UTF-8.'),
};

const children = {
  pairs: child.many(keyValuePair, 'Additional fields.'),
  selector: child.one<PatternSelector>('patternSelector', 'Chooses the pattern for `full_message`.'),
};

type Settings = Values<typeof attributes> & Values<typeof children>;

const encoder = new ValueEncoder();

function fullMessage(
  { messagePattern, selector, includeStacktrace }: Settings,
  context: PluginContext,
): Node {
  if (!messagePattern && !selector) {
    const show = includeStacktrace ? stackTraceText : errorSummary;
    return encoder.text((event) => show(event.error as Error), { needs: EventPart.error });
  }
  const { patternLayout } =
    require('../../pattern/pattern-layout') as typeof import('../../pattern/pattern-layout');
  const { format } = patternLayout.create(
    { pattern: messagePattern, selector, alwaysWriteExceptions: includeStacktrace, replacements: [] },
    context,
  );
  return encoder.text((event) => format(event) as string);
}

function additionalFields(settings: Settings, context: PluginContext): Member[] {
  const kept = (json: string | undefined): string | undefined => (json === '""' ? undefined : json);
  const naming = (prefix?: string, includes?: string[], excludes?: string[]): Naming => {
    const gelf = gelfNaming(encoder, prefix, choosing(includes, excludes));
    return settings.omitEmptyFields ? { ...gelf, write: (value) => kept(gelf.write(value)) } : gelf;
  };
  const members = settings.pairs.map(({ key, value }): Member => {
    const node = encoder.lookups(value, context);
    return [
      `_${gelfName(key)}`,
      settings.omitEmptyFields ? optional((event) => kept(plainJson(node, event))) : node,
    ];
  });
  if (settings.includeThreadContext) {
    const mdc = naming(
      settings.threadContextPrefix,
      settings.threadContextIncludes,
      settings.threadContextExcludes,
    );
    members.push(mdcMembers({ ...mdc, sorted: true }));
  }
  if (settings.includeMapMessage)
    members.push(
      ...fieldMembers(naming(settings.mapPrefix, settings.mapMessageIncludes, settings.mapMessageExcludes)),
    );
  return members;
}

function compressing(format: Layout['format'], type: 'GZIP' | 'ZLIB', threshold: number): Layout['format'] {
  return (event) => {
    const record = format(event);
    // No character takes more than three bytes, which spares counting them for most records.
    if (record.length * 3 <= threshold || Buffer.byteLength(record) <= threshold) return record;
    const zlib = require('node:zlib') as typeof import('node:zlib');
    return type === 'GZIP' ? zlib.gzipSync(record) : zlib.deflateSync(record);
  };
}

export const gelfLayout = definePlugin({
  kind: 'layout',
  name: 'GelfLayout',
  summary: 'Formats an event in the Graylog Extended Log Format 1.1.',
  attributes,
  children,
  create(settings, context) {
    const ending =
      (settings.includeNullDelimiter ? '\0' : '') + (settings.includeNewLineDelimiter ? '\n' : '');
    const compression = settings.compressionType ?? (ending ? 'OFF' : 'GZIP');
    if (compression !== 'OFF' && settings.includeNullDelimiter)
      context.error(
        'compressed records hold NULs, so they cannot be delimited by one; set compressionType="OFF"',
        {
          attribute: 'compressionType',
        },
      );
    const members: Member[] = [
      ['version', '"1.1"'],
      ['host', encoder.quote(settings.host ?? hostname())],
      ['timestamp', computed((event) => (event.time / 1000).toFixed(3), { by: CacheKey.time })],
      ['level', computed((event) => `${syslogSeverity(event.level)}`, { by: CacheKey.level })],
      ['_thread', encoder.quote(THREAD_NAME)],
      ['_logger', encoder.text((event) => event.loggerName, { by: CacheKey.logger })],
      ...additionalFields(settings, context),
      ['full_message', fullMessage(settings, context)],
      // Graylog discards a record whose short_message is blank.
      ['short_message', messageOr(encoder, '-')],
    ];
    const format = compileLine(object(members), ending);
    return {
      format:
        compression === 'OFF' ? format : compressing(format, compression, settings.compressionThreshold),
      contentType: 'application/json',
    };
  },
});
