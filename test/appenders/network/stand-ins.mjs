import { ok, strictEqual } from 'node:assert';
import { unzipSync } from 'node:zlib';
import { decodeRequest } from './otlp-protobuf.mjs';
import { startHttpServer } from './servers.mjs';

// Each of these is written from the published API of the real thing, and refuses what that would.

/** Reads a message by the rules of GELF 1.1. `__id` is refused too, as Graylog discards that field. */
export function readGelf(text) {
  const message = JSON.parse(text);
  const { version, host, short_message, full_message = '', timestamp, level, ...additional } = message;
  strictEqual(version, '1.1');
  ok(host && short_message.trim() && typeof full_message === 'string');
  ok(typeof timestamp === 'number' && level >= 0 && level <= 7);
  for (const [name, value] of Object.entries(additional))
    ok(
      /^_[\w.-]+$/.test(name) && !/^__?id$/.test(name) && /^(string|number)$/.test(typeof value),
      `bad field ${name}`,
    );
  return message;
}

/** The messages that are whole among GELF datagrams. */
export function assembleGelf(datagrams) {
  const partial = new Map();
  const whole = datagrams.flatMap((datagram) => {
    if (datagram.readUInt16BE(0) !== 0x1e0f) return [datagram];
    const [id, index, count] = [datagram.toString('hex', 2, 10), datagram[10], datagram[11]];
    ok(index < count && count <= 128);
    const chunks = partial.get(id) ?? partial.set(id, []).get(id);
    chunks[index] = datagram.subarray(12);
    return chunks.filter(Boolean).length === count ? [Buffer.concat(chunks)] : [];
  });
  return whole.map((bytes) => readGelf(bytes[0] === 0x7b ? bytes : unzipSync(bytes)));
}

/** Graylog's GELF HTTP input. It takes 64 KB at most, and without `bulk` only the first line of a request. */
export async function startGraylog({ bulk = false, keys } = {}) {
  const received = [];
  const answer = ({ method, url, body }) => {
    if (method !== 'POST' || url !== '/gelf') return { status: 404 };
    if (Buffer.byteLength(body) > 65_536) return { status: 413 };
    received.push(...body.split('\n', bulk ? undefined : 1).map(readGelf));
    return { status: 202 };
  };
  const server = await startHttpServer(answer, { keys });
  return { ...server, received, messages: () => received.map((each) => each.short_message) };
}

const INDEX_NAME = /^(?![-_+]|\.\.?$)[^A-Z\\/*?"<>| ,#:]{1,255}$/;

/**
 * The `_bulk` API of Elasticsearch. Names that start with `logs-` and have two more parts are data streams.
 * `judge(document)` may give the `[status, type, reason]` with which an item fails.
 */
export async function startElasticsearch({ judge = () => {}, authorization } = {}) {
  const documents = [];
  function perform(action, { _index, _id }, line) {
    if (!INDEX_NAME.test(_index)) return [400, 'invalid_index_name_exception'];
    if (!/^\{.*\}$/s.test(line)) return [400, 'document_parsing_exception'];
    const source = JSON.parse(line);
    if (/^logs-\w+-\w+$/.test(_index) && (action !== 'create' || !source['@timestamp']))
      return [400, 'illegal_argument_exception'];
    if (_id && documents.some((each) => each._id === _id && each._index === _index))
      return [409, 'version_conflict_engine_exception'];
    const failure = judge(source);
    if (!failure) documents.push({ _index, _id, source });
    return failure ?? [201];
  }
  const server = await startHttpServer(({ method, url, headers, body }) => {
    if (headers.authorization !== authorization)
      return { status: 401, body: { error: `unable to authenticate with [${headers.authorization}]` } };
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    if (method !== 'POST' || pathname !== '/_bulk') return { status: 405 };
    if (!/^application\/(x-nd)?json/.test(headers['content-type'])) return { status: 406 };
    for (const name of searchParams.keys()) ok(['filter_path', 'pipeline'].includes(name), name);
    ok(body.endsWith('\n'), 'the bulk request must be terminated by a newline');
    const lines = body.slice(0, -1).split('\n');
    const items = [];
    while (lines.length > 0) {
      const [[action, target]] = Object.entries(JSON.parse(lines.shift()));
      ok(
        ['create', 'index'].includes(action) && Object.keys(target).every((key) => /^_i(ndex|d)$/.test(key)),
      );
      const [status, type, reason = 'the stand-in says so'] = perform(action, target, lines.shift());
      items.push({ [action]: { status, error: type && { type, reason } } });
    }
    return { body: { items } };
  });
  return { ...server, documents, messages: () => documents.map(({ source }) => source.message) };
}

const ANY_VALUE = {
  stringValue: (text) => (strictEqual(typeof text, 'string'), text),
  boolValue: (truth) => (strictEqual(typeof truth, 'boolean'), truth),
  intValue: (digits) => BigInt(digits),
  doubleValue: Number,
  arrayValue: ({ values }) => values.map(readValue),
  kvlistValue: ({ values }) => readPairs(values),
};

function readValue(value) {
  const [[kind, content] = [], ...others] = Object.entries(value);
  strictEqual(others.length, 0);
  return kind ? ANY_VALUE[kind](content) : null;
}

function readPairs(pairs) {
  strictEqual(new Set(pairs.map(({ key }) => key)).size, pairs.length, 'keys must be unique');
  return Object.fromEntries(pairs.map(({ key = '', value }) => [key, readValue(value)]));
}

function readRecord(record) {
  const { timeUnixNano, observedTimeUnixNano, severityNumber, severityText, body, attributes, ...trace } =
    record;
  const { traceId = '', spanId = '', flags = 0, ...unknown } = trace;
  ok(/^\d{19}$/.test(timeUnixNano) && /^\d{19}$/.test(observedTimeUnixNano));
  ok(severityNumber >= 1 && severityNumber <= 24 && typeof severityText === 'string');
  ok(/^([\da-f]{32})?$/i.test(traceId) && /^([\da-f]{16})?$/i.test(spanId) && Number.isInteger(flags));
  strictEqual(Object.keys(unknown).join(), '');
  return { ...record, body: readValue(body), attributes: readPairs(attributes) };
}

/** An OTLP/HTTP collector that reads JSON and Protobuf. Whole numbers come as BigInts. `answer` may take over a request. */
export async function startCollector(answer = () => {}, options = {}) {
  const records = [];
  const server = await startHttpServer((request) => {
    if (request.method !== 'POST' || request.url !== '/v1/logs') return { status: 404 };
    const isBinary = request.headers['content-type'] === 'application/x-protobuf';
    if (!isBinary && request.headers['content-type'] !== 'application/json') return { status: 415 };
    const special = answer(request);
    if (special) return special;
    const { resourceLogs } = isBinary ? decodeRequest(request.bytes) : JSON.parse(request.body);
    for (const { resource, scopeLogs } of resourceLogs)
      for (const { scope, logRecords } of scopeLogs)
        for (const record of logRecords)
          records.push({
            ...readRecord(record),
            scope: scope.name,
            resource: readPairs(resource.attributes),
          });
    return isBinary ? {} : { body: {} };
  }, options);
  return { ...server, records, messages: () => records.map(({ body }) => body) };
}
