import type { Fields } from '../context/properties';
import { Lazy } from '../message/lazy';
import { membersOf } from '../message/simplify';
import { pairsText } from '../message/text';
import { Marker } from './marker';

/** A marker that adds fields to its event. It has no name of its own, so filters and tags do not see it. */
export class AppendingMarker extends Marker {
  /** @internal */
  constructor(
    private readonly fields: Fields,
    private readonly label?: Marker,
  ) {
    super(label?.name ?? '');
    if (label) this.addParents(...label.parents);
  }

  /** This marker together with another: one that appends, or an ordinary one. Neither is changed. */
  and(other: Marker): AppendingMarker {
    const { fields, label } = other instanceof AppendingMarker ? other : new AppendingMarker({}, other);
    // An event has one marker, so a second name joins the first as a parent.
    const both = this.label && label && new Marker(this.name).addParents(...this.parents, label);
    return new AppendingMarker({ ...this.fields, ...fields }, both ?? this.label ?? label);
  }

  /** @internal */
  override detach(call: unknown[]): Marker | undefined {
    call[0] = this.fields;
    return this.label;
  }

  override toString(): string {
    return pairsText(this.fields);
  }
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return json;
  }
}

const append = (key: string, value: unknown): AppendingMarker => new AppendingMarker({ [key]: value });

/** Markers that add fields to an event, under the names that logstash-logback-encoder gives them. */
export const Markers = {
  /** One field. */
  append,
  /** A field that holds a list. */
  appendArray: (key: string, ...items: unknown[]): AppendingMarker => append(key, items),
  /** A field from JSON text. It is parsed, so that redaction sees into it; what is not JSON stays a string. */
  appendRaw: (key: string, json: string): AppendingMarker => append(key, new Lazy(() => parsed(json))),
  /** A field for each entry of a Map or an object. */
  appendEntries: (map: ReadonlyMap<string, unknown> | Fields): AppendingMarker =>
    new AppendingMarker(membersOf(map)),
  /** A field for each property of an object. */
  appendFields: (object: object): AppendingMarker => new AppendingMarker(membersOf(object)),
};
