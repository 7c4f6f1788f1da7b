import type { Fields } from '../../context/properties';
import type { LogEvent } from '../../core/event';
import { fieldText } from '../field-text';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import { keyValuePair } from '../../plugins/pairs';
import { definePlugin, type Values } from '../../plugins/plugin';
import { compilePattern } from '../pattern/compile';

const MAX_NAME = 32;

/**
 * A name as section 6.3 of the RFC allows it: 1 to 32 printable ASCII characters, none of `=`, `]` and `"`.
 */
function legalName(name: string): string {
  return name.slice(0, MAX_NAME).replace(/[^!-~]|[=\]"]/g, '_') || '_';
}

function elementId(name: string, enterprise: string): string {
  const suffix = `@${enterprise}`;
  return (
    legalName(name)
      .replaceAll('@', '_')
      .slice(0, MAX_NAME - suffix.length) + suffix
  );
}

function enterpriseNumber(text: string): string {
  if (/^\d+(\.\d+)*$/.test(text) && text.length < MAX_NAME - 1) return text;
  throw new Error(`"${text}" is not an enterprise number; use one like 32473 or 32473.1`);
}

const loggerFields = definePlugin({
  kind: 'element',
  name: 'LoggerFields',
  summary: 'Parameters of structured data whose values are patterns.',
  attributes: {
    sdId: attr.string("The element's name. Without it and enterpriseId, the parameters join the MDC's."),
    enterpriseId: attr.string("The element's enterprise number.").map(enterpriseNumber),
    discardIfAllFieldsAreEmpty: attr.boolean('Leave the parameters out when all are empty.').default(false),
  },
  children: { pairs: child.many(keyValuePair, 'The names, each with a pattern.') },
  create({ sdId, enterpriseId, discardIfAllFieldsAreEmpty, pairs }, context) {
    if (sdId && !enterpriseId)
      context.warn("without enterpriseId these parameters join the MDC's element", { attribute: 'sdId' });
    const patterns = pairs.map(({ key, value }) => [key, compilePattern(value, context)] as const);
    return {
      id: sdId && enterpriseId ? elementId(sdId, enterpriseId) : undefined,
      read(event: LogEvent): Fields | undefined {
        const entries = patterns.map(([key, convert]) => [key, convert(event)] as const);
        const empty = discardIfAllFieldsAreEmpty && entries.every(([, value]) => value === '');
        return empty ? undefined : Object.fromEntries(entries);
      },
    };
  },
});

/** The attributes that shape structured data. */
export const dataAttributes = {
  enterpriseNumber: attr
    .string('The IANA enterprise number in the ids of structured data.')
    .map(enterpriseNumber)
    .default('32473')
    .alias('ein'),
  id: attr.string("The name of the element that holds the event's fields.").default('fields'),
  eventPrefix: attr.string('Goes before the name of each field, those of LoggerFields too.').default(''),
  includeMDC: attr.boolean('Write the MDC as structured data.').default(true),
  mdcId: attr.string('The name of the element that holds the MDC.').default('mdc'),
  mdcPrefix: attr.string('Goes before each MDC key.').default(''),
  mdcIncludes: attr.list('The only MDC keys to write.').alias('includes'),
  mdcExcludes: attr.list('MDC keys to leave out. It wins over mdcIncludes.').alias('excludes'),
  mdcRequired: attr.list('MDC keys without which an event is counted as failed.').alias('required'),
};

/** The children that add structured data. */
export const dataChildren = { loggerFields: child.many(loggerFields, 'More structured data.') };

type Settings = Values<typeof dataAttributes> & Values<typeof dataChildren>;

interface DataElement {
  readonly prefix: string;
  readonly values: Fields;
}

function elementText(id: string, { prefix, values }: DataElement, keys: string[]): string {
  let text = `[${id}`;
  for (const key of keys.sort()) {
    if (values[key] !== undefined)
      text += ` ${legalName(prefix + key)}="${fieldText(values[key]).replace(/["\\\]]/g, '\\$&')}"`;
  }
  return `${text}]`;
}

/** Compiles the STRUCTURED-DATA part of a record. An id appears once, as the RFC demands. */
export function compileStructuredData(settings: Settings): (event: LogEvent) => string {
  const { includeMDC, mdcIncludes, mdcExcludes, mdcRequired = [], mdcPrefix, eventPrefix } = settings;
  const mdcId = elementId(settings.mdcId, settings.enterpriseNumber);
  const fieldsId = elementId(settings.id, settings.enterpriseNumber);
  const wanted = (key: string): boolean =>
    mdcExcludes?.length ? !mdcExcludes.includes(key) : !mdcIncludes?.length || mdcIncludes.includes(key);

  return (event) => {
    const missing = mdcRequired.find((key) => event.mdc.get(key) == null);
    if (missing !== undefined) throw new Error(`the MDC lacks "${missing}", which mdcRequired names`);

    const elements = new Map<string, DataElement>();
    const add = (id: string, prefix: string, values: Fields | undefined): void => {
      if (values === undefined || Object.keys(values).length === 0) return;
      // As in Log4j, values that join an element take its prefix.
      const known = elements.get(id);
      elements.set(id, known ? { ...known, values: { ...known.values, ...values } } : { prefix, values });
    };
    for (const { id = mdcId, read } of settings.loggerFields) add(id, eventPrefix, read(event));
    if (includeMDC) add(mdcId, mdcPrefix, event.mdc.values);
    add(fieldsId, eventPrefix, event.allFields());

    let text = '';
    for (const [id, element] of elements) {
      const keys = Object.keys(element.values);
      text += elementText(id, element, id === mdcId ? keys.filter(wanted) : keys);
    }
    return text || '-';
  };
}
