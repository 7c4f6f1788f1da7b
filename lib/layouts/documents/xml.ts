import type { Fields } from '../../context/properties';
import { fieldText } from '../field-text';
import { attr } from '../../plugins/attributes';
import { definePlugin } from '../../plugins/plugin';
import {
  compileDocument,
  documentAttributes,
  documentChildren,
  endings,
  type EventDocument,
  type MarkerDocument,
  type ThrownDocument,
} from './event-document';
import { type Markup, tag, writeMarkup } from './markup';

const NAMESPACE = 'http://logging.apache.org/log4j/2.0/events';

function itemsElement(name: string, values: Fields | undefined, textOf = fieldText): Markup | undefined {
  const items = Object.entries(values ?? {}).map(([key, value]) =>
    tag('item', { key, value: textOf(value) }),
  );
  return values && tag(name, {}, items);
}

function markerElement({ name, parents }: MarkerDocument): Markup {
  return tag('Marker', { name }, [parents && tag('Parents', {}, parents.map(markerElement))]);
}

function thrownElement(name: string, thrown: ThrownDocument): Markup {
  const { properties, cause, extendedStackTrace: stack, suppressed, ...attributes } = thrown;
  const frames =
    typeof stack === 'object' ? stack.map((frame) => tag('ExtendedStackTraceItem', frame)) : stack;
  const members = suppressed?.map((member) => thrownElement('SuppressedItem', member));
  return tag(name, attributes, [
    itemsElement('Properties', properties),
    cause && thrownElement('Cause', cause),
    frames === undefined ? undefined : tag('ExtendedStackTrace', {}, frames),
    members && tag('Suppressed', {}, members),
  ]);
}

function eventElement(document: EventDocument, time: number): Markup {
  const {
    instant,
    marker,
    message,
    contextMap,
    contextStack,
    source,
    thrown,
    fields,
    additional,
    ...attributes
  } = document;
  const labels = contextStack?.map((label) => tag('ContextStackItem', {}, label));
  // Unlike its JSON, Log4j's XML has timeMillis beside the instant.
  return tag('Event', { xmlns: NAMESPACE, ...attributes, timeMillis: time }, [
    instant && tag('Instant', instant),
    marker && markerElement(marker),
    tag('Message', {}, message),
    // These values are text already, and have been counted against the event's budget.
    itemsElement('ContextMap', contextMap, String),
    labels && tag('ContextStack', {}, labels),
    source && tag('Source', source),
    thrown && thrownElement('Thrown', thrown),
    itemsElement('Fields', fields),
    ...additional.map(([key, value]) => tag(key, {}, value)),
  ]);
}

export const xmlLayout = definePlugin({
  kind: 'layout',
  name: 'XmlLayout',
  summary: "Writes an event as Log4j's <Event> element.",
  attributes: {
    complete: attr
      .boolean('Make each file one document, with a declaration and a root element.')
      .default(false),
    ...documentAttributes,
  },
  children: documentChildren,
  create(settings, context) {
    const { complete, compact, charset } = settings;
    const misnamed = settings.additionalFields.find(({ key }) => !/^[\p{L}_][\p{L}\d_.-]*$/u.test(key));
    if (misnamed)
      throw new Error(`the key "${misnamed.key}" cannot name an element; use letters, digits, _ . and -`);
    const read = compileDocument(settings, context);
    const margin = compact ? '' : '\n  ';
    const end = endings(settings);
    const declaration = `<?xml version="1.0" encoding="${charset?.name ?? 'UTF-8'}"?>`;
    return {
      format: (event) => writeMarkup(eventElement(read(event), event.time), margin) + end.event,
      header: complete
        ? () => `${declaration}${end.line}<Events xmlns="${NAMESPACE}">${end.line}`
        : undefined,
      footer: complete ? () => `</Events>${end.line}` : undefined,
      separator: complete ? '' : undefined,
      charset,
      contentType: 'text/xml',
    };
  },
});
