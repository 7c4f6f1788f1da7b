import { encoded, type Layout } from '../../../core/components';
import { attr } from '../../../plugins/attributes';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { deliver } from '../../delivery/deliver';
import { withoutSecrets } from '../../delivery/reporter';
import { bytesOf, type Payload } from '../../delivery/transport';
import { jsonLayoutSlot, orJson } from '../default-layout';
import { joined, unwrap, wrap } from '../records';
import { batchRecords } from './batch-records';
import { headerSecrets } from './credentials';
import type { Headers } from './endpoint';
import { headerValue, httpAttributes, httpChildren, urlAttribute } from './settings';
import { expectSuccess } from './status';
import { type HttpProtocol, httpTransport } from './transport';

const DEFAULT_BATCH_SIZE = 500;

const attributes = {
  url: urlAttribute('Where the requests go.').required(),
  method: attr.choice('The method of each request.', ['POST', 'PUT', 'PATCH']).default('POST'),
  batchFormat: attr.choice('How several events share a request. LINES if only batchSize is given.', [
    'LINES',
    'JSON_ARRAY',
  ]),
  ...httpAttributes,
  batchSize: attr.integer('The most events in a request: 1 if absent, or 500 with a batchFormat.', {
    min: 1,
  }),
};

const children = { layout: jsonLayoutSlot, ...httpChildren };

type Settings = Values<typeof attributes> & Values<typeof children>;

const batchSizeOf = ({ batchSize, batchFormat }: Settings): number =>
  batchSize ?? (batchFormat ? DEFAULT_BATCH_SIZE : 1);
const formatOf = (settings: Settings): Settings['batchFormat'] =>
  settings.batchFormat ?? (batchSizeOf(settings) > 1 ? 'LINES' : undefined);
const hasLookup = ({ value }: { value: string }): boolean => value.includes('${');

function endsLine(record: Payload): boolean {
  return typeof record === 'string' ? record.endsWith('\n') : record.at(-1) === 0x0a;
}

function bodyOf(records: readonly Payload[], format: Settings['batchFormat']): Buffer {
  if (format === undefined) return bytesOf(records[0] as Payload);
  if (format === 'LINES')
    return joined(records.flatMap((record) => (endsLine(record) ? record : [record, '\n'])));
  return joined([...records.flatMap((record, index) => [index === 0 ? '[' : ',', record]), ']']);
}

function contentTypeOf(
  { contentType = 'text/plain', charset }: Layout,
  format: Settings['batchFormat'],
): string {
  if (contentType === 'application/json' && format === 'LINES') return 'application/x-ndjson';
  return `${format === 'JSON_ARRAY' ? 'application/json' : contentType}; charset=${charset?.name ?? 'UTF-8'}`;
}

export const httpAppender = definePlugin({
  kind: 'appender',
  name: 'Http',
  summary: 'Sends events to a URL, one in each request or in batches.',
  attributes,
  children,
  check(settings, context) {
    const dynamic = settings.headers.find(hasLookup);
    if (dynamic && batchSizeOf(settings) > 1)
      context.warn(
        `the header "${dynamic.name}" is looked up for each event, so each has a request of its own`,
      );
  },
  create(settings, context) {
    const layout = orJson(settings.layout, context);
    const format = formatOf(settings);
    const lookups = settings.headers
      .filter(hasLookup)
      .map(({ name, value }) => ({ name, valueOf: context.lookups(value) }));
    const recordOf = format ? batchRecords(layout, format) : layout.format.bind(layout);
    const plain: HttpProtocol<Payload> = {
      kind: 'http',
      urls: [settings.url],
      headers: { 'content-type': contentTypeOf(layout, format) },
      encode: (event) => encoded(layout, recordOf(event)),
      send: async (endpoint, batch, attempt) =>
        expectSuccess(await endpoint.send(bodyOf(batch, format), attempt)),
    };
    const withOwnHeaders: HttpProtocol<Payload> = {
      ...plain,
      kind: 'http with headers',
      encode: (event) =>
        wrap(
          Object.fromEntries(lookups.map(({ name, valueOf }) => [name, headerValue(valueOf(event))])),
          plain.encode(event),
        ),
      async send(endpoint, [payload], attempt) {
        const [headers, record] = unwrap<Headers>(payload as Payload);
        const response = await endpoint.send(bodyOf([record], format), attempt, headers);
        // A value that was looked up may be a credential, which the server may repeat.
        expectSuccess({ ...response, body: withoutSecrets(response.body, headerSecrets(headers)).message });
      },
    };
    const all = { ...settings, batchSize: lookups.length > 0 ? 1 : batchSizeOf(settings) };
    return deliver(httpTransport(lookups.length > 0 ? withOwnHeaders : plain, all), all, context);
  },
});
