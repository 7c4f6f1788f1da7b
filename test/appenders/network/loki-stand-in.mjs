import { ok, strictEqual } from 'node:assert';
import { startHttpServer } from './servers.mjs';

const NAME = /^(?!__)[a-zA-Z_]\w*$/;
const WEEK = 7 * 86_400_000;

/** Joins complaints as Loki's distributor does. */
function grouped(complaints) {
  const counts = new Map();
  for (const each of complaints) counts.set(each, (counts.get(each) ?? 0) + 1);
  return complaints.length === 1
    ? complaints[0]
    : Array.from(counts, ([text, count]) => `${count} errors like: ${text}`).join('; ');
}

function complaintAbout(stream, [time, line, metadata = {}]) {
  const size = Buffer.byteLength(line);
  if (Number(time) / 1e6 < new Date().getTime() - WEEK)
    return `entry for stream '${stream}' has timestamp too old: ${time}, oldest acceptable timestamp is: …`;
  if (size > 262_144)
    return `Max entry size '262144' bytes exceeded for stream '${stream}' while adding an entry with length '${size}' bytes`;
  if (Buffer.byteLength(Object.entries(metadata).flat().join('')) > 65_536)
    return `stream '${stream}' has structured metadata too large`;
  if (Object.keys(metadata).length > 128) return `stream '${stream}' has too many structured metadata labels`;
}

/**
 * Loki's push API in JSON, with its default limits, written from its documentation and source. As Loki does, it
 * stores the valid entries of a request that it answers with 400, and ignores an entry that it has already.
 */
export async function startLoki(answer = () => {}) {
  const entries = [];
  const seen = new Set();
  const server = await startHttpServer((request) => {
    if (request.method !== 'POST' || request.url !== '/loki/api/v1/push') return { status: 404 };
    strictEqual(request.headers['content-type'], 'application/json');
    const special = answer(request);
    if (special) return special;
    const complaints = [];
    for (const { stream: labels, values } of JSON.parse(request.body).streams) {
      const pairs = Object.entries(labels);
      ok(pairs.length >= 1 && pairs.length <= 15, `${pairs.length} labels`);
      for (const [name, value] of pairs)
        ok(NAME.test(name) && value && Buffer.byteLength(value) <= 2048, name);
      for (const entry of values) {
        const [time, line, metadata] = entry;
        ok(/^\d{19}$/.test(time) && typeof time === 'string' && typeof line === 'string');
        for (const [name, value] of Object.entries(metadata ?? {}))
          ok(NAME.test(name) && typeof value === 'string');
        const complaint = complaintAbout(JSON.stringify(labels), entry);
        const key = JSON.stringify([labels, entry]);
        if (complaint) complaints.push(complaint);
        else if (!seen.has(key)) entries.push({ labels, time, line, metadata });
        seen.add(key);
      }
    }
    return complaints.length > 0 ? { status: 400, body: grouped(complaints) } : { status: 204 };
  });
  return { ...server, entries, messages: () => entries.map(({ line }) => line) };
}
