import type { LogEvent } from '../../../core/event';
import { escapeJson } from '../../../message/json';
import { joined } from '../../line/segments';
import { cacheable } from '../../line/cacheable';
import {
  applies,
  type Computed,
  isSpread,
  type Node,
  type ObjectNode,
  optional,
  shapeOf,
  type Spread,
} from './nodes';
import { plainJson } from './plain';
import { collisionTest, SpreadWriter } from './spreads';

type Format = (event: LogEvent) => string;

/** A stretch of a line: constant, or written for each event. */
type Piece = string | Format;

/** A value that is always there, one that may not be, or one that never is. */
type Planned = Piece[] | Computed | undefined;

/** A value that may be missing, after `before`; or else `otherwise`. */
function either(before: string, { write, by }: Computed, otherwise: string): Piece {
  return cacheable((event) => {
    const json = write(event);
    return json === undefined ? otherwise : before + json;
  }, by);
}

function orNull(planned: Planned): Piece[] {
  if (planned === undefined) return ['null'];
  return Array.isArray(planned) ? planned : [either('', planned, 'null')];
}

/** Turns a node into pieces, for the events of one shape. */
class Planner {
  readonly collisionTests: ((event: LogEvent) => boolean)[] = [];

  /** `writers` is shared among the shapes, so that an MDC is written once for all of them. */
  constructor(
    private readonly shape: number,
    private readonly writers: Map<Spread, SpreadWriter>,
  ) {}

  value(node: Node): Planned {
    if (typeof node !== 'object') return node === undefined ? undefined : [node];
    if (node.kind === 'nullable') return orNull(this.value(node.value));
    if (node.kind === 'array') {
      const items = node.items.flatMap((item) => [',', ...orNull(this.value(item))]);
      return ['[', ...items.slice(1), ']'];
    }
    if (!applies(node, this.shape)) return undefined;
    if (node.kind === 'object') return this.object(node);
    if (node.optional) return node;
    const piece = cacheable(node.write as Format, node.by);
    return node.quoted ? ['"', piece, '"'] : [piece];
  }

  private object(node: ObjectNode): Planned {
    const pieces = this.members(node);
    if (pieces.length === 0) return node.keepEmpty ? ['{}'] : undefined;
    if (pieces[0] === ',') return ['{', ...pieces.slice(1), '}'];
    // Which member comes first, and so loses its comma, only the event can tell.
    const members = joined(pieces);
    if (node.keepEmpty || pieces.includes(',')) return ['{', (event) => members(event).slice(1), '}'];
    return optional((event) => {
      const text = members(event);
      return text === '' ? undefined : `{${text.slice(1)}}`;
    });
  }

  /** The members, each after a comma. */
  private members({ members }: ObjectNode): Piece[] {
    const own = new Set(members.flatMap((member) => (isSpread(member) ? [] : escapeJson(member[0]))));
    const active: SpreadWriter[] = [];
    const pieces = members.flatMap((member): Piece[] => {
      if (isSpread(member)) {
        if (!applies(member, this.shape)) return [];
        const writer = this.writers.get(member) ?? new SpreadWriter(member, own);
        this.writers.set(member, writer);
        active.push(writer);
        return [writer.writer()];
      }
      const name = `"${escapeJson(member[0])}":`;
      const value = this.value(member[1]);
      if (value === undefined) return [];
      return Array.isArray(value) ? [',', name, ...value] : [either(`,${name}`, value, '')];
    });
    if (active.length > 0) this.collisionTests.push(collisionTest(active));
    return pieces;
  }
}

/**
 * Compiles a node, with `ending` after it. Each shape of event gets a function of its own when it is
 * first seen, in which the members that it cannot have are gone and the constants around them are one.
 */
export function compileLine(node: Node, ending = ''): Format {
  const writers = new Map<Spread, SpreadWriter>();
  const formats: (Format | undefined)[] = new Array<undefined>(64).fill(undefined);
  const plain: Format = (event) => (plainJson(node, event) ?? 'null') + ending;

  function plan(shape: number): Format {
    const planner = new Planner(shape, writers);
    const fast = joined([...orNull(planner.value(node)), ending]);
    return planner.collisionTests.reduce<Format>(
      (format, collides) => (event) => (collides(event) ? plain(event) : format(event)),
      fast,
    );
  }

  return (event) => {
    const shape = shapeOf(event);
    return (formats[shape] ??= plan(shape))(event);
  };
}
