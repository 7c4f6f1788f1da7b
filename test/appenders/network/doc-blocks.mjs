import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/process.mjs';

/** The first code block of a page in docs/ that contains a text, in its code or its title. */
export function blockOf(page, text) {
  const blocks = readFileSync(join(ROOT, 'docs', page), 'utf8').matchAll(/^```\w+.*\n([^]*?)^```/gm);
  return [...blocks].find(([whole]) => whole.includes(text))[1];
}
