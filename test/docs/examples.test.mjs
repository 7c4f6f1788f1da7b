import { expect } from 'chai';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CATALOGUE } from '../../dist/catalogue.js';
import { Registry } from '../../dist/plugins/registry.js';
import { problemsOf } from '../support/logging.mjs';
import { ROOT, runNode } from '../support/process.mjs';
import { brokenLinks, pagesIn } from './links.mjs';

const registry = new Registry(CATALOGUE);

function blocksOf(text) {
  return Array.from(text.matchAll(/^```(\w+)(?: title="([^"]*)")?\n([^]*?)^```/gm), (match) => ({
    language: match[1],
    title: match[2],
    code: match[3],
    line: text.slice(0, match.index).split('\n').length,
  }));
}

/** Makes a whole configuration of a fragment, with an empty appender for each one that it only refers to. */
function whole(xml) {
  const first = /<(\w+)/.exec(xml.replace(/<!--[^]*?-->/g, ''))[1];
  if (/^configuration$/i.test(first)) return xml;
  if (/^[a-z]/.test(first)) return `<configuration>${xml}<root/></configuration>`;
  const kind = registry.find(['appender', 'layout'], first)?.kind;
  const wrapped = {
    appender: `<Appenders>${xml}</Appenders>`,
    layout: `<Appenders><Console name="example">${xml}</Console></Appenders>`,
  }[kind];
  const body = wrapped ?? (/^(Async)?(Logger|Root)$/.test(first) ? `<Loggers>${xml}</Loggers>` : xml);
  const referred = new Set(
    Array.from(xml.matchAll(/\b(?:ref|primary|errorRef)="([^"]+)"/g), (match) => match[1]),
  );
  const others = [...referred]
    .filter((name) => !xml.includes(`name="${name}"`))
    .map((name) => `<Null name="${name}"/>`);
  return `<Configuration>${body}<Appenders>${others.join('')}</Appenders>${/<(Async)?Root/.test(xml) ? '' : '<Loggers><Root/></Loggers>'}</Configuration>`;
}

/** Digits differ from run to run, in times above all. */
const shape = (text) => text.replace(/\d/g, '0').trim();

function install() {
  mkdirSync('node_modules');
  for (const name of readdirSync(join(ROOT, 'node_modules')))
    symlinkSync(join(ROOT, 'node_modules', name), join('node_modules', name), 'junction');
  symlinkSync(ROOT, 'node_modules/logwright', 'junction');
}

for (const page of pagesIn(ROOT)) {
  describe(page, () => {
    const text = readFileSync(join(ROOT, page), 'utf8');
    const blocks = blocksOf(text);

    it('links only to files and headings that exist', () => {
      expect(brokenLinks(join(ROOT, page))).to.deep.equal([]);
    });

    blocks.forEach(({ language, title, code, line }, index) => {
      if (language === 'xml') {
        it(`has valid XML at line ${line}`, () => {
          // A plugin module is not loaded by a check, so what it defines is unknown here.
          expect(
            problemsOf(whole(code)).filter((each) => !each.includes('a plugin module may define it')),
          ).to.deep.equal([]);
        });
      }
      if (language !== 'js') return;
      it(`has ${title ? 'valid' : 'working'} code at line ${line}`, async () => {
        install();
        for (const earlier of blocks.slice(0, index))
          if (earlier.title && !earlier.title.includes('/')) writeFileSync(earlier.title, earlier.code);
        const name = title?.endsWith('.cjs') ? 'example.cjs' : 'example.mjs';
        writeFileSync(name, code);
        const { code: exitCode, stdout, stderr } = await runNode(title ? ['--check', name] : [name]);
        expect({ exitCode, stderr }).to.deep.equal({ exitCode: 0, stderr: '' });
        if (blocks[index + 1]?.title === 'output')
          expect(shape(stdout)).to.equal(shape(blocks[index + 1].code));
      });
    });
  });
}

describe('the demo', () => {
  it('shows requests, a cause, a reload and the status log', async () => {
    const { code, stdout } = await runNode([join(ROOT, 'docs/examples/demo/demo.mjs')]);
    expect(code).to.equal(0);
    expect(stdout).to.match(
      /\[r-3\] Charged 28.50[^]*Caused by: Error: connection reset[^]*DEBUG shop.db +\[r-4\][^]*did you mean "DEBUG"/,
    );
  });
});
