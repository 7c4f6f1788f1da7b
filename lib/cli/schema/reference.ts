// Writes the element reference: an index, a page for each kind of plugin, and a page of shared attributes.
import type { Plugin } from '../../plugins/plugin';
import { apiPageOf } from './api-reference';
import { EXAMPLES } from './examples';
import { anchorOf, block, code, codes, page, prose, table } from './markdown';
import type { ApiEntry } from './public-api';
import {
  ATTRIBUTE_HEAD,
  type AttributeGroup,
  attributeRow,
  groupSharedAttributes,
} from './shared-attributes';
import { capitalized, type Slot, type Term, type Vocabulary } from './vocabulary';

/** Returns the text of a guide, such as `files.md`. */
export type ReadGuide = (name: string) => string;

interface KindPage {
  readonly file: string;
  readonly title: string;
  readonly purpose: string;
}

const about = (file: string, title: string, purpose: string): KindPage => ({
  file: `${file}.md`,
  title,
  purpose,
});

/** The page of each kind of plugin, in the order of the index. */
const PAGES: Readonly<Record<string, KindPage>> = {
  structure: about('structure', 'The structure of a file', 'The root element, its sections and the loggers.'),
  appender: about('appenders', 'Appenders', 'An appender sends events to a destination, such as a file.'),
  layout: about('layouts', 'Layouts', 'A layout turns an event into text.'),
  filter: about('filters', 'Filters', 'A filter decides whether an event goes on.'),
  enricher: about(
    'enrichers',
    'Enrichers',
    'An enricher adds fields to every event, or masks secrets in it.',
  ),
  service: about('services', 'Services', 'A service runs for as long as its configuration does.'),
  arbiter: about('arbiters', 'Arbiters', 'An arbiter includes a part of the file only under a condition.'),
  triggeringPolicy: about(
    'triggering-policies',
    'Triggering policies',
    'A triggering policy decides when a file rolls.',
  ),
  rolloverStrategy: about(
    'rollover-strategies',
    'Rollover strategies',
    'A rollover strategy names and deletes archives.',
  ),
  rewritePolicy: about(
    'rewrite-policies',
    'Rewrite policies',
    'A rewrite policy changes events within `Rewrite`.',
  ),
  patternSelector: about(
    'pattern-selectors',
    'Pattern selectors',
    'A pattern selector chooses a pattern for each event.',
  ),
  provider: about('providers', 'JSON providers', "A provider writes a part of a composite encoder's JSON."),
  evaluator: about('evaluators', 'Evaluators', 'An evaluator is a condition in a Logback file.'),
  element: about('nested', 'Nested elements', 'These elements hold settings within other elements.'),
  converter: about(
    'log4j-words',
    "Conversion words in Log4j's grammar",
    'The words of a `PatternLayout`, such as `%d`.',
  ),
  logbackConverter: about(
    'logback-words',
    "Conversion words in Logback's grammar",
    'The words of a pattern in a Logback file.',
  ),
  resolver: about(
    'resolvers',
    'Resolvers of JSON templates',
    'A resolver gives a value in a `JsonTemplateLayout`.',
  ),
  lookup: about('lookups', 'Lookups', 'A lookup gives the value of a variable, as in `${env:HOME}`.'),
};
const SHARED = about(
  'shared-attributes',
  'Shared attributes',
  'Attributes that several elements take, with the same meaning and default.',
);

const RULES =
  'Letter case and hyphens in names do not matter, an attribute may be written as a child element, and any value may hold a [variable](configuration.md). In a [`config` object](sources.md), children go under the key that is shown for them.';

function pageOfKind(kind: string): KindPage {
  const words = kind.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return (
    PAGES[kind] ??
    about(anchorOf(words), `${capitalized(words)} plugins`, `The plugins of the kind ${code(kind)}.`)
  );
}

function wordRow({ kind, name, aliases = [], summary }: Plugin): string[] {
  const spelt = (word: string): string =>
    /converter$/i.test(kind) && !word.includes('.') ? `%${word}` : word;
  return [codes([name, ...aliases].map(spelt)), prose(summary)];
}

/** The root, and the elements that it lists by name, however deep. */
function structureOf(root: Term): Set<Term> {
  const structure = new Set([root]);
  for (const { slots } of structure)
    for (const term of slots.flatMap(({ kind, terms }) => (kind ? [] : terms))) structure.add(term);
  return structure;
}

