// Checks the links and the XML of every page, and runs its JavaScript. A block with a title is saved under that
// name for the blocks after it, and a block with the title "output" is what the code before it must print.
import { expect } from 'chai';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CATALOGUE } from '../../dist/catalogue.js';
import { Registry } from '../../dist/plugins/registry.js';
import { problemsOf } from '../support/logging.mjs';
import { ROOT, runNode } from '../support/process.mjs';
import { blocksOf, install, shape } from './blocks.mjs';
import { brokenLinks, pagesIn } from './links.mjs';

const registry = new Registry(CATALOGUE);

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

/** Supplies what the pages tell their readers to supply. */
function provideWhatExamplesName() {
  process.env.ADMIN_TOKEN = '0123456789abcdef';
  mkdirSync('certs');
  writeFileSync('certs/client.pem', '');
}

for (const page of pagesIn(ROOT)) {
  describe(page, () => {
    const blocks = blocksOf(page);

    it('links only to files and headings that exist', () => {
      expect(brokenLinks(join(ROOT, page))).to.deep.equal([]);
    });

    blocks.forEach(({ language, title, code, line }, index) => {
      if (language === 'xml') {
        it(`has valid XML at line ${line}`, () => {
          provideWhatExamplesName();
          // A plugin module is not loaded by a check, so what it defines is unknown here.
          expect(
            problemsOf(whole(code)).filter((each) => !each.includes('a plugin module may define it')),
          ).to.deep.equal([]);
        });
      }
      if (language === 'properties') {
        it(`has valid properties at line ${line}`, () => expect(problemsOf(code)).to.deep.equal([]));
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
