import type { Layout } from '../../../core/components';
import type { Marker } from '../../../core/marker';
import { LOGGER_CLASS, THREAD_ID, THREAD_NAME, THREAD_PRIORITY } from '../../../system/thread';
import { dataText } from '../../../message/text';
import { attr } from '../../../plugins/attributes';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Values } from '../../../plugins/plugin';
import {
  documentAttributes,
  documentChildren,
  endings,
  markerOf,
  sourceOf,
  thrownOf,
} from '../../documents/event-document';
import { compileBanner } from '../../pattern/pattern-layout';
import { compileLine } from '../engine/compile';
import {
  CacheKey,
  computed,
  fieldMembers,
  EventPart,
  mdcMembers,
  type Member,
  type Node,
  object,
} from '../engine/nodes';
import { compilePretty } from '../engine/pretty';
import { ValueEncoder } from '../engine/value-encoder';
import { WITH_ERROR } from '../template/error-resolvers';
import { epoch } from '../template/event-resolvers';
import { textOrObject } from '../template/message-resolvers';

const attributes = {
  complete: attr.boolean('Make each file one JSON array.').default(false),
  header: attr.template('A pattern that opens a complete file.').default('['),
  footer: attr.template('A pattern that closes a complete file.').default(']'),
  propertiesAsList: attr.boolean('Write the MDC as a list of keys and values.').default(false),
  objectMessageAsJsonObject: attr
    .boolean('For a call with fields and no text, write the fields as the message.')
    .default(false),
  ...documentAttributes,
};

type Settings = Values<typeof attributes> & Values<typeof documentChildren>;

const encoder = new ValueEncoder();

function contextMap({ properties, propertiesAsList }: Settings): Node {
  if (!properties) return undefined;
  if (!propertiesAsList) return object([mdcMembers({ write: encoder.stringified, sorted: true })], true);
  return computed(({ mdc }) =>
    encoder.value(mdc.keys.toSorted().map((key) => ({ key, value: dataText(mdc.get(key)) }))),
  );
}

function ownMembers(settings: Settings): Member[] {
  const time: Member = settings.includeTimeMillis
    ? ['timeMillis', epoch('millis', true)]
    : [
        'instant',
        object([
          ['epochSecond', epoch('secs', true)],
          ['nanoOfSecond', epoch('secs.nanos')],
        ]),
      ];
  // When the MDC is written as a list, Log4j puts the instant later in the record.
  const late = settings.properties && settings.propertiesAsList && !settings.includeTimeMillis;
  return [
    ...(late ? [] : [time]),
    ['thread', encoder.quote(THREAD_NAME)],
    ['level', encoder.text((event) => event.level.name, { by: CacheKey.level })],
    ['loggerName', encoder.data((event) => event.loggerName || undefined, { by: CacheKey.logger })],
    ['marker', encoder.data((event) => markerOf(event.marker as Marker), { needs: EventPart.marker })],
    ['message', settings.objectMessageAsJsonObject ? textOrObject(encoder) : encoder.message()],
    ['thrown', encoder.data((event) => thrownOf(event.error, settings), WITH_ERROR)],
    ['contextStack', encoder.data((event) => event.ndc, { needs: EventPart.ndc })],
    ['endOfBatch', computed((event) => `${event.endOfBatch}`)],
    ['loggerFqcn', encoder.quote(LOGGER_CLASS)],
    ...(late ? [time] : []),
    ['contextMap', contextMap(settings)],
    ['threadId', `${THREAD_ID}`],
    ['threadPriority', `${THREAD_PRIORITY}`],
    [
      'source',
      settings.locationInfo ? encoder.data(({ location }) => location && sourceOf(location)) : undefined,
    ],
  ];
}

function framing(
  settings: Settings,
  context: PluginContext,
): Pick<Layout, 'header' | 'footer' | 'separator'> {
  const { line } = endings(settings);
  const header = compileBanner(settings.header, context, 'header');
  const footer = compileBanner(settings.footer, context, 'footer');
  return {
    header: () => (header?.() ?? '') + line,
    footer: () => line + (footer?.() ?? '') + line,
    separator: ', ',
  };
}

export const jsonLayout = definePlugin({
  kind: 'layout',
  name: 'JsonLayout',
  summary: "Writes an event as JSON, under Log4j's names. It is indented unless compact is set.",
  attributes,
  children: documentChildren,
  create(settings, context) {
    if (settings.locationInfo) context.useLocation();
    const node = object([
      ...ownMembers(settings),
      ...fieldMembers({ write: encoder.value }, ({ body: { text, fields } }) =>
        settings.objectMessageAsJsonObject && text === '' ? undefined : fields,
      ),
      ...settings.additionalFields.map(({ key, value }): Member => [key, encoder.lookups(value, context)]),
    ]);
    return {
      format: (settings.compact ? compileLine : compilePretty)(node, endings(settings).event),
      ...(settings.complete && framing(settings, context)),
      charset: settings.charset,
      contentType: 'application/json',
    };
  },
});
