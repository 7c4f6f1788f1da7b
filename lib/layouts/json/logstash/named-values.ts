import type { Fields } from '../../../context/properties';
import type { LogEvent } from '../../../core/event';
import { StructuredArgument } from '../../../message/structured-argument';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin, type Plugin, type Values } from '../../../plugins/plugin';
import { argumentsOf } from '../engine/arguments';
import { choosing, fieldMembers, EventPart, mdcMembers, type Member, type Naming } from '../engine/nodes';
import { PACKAGE, renames } from './elements';
import { grouped, type Provider, providing, encoder } from './provider';

/** Gives an MDC value's JSON, if it knows the value's type. */
type EntryWriter = (text: string) => string | undefined;

/** Converts a text to a JSON integer with all its digits. Returns undefined if the text is not an integer. */
export function asLong(text: string): string | undefined {
  return /^[-+]?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)
    ? `${BigInt(text)}`
    : undefined;
}

/** Converts a text to a JSON number with a fraction. Returns undefined if the text is not a number. */
export function asDouble(text: string): string | undefined {
  const number = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? `${number}`.replace(/^-?\d+$/, '$&.0') : undefined;
}

function entryWriter(type: string, write: EntryWriter): Plugin<EntryWriter> {
  const name = `${type}MdcEntryWriter`;
  return definePlugin({
    kind: 'element',
    name,
    aliases: [`${PACKAGE}.composite.loggingevent.mdc.${name}`],
    summary: `Writes each string of the MDC that reads as a ${type} as one.`,
    create: () => write,
  });
}

/** The settings that choose what is shown of the MDC. */
export const mdcSettings = {
  attributes: {
    includeMdcKeyName: attr.list('The only keys of the MDC to show.'),
    excludeMdcKeyName: attr.list('Keys of the MDC to leave out.'),
    mdcKeyFieldName: renames('Other names for keys of the MDC, as key=name.'),
  },
  children: {
    entryWriters: child.many(
      [
        entryWriter('Long', asLong),
        entryWriter('Double', asDouble),
        entryWriter('Boolean', (text) => /^(true|false)$/i.exec(text)?.[0].toLowerCase()),
      ],
      'Turn strings of the MDC into numbers or booleans.',
    ),
  },
};

/** The settings that choose what is shown of the call's arguments. */
export const argumentSettings = {
  includeStructuredArguments: attr
    .boolean('Shows the fields of kv and the other structured arguments.')
    .default(true),
  includeNonStructuredArguments: attr.boolean('Shows the other arguments, named by position.').default(false),
  nonStructuredArgumentsFieldPrefix: attr
    .string("What goes before such an argument's position.")
    .default('arg'),
};

/** The settings that choose what is shown of the other fields. */
export const keyValueSettings = {
  includeKeyValueKeyName: attr.list('The only fields to show, structured arguments aside.'),
  excludeKeyValueKeyName: attr.list('Fields to leave out, structured arguments aside.'),
  keyValueKeyFieldName: renames('Other names for fields, as key=name.'),
};

function renaming(
  includes?: string[],
  excludes?: string[],
  pairs?: (readonly [string, string])[],
): Naming['rename'] {
  if (includes && excludes) throw new Error('give keys to include or keys to exclude, not both');
  if (!includes && !excludes && !pairs) return undefined;
  const choose = choosing(includes, excludes);
  const names = new Map(pairs);
  return (key) => (choose(key) === undefined ? undefined : (names.get(key) ?? key));
}

/** Writes the MDC, at the top level or in an object with the given name. */
export function mdcProvider(
  name: string | undefined,
  settings: Values<typeof mdcSettings.attributes> & Values<typeof mdcSettings.children>,
): Provider {
  const rename = renaming(settings.includeMdcKeyName, settings.excludeMdcKeyName, settings.mdcKeyFieldName);
  const write = (value: unknown): string => {
    for (const writer of settings.entryWriters) {
      const json = typeof value === 'string' ? writer(value) : undefined;
      if (json !== undefined) return json;
    }
    return encoder.value(value);
  };
  return providing(grouped(name, [mdcMembers({ rename, write })]));
}

/** Selects the call's fields that came from structured arguments, or else those that did not. */
function fieldsFrom(structured: boolean): (event: LogEvent) => Fields | undefined {
  return ({ body: { args, fields } }) => {
    const keys = args.filter(StructuredArgument.is).flatMap((arg) => Object.keys(arg.fields));
    if (keys.length === 0) return structured ? undefined : fields;
    return Object.fromEntries(
      Object.entries(fields ?? {}).filter(([key]) => keys.includes(key) === structured),
    );
  };
}

function byPosition({ body }: LogEvent): Fields {
  const plain = argumentsOf(body).filter(([, arg]) => !StructuredArgument.is(arg));
  return Object.fromEntries(plain.map(([position, arg]) => [position, arg ?? null]));
}

/** Writes the structured arguments, and all other fields too unless another provider shows those. */
export function argumentsProvider(
  name: string | undefined,
  settings: Values<typeof argumentSettings>,
): Provider {
  const { includeStructuredArguments: structured, nonStructuredArgumentsFieldPrefix: prefix } = settings;
  const write = encoder.value;
  const positional: Member[] = settings.includeNonStructuredArguments
    ? [{ read: byPosition, prefix, write, rank: 0 }]
    : [];
  const fields = (others: boolean): Member[] =>
    others ? [{ read: fieldsFrom(true), write, needs: EventPart.fields, rank: 4 }] : fieldMembers({ write });
  return {
    members: ({ others }) => grouped(name, [...(structured ? fields(others) : []), ...positional]),
    shows: 'arguments',
    unchanged: structured && name === undefined,
  };
}

/**
 * Writes the fields that are not structured arguments: those of appending markers, plain objects, named
 * placeholders and child loggers.
 */
export function otherFieldsProvider(
  name?: string,
  settings: Partial<Values<typeof keyValueSettings>> = {},
): Provider {
  const rename = renaming(
    settings.includeKeyValueKeyName,
    settings.excludeKeyValueKeyName,
    settings.keyValueKeyFieldName,
  );
  return {
    members: () => grouped(name, fieldMembers({ rename, write: encoder.value }, fieldsFrom(false))),
    shows: 'others',
    unchanged: name === undefined && !rename,
  };
}
