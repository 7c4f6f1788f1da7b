import { anchorOf, block, code, page, prose, table } from './markdown';
import type { ApiEntry, ApiItem } from './public-api';

const SECTIONS: Readonly<Record<string, readonly ApiItem['kind'][]>> = {
  Functions: ['function'],
  'Objects and classes': ['object', 'class'],
  Types: ['interface', 'type'],
};

/** The file name of an entry point's page: `api.md`, `api-http.md` and so on. */
export const apiPageOf = ({ name }: ApiEntry): string =>
  `${name.replace(/^[^/]*/, 'api').replaceAll('/', '-')}.md`;

const titleOf = ({ name, kind }: ApiItem): string =>
  kind === 'function' || kind === 'method' ? `${name}()` : name;

function paragraphsOf(item: ApiItem, hashes: string): string[] {
  const { declarations, text, examples, members } = item;
  const properties = members.filter(({ kind }) => kind !== 'method');
  return [
    `${hashes} ${titleOf(item)}`,
    declarations.length > 0 ? block('ts title="signature"', declarations.join('\n')) : '',
    prose(text),
    ...examples.map((example) => block('ts', example)),
    ...table(
      ['Property', 'Meaning'],
      properties.map((each) => [code(each.declarations.join()), prose(each.text)]),
    ),
    ...members.filter(({ kind }) => kind === 'method').flatMap((each) => paragraphsOf(each, `${hashes}#`)),
  ];
}

function pageOf({ name, items }: ApiEntry): string {
  const sections = Object.entries(SECTIONS).flatMap(([heading, kinds]) => {
    const members = items.filter(({ kind }) => kinds.includes(kind));
    if (members.length === 0) return [];
    return [
      `## ${heading}`,
      members.length > 3 ? members.map((each) => `[${each.name}](#${anchorOf(each.name)})`).join(' · ') : '',
      ...members.flatMap((each) => paragraphsOf(each, '###')),
    ];
  });
  const introduction = `Everything that ${code(name)} exports, with the text that your editor shows for it. The [index](../reference.md) lists the other entry points.`;
  return page(`API: ${name}`, [introduction, ...sections]);
}

/** One page for each entry point, by its path from the package's root. */
export function writeApiReference(entries: readonly ApiEntry[]): Record<string, string> {
  return Object.fromEntries(entries.map((entry) => [`docs/reference/${apiPageOf(entry)}`, pageOf(entry)]));
}
