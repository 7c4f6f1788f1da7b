import { NOTICE } from './wording';

/** A text in backticks. */
export const code = (text: string): string => `\`${text}\``;

/** Words in backticks, with commas between them. */
export const codes = (words: readonly string[]): string => words.map(code).join(', ');

/** A fenced block of code. */
export const block = (language: string, text: string): string => `\`\`\`${language}\n${text}\n\`\`\``;

/** The anchor that GitHub gives a heading. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

/** Escapes whatever Markdown would read as markup, except within backticks. */
export function prose(text = ''): string {
  return text.replace(/`[^`]*`|[\\<*_[$~]/g, (part) => (part.length > 1 ? part : `\\${part}`));
}

/** A table as a list of one paragraph, or of none if there are no rows. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replace(/\s*\n\s*/g, ' ')).join(' | ')} |`;
  return rows.length === 0 ? [] : [[head, head.map(() => '---'), ...rows].map(line).join('\n')];
}

/** A generated page. Empty paragraphs are left out. */
export function page(title: string, paragraphs: readonly string[]): string {
  return `${[`<!-- ${NOTICE} -->`, `# ${title}`, ...paragraphs].filter(Boolean).join('\n\n')}\n`;
}
