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
import { BY, computed, fieldMembers, HAS, mdcMembers, type Member, type Node, object } from '../engine/nodes';
import { compilePretty } from '../engine/pretty';
import { Writing } from '../engine/value-encoder';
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

const writing = new Writing();

function contextMap({ properties, propertiesAsList }: Settings): Node {
  if (!properties) return undefined;
  if (!propertiesAsList) return object([mdcMembers({ write: writing.stringified, sorted: true })], true);
  return computed(({ mdc }) =>
    writing.value(mdc.keys.toSorted().map((key) => ({ key, value: dataText(mdc.get(key)) }))),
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
  // With the MDC as a list, Log4j writes the instant late.
  const late = settings.properties && settings.propertiesAsList && !settings.includeTimeMillis;
  return [
    ...(late ? [] : [time]),
    ['thread', writing.quote(THREAD_NAME)],
    ['level', writing.text((event) => event.level.name, { by: BY.level })],
    ['loggerName', writing.data((event) => event.loggerName || undefined, { by: BY.logger })],
    ['marker', writing.data((event) => markerOf(event.marker as Marker), { needs: HAS.marker })],
    ['message', settings.objectMessageAsJsonObject ? textOrObject(writing) : writing.message()],
    ['thrown', writing.data((event) => thrownOf(event.error, settings), WITH_ERROR)],
    ['contextStack', writing.data((event) => event.ndc, { needs: HAS.ndc })],
    ['endOfBatch', computed((event) => `${event.endOfBatch}`)],
    ['loggerFqcn', writing.quote(LOGGER_CLASS)],
    ...(late ? [time] : []),
    ['contextMap', contextMap(settings)],
    ['threadId', `${THREAD_ID}`],
    ['threadPriority', `${THREAD_PRIORITY}`],
    [
      'source',
      settings.locationInfo ? writing.data(({ location }) => location && sourceOf(location)) : undefined,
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
      ...fieldMembers({ write: writing.value }, ({ body: { text, fields } }) =>
        settings.objectMessageAsJsonObject && text === '' ? undefined : fields,
      ),
      ...settings.additionalFields.map(({ key, value }): Member => [key, writing.lookups(value, context)]),
    ]);
    return {
      format: (settings.compact ? compileLine : compilePretty)(node, endings(settings).event),
      ...(settings.complete && framing(settings, context)),
      charset: settings.charset,
      contentType: 'application/json',
    };
  },
});
