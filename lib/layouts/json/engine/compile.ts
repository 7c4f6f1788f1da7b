// The JSON engine writes the lines of every JSON layout. It has these parts:
//
//   nodes.ts           A layout translates its settings into a tree of nodes, once, when the configuration loads.
//   plain.ts           Interprets that tree for one event. It defines what is written.
//   compile.ts         Turns the tree into closures that write the same bytes faster.
//   spreads.ts         The fast writer for a spread: members whose names come from the event, such as its fields.
//   value-encoder.ts   Writes one value, within the layout's limit on strings.
//   tree.ts            Takes finished JSON apart again, for the layouts that mask, prune or indent it.
//
// The shape of an event says which optional parts it has, such as an error or an MDC. Each shape gets its own
// closure, in which the members that it cannot have are gone and neighbouring constants are one string.
//
// These always hold:
// - A line is valid JSON, whatever the event holds, and no object in it has the same name twice.
// - The fast path writes exactly what the plain path writes, which a property test checks. An event in which two
//   names may collide is handed to the plain path, because only that one settles collisions.
// - Nodes are never changed. The caches belong to the compiled closures, and each of them is bounded.
// - No code is generated from strings. Writers generated for each set of keys measured no faster than the loop
//   in spreads.ts, and slower with many sets, since V8 must optimise each of them separately.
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

/** A part of a line. It is a constant, or a function that writes it for each event. */
type Piece = string | Format;

/** The plan for a value: its pieces if it is always there, a `Computed` if it may be missing, or else undefined. */
type Planned = Piece[] | Computed | undefined;

/** Makes a piece that writes `before` and then the value, or writes `otherwise` if the value is missing. */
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
    // It depends on the event which member comes first, so the leading comma is cut off afterwards.
    const members = joined(pieces);
    if (node.keepEmpty || pieces.includes(',')) return ['{', (event) => members(event).slice(1), '}'];
    return optional((event) => {
      const text = members(event);
      return text === '' ? undefined : `{${text.slice(1)}}`;
    });
  }

  /** Returns the pieces of an object's members, with a comma before each member. */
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

/** Compiles a node into a function that writes it, followed by `ending`. A shape is planned when it is first seen. */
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
