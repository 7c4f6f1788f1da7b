import type { AttributeSpec } from '../../plugins/attributes';
import { writeXml, type XmlElement } from '../xml-writer';
import { valueFormOf } from './value-forms';
import { capitalized, type Term, type Vocabulary } from './vocabulary';
import { helpOf, NOTICE } from './wording';

type Values = Record<string, string | undefined>;

const ANY_NUMBER = { minOccurs: '0', maxOccurs: 'unbounded' };
/** Any other attribute may be given as a child element, and XSD 1.0 cannot ask for one or the other. */
const IDENTIFYING = /^(name|ref)$/;

function xs(name: string, values: Values = {}, children: readonly XmlElement[] = [], text = ''): XmlElement {
  const attributes = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : { name: key, value },
  );
  return { name: `xs:${name}`, attributes, children, text };
}

function documented(help: string | undefined): XmlElement[] {
  return help ? [xs('annotation', {}, [xs('documentation', {}, [], help)])] : [];
}

/** The types of the elements that are allowed at a place, by name. The first of a name wins, as in a file. */
function byName(terms: readonly Term[]): Map<string, string> {
  const types = new Map<string, string>();
  for (const { names, id } of terms)
    for (const name of names.flatMap((each) => [each, capitalized(each)]))
      if (!types.has(name)) types.set(name, id);
  return types;
}

function elements(types: Iterable<readonly [string, string]>): XmlElement[] {
  return Array.from(types, ([name, type]) => xs('element', { name, type }));
}

function group(name: string, members: readonly XmlElement[]): XmlElement {
  return xs('group', { name }, [xs('choice', {}, members)]);
}

class XsdWriter {
  /** The names of the simple types, and their definitions, by pattern. */
  private readonly simpleTypes = new Map<string, { name: string; definition: XmlElement }>();

  constructor(private readonly vocabulary: Vocabulary) {}

  schema(): XmlElement {
    const { root, terms, kinds, arbiters } = this.vocabulary;
    const complexTypes = terms.map((term) => this.complexType(term));
    const include = xs('any', { namespace: 'http://www.w3.org/2001/XInclude', processContents: 'skip' });
    return xs('schema', { 'xmlns:xs': 'http://www.w3.org/2001/XMLSchema' }, [
      ...documented(NOTICE),
      ...elements([...byName([root]), ['configuration', root.id]]),
      // These are the roots of included files.
      ...elements(byName(root.slots.flatMap(({ kind, terms: sections }) => (kind ? [] : sections)))),
      ...Array.from(kinds, ([kind, members]) => group(kind, elements(byName(members)))),
      group('anywhere', [...elements([...byName(arbiters), ['Select', 'Select']]), include]),
      group('anything', elements(this.anything())),
      xs('complexType', { name: 'Select' }, [
        ...documented('Keeps the contents of the first of its arbiters that holds.'),
        xs('choice', ANY_NUMBER, elements(byName(arbiters))),
      ]),
      ...complexTypes,
      ...Array.from(this.simpleTypes.values(), ({ definition }) => definition),
    ]);
  }

  /**
   * The elements that an arbiter may hold. A name with several meanings depends on the arbiter's parent, which
   * the schema cannot see, so the content of such an element is not checked.
   */
  private anything(): Map<string, string> {
    const { terms, arbiters, root } = this.vocabulary;
    // A converted file sets a logger's level under a profile as <level value="…"/>.
    const types = new Map(['level', 'additivity'].map((name) => [name, 'xs:anyType']));
    for (const term of terms.filter((each) => each !== root && !arbiters.includes(each)))
      for (const [name, type] of byName([term])) types.set(name, types.has(name) ? 'xs:anyType' : type);
    return types;
  }

  private complexType(term: Term): XmlElement {
    const { id, plugin, attributes } = term;
    const declarations = attributes.flatMap(([name, spec]) =>
      [name, ...(spec.aliases ?? [])].map((each) => {
        const use = spec.required && IDENTIFYING.test(name) && !spec.aliases ? 'required' : undefined;
        return xs(
          'attribute',
          { name: each, type: this.simpleType(name, spec), use },
          documented(helpOf(spec)),
        );
      }),
    );
    return xs('complexType', { name: id, mixed: plugin.text === undefined ? undefined : 'true' }, [
      ...documented(plugin.summary),
      xs('choice', ANY_NUMBER, this.contents(term)),
      ...declarations,
    ]);
  }

  private contents({ plugin, slots, attributes }: Term): XmlElement[] {
    const anywhere = xs('group', { ref: 'anywhere' });
    if (plugin.kind === 'arbiter') return [anywhere, xs('group', { ref: 'anything' })];
    // XSD lets a name appear only once among an element's children.
    const taken = new Set([...byName(this.vocabulary.arbiters).keys(), 'Select']);
    const claim = (types: Iterable<readonly [string, string]>): (readonly [string, string])[] =>
      [...types].filter(([name]) => !taken.has(name) && taken.add(name));
    const asElements = attributes.flatMap(([name, spec]) => {
      if (spec.required && IDENTIFYING.test(name)) return [];
      const spellings = [name, ...(spec.aliases ?? [])].flatMap((each) => [each, capitalized(each)]);
      return spellings.map((each) => [each, this.simpleType(name, spec)] as const);
    });
    // An attribute written as a child differs from an element of that name only in content, which XSD ignores.
    const inSlots = byName(slots.flatMap(({ terms }) => terms));
    const settings = claim(asElements.map(([name, type]) => [name, inSlots.has(name) ? 'xs:anyType' : type]));
    const listedFirst = slots.toSorted((a, b) => Number(!!a.kind) - Number(!!b.kind));
    const children = listedFirst.flatMap(({ kind, terms }) => {
      const types = byName(terms);
      const free = claim(types);
      return kind && free.length === types.size ? xs('group', { ref: kind }) : elements(free);
    });
    return [anywhere, ...children, ...elements(settings)];
  }

  private simpleType(attribute: string, spec: AttributeSpec): string {
    const form = valueFormOf(spec);
    if (!form) return 'xs:string';
    const known = this.simpleTypes.get(form.pattern);
    if (known) return known.name;
    const stem = `${spec.type === 'choice' ? attribute : spec.type}-value`;
    const namesakes = [...this.simpleTypes.values()].filter((each) => each.name.startsWith(stem)).length;
    const name = namesakes === 0 ? stem : `${stem}-${namesakes + 1}`;
    const facets = [
      form.offered.map((value) => xs('enumeration', { value })),
      [xs('pattern', { value: form.pattern })],
    ];
    const members = facets
      .filter((each) => each.length > 0)
      .map((each) => xs('simpleType', {}, [xs('restriction', { base: 'xs:string' }, each)]));
    this.simpleTypes.set(form.pattern, {
      name,
      definition: xs('simpleType', { name }, [xs('union', {}, members)]),
    });
    return name;
  }
}

/** The XML Schema of native files. */
export function writeXsd(vocabulary: Vocabulary): string {
  return writeXml(new XsdWriter(vocabulary).schema());
}
