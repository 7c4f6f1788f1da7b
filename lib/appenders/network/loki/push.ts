// Loki's push API in JSON. An event waits in the queue as two lines: its stream's labels, and its entry.
import type { Verdicts } from '../../delivery/transport';
import { BlanketRefusal, type Post, Refusal } from '../transport-api';

/** Loki answers with this status when it discards everything from a tenant whose ingestion is blocked. */
const INGESTION_BLOCKED = 260;

/** The starts of Loki's messages that are about one entry, rather than a stream or the whole request. */
const ABOUT_ONE_ENTRY =
  /^(entry for stream .* has timestamp too|max entry size|stream .* (has|includes) (too many )?structured metadata)/i;

function requestBody(batch: readonly string[]): string {
  const streams = new Map<string, string[]>();
  for (const payload of batch) {
    const [labels = '', entry = ''] = payload.split('\n');
    if (!streams.get(labels)?.push(entry)) streams.set(labels, [entry]);
  }
  const items = Array.from(
    streams,
    ([labels, entries]) => `{"stream":${labels},"values":[${entries.join()}]}`,
  );
  return `{"streams":[${items.join()}]}`;
}

/** How many entries the text of a 400 says were rejected. Infinity if it does not say. */
function rejectedCount(text: string): number {
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
  // An ingester ends its complaint about a stream with a total.
  const totals = Array.from(text.matchAll(/total ignored: (\d+) out of/g), ([, count]) => Number(count));
  if (totals.length > 0) return sum(totals);
  // A distributor groups equal complaints as "3 errors like: …; 1 errors like: …", or gives a single one
  // bare.
  const groups = text.split(/; (?=\d+ errors like: )/).map((group) => {
    const [prefix = '', count = '1'] = /^(\d+) errors like: /.exec(group) ?? [];
    return ABOUT_ONE_ENTRY.test(group.slice(prefix.length)) ? Number(count) : Infinity;
  });
  return sum(groups);
}

/**
 * Loki stores the valid entries of a request and still answers 400, so none of them may be sent again. It
 * does not say which ones it rejected. The longest are blamed if the complaint is about size, and otherwise
 * the oldest.
 */
function partialFailure(text: string, batch: readonly string[]): Verdicts {
  const count = Math.min(rejectedCount(text), batch.length);
  const refusal = new Refusal(`Loki rejected ${count} of ${batch.length} entries: ${text.trim()}`);
  const suspects = batch.map(({ length }, index) => ({ length, index }));
  if (/max entry size|metadata too large/i.test(text)) suspects.sort((a, b) => b.length - a.length);
  const rejected = new Set(suspects.slice(0, count).map(({ index }) => index));
  return batch.map((_, index) => (rejected.has(index) ? refusal : undefined));
}

/** Sends a batch, and tells what became of each entry. */
export async function push(batch: readonly string[], post: Post): Promise<Verdicts> {
  const { status, body } = await post(requestBody(batch), { accept: [400] });
  if (status === INGESTION_BLOCKED) throw new BlanketRefusal(`Loki answered ${status}: ${body.trim()}`);
  return status === 400 ? partialFailure(body, batch) : [];
}
