import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const withoutBlocks = (file) => readFileSync(file, 'utf8').replace(/^```[^]*?^```/gm, '');
const anchorsByFile = new Map();

/** The Markdown pages of a checkout or of an installed package, by their paths from its root. */
export function pagesIn(root) {
  const inDocs = readdirSync(join(root, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
  return [...readdirSync(root), ...inDocs].filter((name) => name.endsWith('.md'));
}

/** The anchors that GitHub gives a page's headings. It numbers the headings that repeat. */
function anchorsOf(file) {
  if (anchorsByFile.has(file)) return anchorsByFile.get(file);
  const anchors = new Set();
  for (const [, heading] of withoutBlocks(file).matchAll(/^#+ (.*)/gm)) {
    const plain = heading.replace(/\]\([^)]*\)/g, '').toLowerCase();
    const base = plain.replace(/[^\p{L}\p{N}_ -]/gu, '').replaceAll(' ', '-');
    let anchor = base;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${base}-${count}`;
    anchors.add(anchor);
  }
  anchorsByFile.set(file, anchors);
  return anchors;
}

/** The relative links of a page that lead to no file, or to no heading in that file. */
export function brokenLinks(page) {
  const text = withoutBlocks(page).replace(/`[^`\n]*`/g, '');
  return Array.from(text.matchAll(/\]\((?!https?:)([^)]+)\)/g), (match) => match[1]).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path === '' ? page : join(dirname(page), path);
    return (
      !existsSync(target) ||
      (anchor !== undefined && target.endsWith('.md') && !anchorsOf(target).has(anchor))
    );
  });
}
