import type { Fields } from '../../../context/properties';
import type { FieldSet } from '../../../context/field-set';
import type { LogEvent } from '../../../core/event';

/** The parts that an event may lack. Their sum for one event is its shape. */
export const enum EventPart {
  error = 1,
  marker = 2,
  ndc = 4,
  mdc = 8,
  child = 16,
  fields = 32,
}

export { CacheKey } from '../../line/cacheable';

/** Returns the sum of the `EventPart`s that an event has. */
export function shapeOf(event: LogEvent): number {
  const { error, fields } = event.body;
  return (
    (error === undefined ? 0 : EventPart.error) |
    (event.marker === undefined ? 0 : EventPart.marker) |
    (event.ndc.length === 0 ? 0 : EventPart.ndc) |
    (event.mdc.keys.length === 0 ? 0 : EventPart.mdc) |
    (event.childFields.keys.length === 0 ? 0 : EventPart.child) |
    (fields === undefined ? 0 : EventPart.fields)
  );
}

/** What is known ahead of time about a value that comes from the event. */
export interface Traits {
  /** The value is left out unless the event has one of the `EventPart`s in this sum. */
  readonly needs?: number;
  /** The value depends only on the `CacheKey`s in this sum, so it may be cached. */
  readonly by?: number;
}

/** A value that comes from the event. */
export interface Computed extends Traits {
  readonly kind: 'computed';
  /** Writes the value's JSON. If `quoted` is true, it writes only the text between the quotes. */
  readonly write: (event: LogEvent) => string | undefined;
  readonly quoted: boolean;
  /** Whether `write` may give undefined, which leaves the member out. */
  readonly optional: boolean;
}

/** How named values become members. */
export interface Naming {
  /** The member's name, before the prefix; undefined leaves the value out. It must depend on the key alone. */
  readonly rename?: (key: string) => string | undefined;
  readonly prefix?: string;
  /** Writes a value as JSON, or returns undefined to leave it out. */
  readonly write: (value: unknown) => string | undefined;
  readonly sorted?: boolean;
}

/** Members whose names come from the event. */
export interface Spread extends Naming, Pick<Traits, 'needs'> {
  readonly read: (event: LogEvent) => Fields | undefined;
  /** Gives the same values as `read`, as a set that many events share and whose JSON can be cached. */
  readonly shared?: (event: LogEvent) => FieldSet;
  /** Of two values under one name, that of the higher rank is written. */
  readonly rank: number;
  /** `read` is a user's function, which must be called just once for an event. */
  readonly once?: boolean;
}

/** One of a layout's own members. */
export type Named = readonly [name: string, value: Node];

/** A part of an object: one named member, or a spread of them. */
export type Member = Named | Spread;

/** A JSON object. */
export interface ObjectNode extends Pick<Traits, 'needs'> {
  readonly kind: 'object';
  readonly members: readonly Member[];
  /** Write `{}` when no member has a value. Otherwise it is left out itself. */
  readonly keepEmpty: boolean;
}

/** A JSON array, in which an item without a value is null. */
export interface ArrayNode {
  readonly kind: 'array';
  readonly items: readonly Node[];
}

/** A value that is written as null where it would be left out. */
export interface NullableNode {
  readonly kind: 'nullable';
  readonly value: Node;
}

/** What every JSON layout is translated into. A string is constant JSON, and undefined is never written. */
export type Node = string | undefined | Computed | ObjectNode | ArrayNode | NullableNode;

/** Whether a member is a spread, and not one named member. */
export function isSpread(member: Member): member is Spread {
  return 'read' in member;
}

/** Whether an event of a shape has what a value needs. */
export function applies({ needs }: Traits, shape: number): boolean {
  return needs === undefined || (needs & shape) !== 0;
}

/** A value whose JSON comes from the event. */
export function computed(write: (event: LogEvent) => string, traits?: Traits): Computed {
  return { kind: 'computed', write, quoted: false, optional: false, ...traits };
}

/** A value that some events do not have. */
export function optional(write: (event: LogEvent) => string | undefined, traits?: Traits): Computed {
  return { kind: 'computed', write, quoted: false, optional: true, ...traits };
}

/** A string, already escaped. Its quotes are merged into the constants around it. */
export function quoted(write: (event: LogEvent) => string, traits?: Traits): Computed {
  return { kind: 'computed', write, quoted: true, optional: false, ...traits };
}

/** An object. Of two own members with one name, the later takes the place of the earlier. */
export function object(members: readonly Member[], keepEmpty = false): ObjectNode {
  const unique = new Map<unknown, Member>();
  for (const member of members) {
    if (isSpread(member)) unique.set(member, member);
    else if (member[1] !== undefined) unique.set(member[0], member);
  }
  return { kind: 'object', members: [...unique.values()], keepEmpty };
}

/** The MDC, as members. */
export function mdcMembers(naming: Naming): Spread {
  return {
    ...naming,
    read: (event) => event.mdc.values,
    shared: (event) => event.mdc,
    needs: EventPart.mdc,
    rank: 1,
  };
}

/** The fields of the child logger and of the call, as members. */
export function fieldMembers(
  naming: Naming,
  ofCall = (event: LogEvent): Fields | undefined => event.body.fields,
): Spread[] {
  const shared = (event: LogEvent): FieldSet => event.childFields;
  return [
    { ...naming, read: (event) => shared(event).values, shared, needs: EventPart.child, rank: 2 },
    { ...naming, read: ofCall, needs: EventPart.fields, rank: 3 },
  ];
}

/** A `rename` that keeps the keys of `includes`, if there are any, and none of `excludes`. */
export function choosing(
  includes: readonly string[] = [],
  excludes: readonly string[] = [],
): (key: string) => string | undefined {
  return (key) =>
    (includes.length === 0 || includes.includes(key)) && !excludes.includes(key) ? key : undefined;
}
