import type { AttributeSpec } from '../../plugins/attributes';
import { code, codes, prose } from './markdown';
import type { Term } from './vocabulary';
import { defaultOf, unitOf } from './wording';

/** An attribute that several elements take with the same meaning and the same default. */
export interface SharedAttribute {
  readonly name: string;
  readonly row: readonly string[];
  readonly terms: Term[];
}

/** Shared attributes that mostly go together. */
export interface AttributeGroup {
  readonly title: string;
  readonly attributes: readonly SharedAttribute[];
}

const MIN_ELEMENTS = 3;
/** Two attributes go together if this share of the elements that take either of them take both. */
const MIN_OVERLAP = 0.8;

/** The title of the group that has this attribute. Other groups are named after their first attributes. */
const TITLES: Readonly<Record<string, string>> = {
  ignoreExceptions: 'Every appender',
  onMatch: 'The answers of a filter',
  spoolDirectory: 'Queueing, retries and the spool',
  createOnDemand: 'Opening a file',
  destination: 'Socket connections',
  verifyHostname: 'HTTP connections',
};

/** The head of a table of `attributeRow`s. */
export const ATTRIBUTE_HEAD = ['Attribute', 'Takes', 'Default', 'Meaning'];

/** An attribute as a row of a table. */
export function attributeRow([name, spec]: readonly [string, AttributeSpec]): string[] {
  const [fallback, unit] = [defaultOf(spec), unitOf(spec)];
  return [
    codes([name, ...(spec.aliases ?? [])]),
    spec.choices ? codes(spec.choices) : unit ? `${spec.type} (${unit})` : spec.type,
    fallback === undefined ? (spec.required ? 'required' : '') : code(fallback),
    prose(spec.help),
  ];
}

function goTogether(a: SharedAttribute, b: SharedAttribute): boolean {
  const both = a.terms.filter((term) => b.terms.includes(term)).length;
  return both / (a.terms.length + b.terms.length - both) >= MIN_OVERLAP;
}

/** Finds the attributes whose rows would be repeated, and groups them. One that is in no group stays in its entries. */
export function groupSharedAttributes(terms: readonly Term[]): AttributeGroup[] {
  const byRow = new Map<string, SharedAttribute>();
  for (const term of terms) {
    for (const attribute of term.attributes.filter(([, { type }]) => type !== 'ignored')) {
      const row = attributeRow(attribute);
      const shared = byRow.get(row.join('\n')) ?? { name: attribute[0], row, terms: [] };
      shared.terms.push(term);
      byRow.set(row.join('\n'), shared);
    }
  }
  const common = [...byRow.values()].filter((each) => each.terms.length >= MIN_ELEMENTS);
  const groups: [SharedAttribute, ...SharedAttribute[]][] = [];
  for (const attribute of common.sort((a, b) => b.terms.length - a.terms.length)) {
    const group = groups.find(([first]) => goTogether(first, attribute));
    if (group) group.push(attribute);
    else groups.push([attribute]);
  }
  const titles = new Set<string>();
  return groups
    .filter((group) => group.length > 1)
    .map((attributes) => {
      const names = attributes.map(({ name }) => name);
      const wanted =
        names.map((name) => TITLES[name]).find(Boolean) ??
        `${names[0]} and ${names.length > 2 ? 'others' : names[1]}`;
      const title = titles.has(wanted) ? `${wanted}, as in ${attributes[0].terms[0]?.id}` : wanted;
      titles.add(title);
      return { title, attributes };
    });
}
