import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, start } from '../support/process.mjs';

/** The code blocks of a page, each with the heading that it stands under. */
export function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), 'utf8');
  const blocks = [];
  let heading;
  for (const match of text.matchAll(/^#+ (.*)|^```(\w+)(?: title="([^"]*)")?\n([^]*?)^```/gm)) {
    const [, newHeading, language, title, code] = match;
    if (newHeading) heading = newHeading;
    else blocks.push({ heading, language, title, code, line: text.slice(0, match.index).split('\n').length });
  }
  return blocks;
}

/** The code of the first block in a language under a heading. */
export function codeIn(page, heading, language) {
  const block = blocksOf(page).find((each) => each.heading === heading && each.language === language);
  if (!block) throw new Error(`${page} has no ${language} block under "${heading}"`);
  return block.code;
}

/** Digits differ from run to run, in times above all, and so does the length of a duration. */
export const shape = (text) =>
  text
    .replace(/\d+ ms/g, '0 ms')
    .replace(/\d/g, '0')
    .trim();

/** Makes the working directory a project that has the package, and all that its tests use, installed. */
export function install() {
  mkdirSync('node_modules');
  for (const name of readdirSync(join(ROOT, 'node_modules')))
    symlinkSync(join(ROOT, 'node_modules', name), join('node_modules', name), 'junction');
  symlinkSync(ROOT, 'node_modules/logwright', 'junction');
}

/** Starts shell commands from a page. `npx logwright` is this build, so nothing asks the registry. */
export function startShell(commands, options) {
  const program = `"${process.execPath}" "${join(ROOT, 'dist/cli/main.js')}"`;
  return start('sh', ['-ec', commands.replaceAll('npx logwright', program)], options);
}
