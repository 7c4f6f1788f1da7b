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

  /**
   * Returns a marker that combines this one with another, which may be an ordinary marker. Neither is
   * changed.
   *
   * @example
   * log.info(Markers.append('orderId', 7).and(getMarker('AUDIT')), 'Refunded');
   */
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

  /**
   * Returns the fields as `key=value` pairs.
   *
   * @example
   * Markers.append('orderId', 7).toString(); // 'orderId=7'
   */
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
  /**
   * Makes a marker that adds one field.
   *
   * @example
   * log.info(Markers.append('orderId', 7), 'Shipped');
   */
  append,
  /**
   * Makes a marker that adds a field with a list as its value.
   *
   * @example
   * log.info(Markers.appendArray('items', 'tea', 'milk'), 'Shipped');
   */
  appendArray: (key: string, ...items: unknown[]): AppendingMarker => append(key, items),
  /**
   * Makes a marker that adds a field from JSON text. The text is parsed, so that redaction can see into it.
   * Text that is not JSON stays a string.
   *
   * @example
   * log.info(Markers.appendRaw('order', '{"id":7}'), 'Shipped');
   */
  appendRaw: (key: string, json: string): AppendingMarker => append(key, new Lazy(() => parsed(json))),
  /**
   * Makes a marker that adds a field for each entry of a Map or an object.
   *
   * @example
   * log.info(Markers.appendEntries(new Map([['orderId', 7]])), 'Shipped');
   */
  appendEntries: (map: ReadonlyMap<string, unknown> | Fields): AppendingMarker =>
    new AppendingMarker(membersOf(map)),
  /**
   * Makes a marker that adds a field for each property of an object.
   *
   * @example
   * log.info(Markers.appendFields(order), 'Shipped');
   */
  appendFields: (object: object): AppendingMarker => new AppendingMarker(membersOf(object)),
};