class Reference {
  private readonly structure: Set<Term>;
  private readonly groups: AttributeGroup[];
  private readonly kinds: string[];

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly readGuide: ReadGuide,
  ) {
    const { root, terms, words } = vocabulary;
    this.structure = structureOf(root);
    this.groups = groupSharedAttributes(terms);
    this.kinds = [
      ...new Set([
        ...Object.keys(PAGES),
        ...terms.map((term) => this.kindOf(term)),
        ...words.map(({ kind }) => kind),
      ]),
    ];
  }

  pages(entries: readonly ApiEntry[]): Record<string, string> {
    return Object.fromEntries([
      ['docs/reference.md', this.index(entries)],
      ...this.kinds.map((kind) => [`docs/reference/${pageOfKind(kind).file}`, this.kindPage(kind)]),
      [`docs/reference/${SHARED.file}`, this.sharedPage()],
    ]);
  }

  private index(entries: readonly ApiEntry[]): string {
    const pages = [...this.kinds.map(pageOfKind), SHARED];
    const everyElement = this.vocabulary.terms
      .toSorted(byId)
      .map((term) => this.link(term, 'reference/', term.id));
    return page('Reference', [
      'Look up a function, an element of the configuration, an attribute or a conversion word here.',
      '## Functions and types',
      entries.map((entry) => `- [${code(entry.name)}](reference/${apiPageOf(entry)})`).join('\n'),
      '## The configuration',
      RULES,
      ...table(
        ['Page', 'About'],
        pages.map(({ file, title, purpose }) => [`[${title}](reference/${file})`, purpose]),
      ),
      '## Elements from A to Z',
      everyElement.join(' · '),
    ]);
  }

  private kindPage(kind: string): string {
    const { title, purpose } = pageOfKind(kind);
    const members = this.vocabulary.terms.filter((term) => this.kindOf(term) === kind);
    if (kind !== 'structure') members.sort(byId);
    return page(title, [
      `${purpose} The [index](../reference.md) lists the other pages.`,
      members.length > 3 ? members.map(({ id }) => `[${id}](#${anchorOf(id)})`).join(' · ') : '',
      ...members.flatMap((term) => this.entry(term)),
      ...table(['Name', 'Gives'], this.vocabulary.words.filter((word) => word.kind === kind).map(wordRow)),
    ]);
  }

  private sharedPage(): string {
    return page(SHARED.title, [
      `${SHARED.purpose} The entry of each element lists those that it takes.`,
      ...this.groups.flatMap(({ title, attributes }) => {
        const terms = [...new Set(attributes.flatMap((each) => each.terms))].sort(byId);
        return [
          `## ${title}`,
          ...table(
            ATTRIBUTE_HEAD,
            attributes.map(({ row }) => row),
          ),
          `Used by ${terms.map((term) => this.link(term, '', term.id)).join(', ')}.`,
        ];
      }),
    ]);
  }

  private entry(term: Term): string[] {
    const { id, plugin, attributes, slots } = term;
    const { name, summary, aliases = [], text } = plugin;
    const namesIn = (group: AttributeGroup): string[] =>
      group.attributes.filter(({ terms }) => terms.includes(term)).map((each) => each.name);
    const groups = this.groups.filter((group) => namesIn(group).length > 0);
    const ignored = attributes.filter(([, { type }]) => type === 'ignored').map(([each]) => each);
    const elsewhere = [...ignored, ...groups.flatMap(namesIn)];
    const example = EXAMPLES.get(id);
    const sentences = [
      capitalized(name) === id ? '' : `It is written ${code(`<${name}>`)}.`,
      prose(summary),
      text === undefined ? '' : `Its text sets ${code(text)}.`,
      aliases.length > 0 ? `It is also called ${codes(aliases)}.` : '',
      example ? `See ${this.guideLink(example.guide, name)}.` : '',
    ];
    const shared = groups.map(
      (group) => `[${codes(namesIn(group))}](${SHARED.file}#${anchorOf(group.title)})`,
    );
    return [
      `## ${id}`,
      sentences.filter(Boolean).join(' '),
      example ? block('xml', example.xml) : '',
      ...table(ATTRIBUTE_HEAD, attributes.filter(([each]) => !elsewhere.includes(each)).map(attributeRow)),
      shared.length > 0 ? `Shared attributes: ${shared.join('; ')}.` : '',
      ...table(
        ['Children', 'How many', 'Key', 'Meaning'],
        slots.map((slot) => this.slotRow(slot)),
      ),
      ignored.length > 0 ? `Accepted, with no effect on Node: ${codes(ignored)}.` : '',
    ];
  }

  private slotRow({ key, kind, terms, spec }: Slot): string[] {
    const count = spec.many ? (spec.required ? '1 or more' : 'any') : spec.required ? '1' : '0 or 1';
    const elements = kind
      ? `[${pageOfKind(kind).title}](${pageOfKind(kind).file})`
      : terms.map((term) => this.link(term, '', term.plugin.name)).join(', ');
    return [elements, count, code(key), prose(spec.help)];
  }

  /** A link to a guide, and to its section if a heading names the element. */
  private guideLink(guide: string, name: string): string {
    const text = this.readGuide(guide).replace(/^```[^]*?^```/gm, '');
    const [title, ...headings] = Array.from(text.matchAll(/^#+ (.*)/gm), ([, heading = '']) => heading);
    const section = headings.find((heading) => heading.split(/\W+/).includes(name));
    return `[${title}](../${guide}${section ? `#${anchorOf(section)}` : ''})`;
  }

  private link(term: Term, folder: string, text: string): string {
    return `[${text}](${folder}${pageOfKind(this.kindOf(term)).file}#${anchorOf(term.id)})`;
  }

  private kindOf(term: Term): string {
    return this.structure.has(term) ? 'structure' : term.plugin.kind;
  }
}

function byId(a: Term, b: Term): number {
  return a.id.toLowerCase() < b.id.toLowerCase() ? -1 : 1;
}

/** The pages of the element reference and its index, by their paths from the package's root. */
export function writeReference(
  vocabulary: Vocabulary,
  entries: readonly ApiEntry[],
  readGuide: ReadGuide,
): Record<string, string> {
  return new Reference(vocabulary, readGuide).pages(entries);
}
