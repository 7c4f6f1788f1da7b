import type { AttributeSpec } from '../../plugins/attributes';
import { code, codes, prose } from './markdown';
import type { Term } from './vocabulary';
import { defaultOf, unitOf } from './wording';

/** Attributes that several elements take with the same meaning and the same default. */
export interface AttributeGroup {
  readonly title: string;
  readonly terms: readonly Term[];
  readonly attributes: Term['attributes'];
}

const MIN_ELEMENTS = 3;
const MIN_ATTRIBUTES = 2;

/** The title of the group that has this attribute. Other groups are named after their first attributes. */
const TITLES: Readonly<Record<string, string>> = {
  ignoreExceptions: 'Every appender',
  onMatch: 'The answers of a filter',
  spoolDirectory: 'Queueing, retries and the spool',
  createOnDemand: 'Opening a file',
  filePermissions: 'The owner and permissions of a file',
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

/** Finds the attributes whose rows would be repeated, and groups those that the same elements take. */
export function groupSharedAttributes(terms: readonly Term[]): AttributeGroup[] {
  const byRow = new Map<string, { attribute: Term['attributes'][number]; terms: Term[] }>();
  for (const term of terms) {
    for (const attribute of term.attributes.filter(([, { type }]) => type !== 'ignored')) {
      const row = attributeRow(attribute).join('\n');
      byRow.set(row, { attribute, terms: [...(byRow.get(row)?.terms ?? []), term] });
    }
  }
  const byTerms = new Map<string, Omit<AttributeGroup, 'title'>>();
  for (const { attribute, terms: users } of byRow.values()) {
    const key = users.map(({ id }) => id).join();
    byTerms.set(key, { terms: users, attributes: [...(byTerms.get(key)?.attributes ?? []), attribute] });
  }
  const titles = new Set<string>();
  return [...byTerms.values()]
    .filter((group) => group.terms.length >= MIN_ELEMENTS && group.attributes.length >= MIN_ATTRIBUTES)
    .sort((a, b) => b.terms.length - a.terms.length)
    .map((group) => {
      const names = group.attributes.map(([name]) => name);
      const wanted =
        names.map((name) => TITLES[name]).find(Boolean) ??
        `${names[0]} and ${names.length > 2 ? 'others' : names[1]}`;
      const title = titles.has(wanted) ? `${wanted}, as in ${group.terms[0]?.id}` : wanted;
      titles.add(title);
      return { ...group, title };
    });
}
