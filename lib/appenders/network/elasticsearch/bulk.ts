import { BlanketRefusal, LaneUnavailable, Refusal, type Verdicts } from '../../delivery/transport';

/** The cluster is busy or changing: a full queue or disk, a shard that is moving, or a node that stops. */
const CLUSTER_FAULT =
  /^(?:429|50[234]) |node_closed|node_not_connected|node_disconnected|circuit_breaking|i_o_exception/;
/**
 * The index takes nothing for now, or cannot be made, until an operator or the service itself changes that.
 */
const INDEX_FAULT =
  /cluster_block_exception|index_closed_exception|no write index is defined|maximum (?:\w+ )?shards open|pipeline with id \[.*\] does not exist/;
/**
 * The index does not exist or may not be written. If the event chose the index, that is the event's fault.
 */
const ACCESS_FAULT = /^40[13] |index_not_found_exception/;
/** A field does not fit the index's mapping. */
const CONFLICT =
  /^400 (?:mapper_parsing|document_parsing|strict_dynamic_mapping|mapper)_exception|^400 illegal_argument_exception: .*(?:mapper|mapping|limit of|immense term)/is;

/** Asks the server to leave out of its answer all that is not read here. */
const FILTER = 'items.*.status,items.*.error.type,items.*.error.reason';

interface Item {
  readonly status?: number;
  readonly error?: { readonly type?: string; readonly reason?: string };
}

/** The URL of `_bulk` on a node. */
export function bulkUrl(node: URL, pipeline: string | undefined): URL {
  const url = new URL(node);
  url.pathname = `${url.pathname.replace(/\/(_bulk\/?)?$/, '')}/_bulk`;
  url.searchParams.set('filter_path', FILTER);
  if (pipeline) url.searchParams.set('pipeline', pipeline);
  return url;
}

function itemsOf(body: string): unknown {
  try {
    return (JSON.parse(body) as { items?: unknown }).items;
  } catch {
    return undefined;
  }
}

/** The server has refused a document because of its fields. A plainer form of it may be accepted. */
export class MappingConflict extends Refusal {
  constructor(
    message: string,
    readonly reason: string,
  ) {
    super(message);
  }
}

/** The index that a payload is bound for. */
export function indexOf(payload: string): string {
  const action = JSON.parse(payload.slice(0, payload.indexOf('\n'))) as { create: { _index: string } };
  return action.create._index;
}

/** How the name of the index comes about: it is `fixed`, holds a `date`, or holds a `lookup` in the event. */
export type IndexChoice = 'fixed' | 'date' | 'lookup';

/** The verdict on each payload, by the body of a successful answer. */
export function readBulkAnswer(body: string, batch: readonly string[], choice: IndexChoice): Verdicts {
  const items = itemsOf(body);
  if (!Array.isArray(items) || items.length !== batch.length)
    throw new BlanketRefusal('the answer is not that of the _bulk API; check the url');
  const blocked = new Map<string, LaneUnavailable>();
  return (items as ({ create?: Item } | null)[]).map((item, position) => {
    const { status = 0, error: { type = '', reason = 'no reason was given' } = {} } = item?.create ?? {};
    // 409 means that the id is taken, and only an earlier attempt of ours can have taken it.
    if ((status >= 200 && status < 300) || status === 409) return undefined;
    const answer = `${status} ${type}: ${reason}`;
    const message = `an event got ${answer}`;
    // The reason for a conflict quotes the event's value, which must not be taken for one of the other
    // faults.
    if (CONFLICT.test(answer)) return new MappingConflict(message, reason);
    if (CLUSTER_FAULT.test(`${status} ${type}`)) return new Error(message);
    if (!INDEX_FAULT.test(answer) && (choice === 'lookup' || !ACCESS_FAULT.test(`${status} ${type}`)))
      return new Refusal(message);
    if (choice === 'fixed') return new Error(message);
    const index = indexOf(batch[position] as string);
    if (!blocked.has(index)) blocked.set(index, new LaneUnavailable(message, index));
    return blocked.get(index);
  });
}
