import { randomBytes } from 'node:crypto';
import type { LogEvent } from '../../../core/event';
import { quoteJson } from '../../../message/json';
import { attr } from '../../../plugins/attributes';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { status } from '../../../status/status-logger';
import { deliver } from '../../delivery/deliver';
import { jsonLayoutSlot, orJson } from '../default-layout';
import { checkUrl, httpAttributes, httpChildren, parseUrl } from '../http/settings';
import { expectSuccess } from '../http/status';
import { httpTransport } from '../http/transport';
import { joined, payloadText } from '../records';
import { bulkUrl, indexOf, readBulkAnswer } from './bulk';
import { type Post, postKeepingConflicts } from './conflicts';
import { documentOf } from './document';
import { compileIndexName } from './index-name';

const attributes = {
  url: attr
    .list('One or more nodes. One is used until it fails.')
    .alias('urls', 'nodes')
    .secret()
    .map((urls) => urls.map(checkUrl))
    .required(),
  index: attr
    .template('The index, alias or data stream. It may hold a date, as in logs-%d{yyyy.MM.dd}, and lookups.')
    .alias('dataStream')
    .required(),
  timeZone: attr.zone('The zone of the date in the name. UTC if absent.'),
  pipeline: attr.string('An ingest pipeline for the documents.'),
  apiKey: attr.string('An API key, in its encoded form.').secret(),
  deduplicate: attr
    .boolean('Gives each document an id, so that one that is sent twice is stored once.')
    .default(true),
  keepConflicts: attr
    .boolean("Stores a document that the index's mapping refuses in a plainer form, with its fields as text.")
    .default(true),
  includeTraceIds: attr
    .boolean('Adds trace.id and span.id, by which Elastic links logs to traces.')
    .default(true),
  ...httpAttributes,
};

type Settings = Values<typeof attributes>;

/** Compiles the line that precedes a document. `create` is the one action that a data stream takes. */
function compileAction(settings: Settings, context: PluginContext): (event: LogEvent) => string {
  const index = compileIndexName(settings.index.trim(), context, settings.timeZone);
  // Ids that share a prefix and rise are the cheapest for Lucene to look up.
  const prefix = randomBytes(12).toString('base64url');
  let count = 0;
  const id = (): string =>
    settings.deduplicate ? `,"_id":"${prefix}${(count++).toString(36).padStart(8, '0')}"` : '';
  return (event) => `{"create":{"_index":${quoteJson(index(event))}${id()}}}\n`;
}

export const elasticsearchAppender = definePlugin({
  kind: 'appender',
  name: 'Elasticsearch',
  aliases: ['OpenSearch'],
  summary: 'Stores events in Elasticsearch or OpenSearch, through the _bulk API.',
  attributes,
  children: { layout: jsonLayoutSlot, ...httpChildren },
  check(settings, context) {
    compileIndexName(settings.index.trim(), context, settings.timeZone);
    if (settings.url.length === 0) context.error('name at least one node', { attribute: 'url' });
    if ([settings.apiKey, settings.token, settings.username].filter(Boolean).length > 1)
      context.error('give only one of apiKey, token and username');
  },
  create(settings, context) {
    const { apiKey, pipeline } = settings;
    const layout = orJson(settings.layout, context);
    const action = compileAction(settings, context);
    const choice = settings.index.includes('${') ? 'lookup' : settings.index.includes('%') ? 'date' : 'fixed';
    let warned = false;
    const warnOnce = (reason: string): void => {
      if (!warned)
        status.warn(context.name, `events that do not fit the mapping are stored as text: ${reason}`);
      warned = true;
    };
    const transport = httpTransport<string>(
      {
        kind: 'bulk',
        urls: settings.url.map((url) => bulkUrl(parseUrl(url), pipeline)),
        headers: {
          'content-type': 'application/x-ndjson',
          ...(apiKey && { authorization: `ApiKey ${apiKey}` }),
        },
        encode: (event) =>
          action(event) + documentOf(payloadText(layout.format(event)), event, settings.includeTraceIds),
        send(endpoint, batch, attempt) {
          const post: Post = async (payloads) => {
            const answer = await endpoint.send(joined(payloads), attempt);
            expectSuccess(answer);
            return readBulkAnswer(answer.body, payloads, choice);
          };
          return settings.keepConflicts ? postKeepingConflicts(batch, post, warnOnce) : post(batch);
        },
      },
      settings,
    );
    return deliver((reports) => ({ ...transport(reports), laneOf: indexOf }), settings, context);
  },
});
