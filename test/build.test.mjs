import { expect } from 'chai';
import { build } from 'esbuild';
import { Level } from 'logwright';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { inspect } from 'node:util';
import ts from 'typescript';
import { ROOT, runScript } from './support/process.mjs';

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name));

/** Each chain of run-time imports that leads back to its start. require() counts, and `import type` does not. */
async function importCycles(folder) {
  const contents = filesIn(folder, /(?<!\.d)\.ts$|\.mjs$/)
    .map((name) => `import ${JSON.stringify(`./${name}`)};`)
    .join('\n');
  const { metafile } = await build({
    absWorkingDir: folder,
    stdin: { contents, resolveDir: folder },
    bundle: true,
    platform: 'node',
    packages: 'external',
    // The admin page's assets are a module that only the build writes.
    external: ['./assets'],
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  const [cycles, visited] = [[], new Set()];
  (function visit(file, chain) {
    if (chain.includes(file)) cycles.push([...chain.slice(chain.indexOf(file)), file].join(' > '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const { path, external } of metafile.inputs[file].imports)
      if (!external) visit(path, [...chain, file]);
  })('<stdin>', []);
  return cycles;
}

describe('the imports', () => {
  it('never lead from a file of lib/ back to itself at run time', async () => {
    expect(await importCycles(join(ROOT, 'lib'))).to.eql([]);
  });

  it('are followed through require(), but not through types', async () => {
    writeFileSync('a.ts', "import { b } from './b'; export type A = 1; export const a = b;");
    writeFileSync('b.ts', "import type { A } from './a'; export const b = (): A => require('./c');");
    writeFileSync('c.ts', "export { b } from './b';");
    expect(await importCycles(process.cwd())).to.eql(['b.ts > c.ts > b.ts']);
  });
});

describe('the build', () => {
  it('gives each module a source map that leads to lib/ and holds the source', () => {
    const dist = join(ROOT, 'dist');
    for (const name of filesIn(dist, /(?<!assets)\.m?js$/)) {
      const [, mapName] = /^\/\/# sourceMappingURL=(.*)$/m.exec(readFileSync(join(dist, name), 'utf8')) ?? [];
      expect(mapName, name).to.be.a('string');
      const path = join(dist, dirname(name), mapName);
      const { sources, sourcesContent } = JSON.parse(readFileSync(path, 'utf8'));
      const own = sources.filter((each) => each.endsWith('.ts')).map((each) => join(dirname(path), each));
      expect(own, name).not.to.eql([]);
      for (const source of own)
        expect(source.startsWith(join(ROOT, 'lib')) && existsSync(source), source).to.equal(true);
      expect(sourcesContent, name).to.have.length(sources.length);
    }
  });

  it('has stack traces that name the lines of lib/', async () => {
    const { stdout } = await runScript(
      "try { lw.setLevel('a', 'loud'); } catch (error) { console.log(error.stack); }",
      {
        flags: ['--enable-source-maps'],
      },
    );
    const [, file, line] = /\((.*\.ts):(\d+):\d+\)/.exec(stdout);
    expect(readFileSync(file, 'utf8').split('\n')[line - 1]).to.contain('throw new RangeError');
  });

  it('has declarations that compile, with nothing missing that was stripped or removed', () => {
    const dist = join(ROOT, 'dist');
    const entries = filesIn(dist, /^(integrations.\w+.)?index\.d\.ts$/).map((name) => join(dist, name));
    const typeRoots = [join(ROOT, 'node_modules/@types')];
    const program = ts.createProgram(entries, {
      module: ts.ModuleKind.Node20,
      strict: true,
      types: ['node'],
      typeRoots,
    });
    const own = program.getSourceFiles().filter(({ fileName }) => resolve(fileName).startsWith(dist));
    expect(own.length).to.be.above(entries.length);
    const errors = own
      .flatMap((file) => program.getSemanticDiagnostics(file))
      .map(
        ({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
      );
    expect(errors).to.eql([]);
  });

  it('keeps the names of classes', () => {
    expect(inspect(Level.INFO.constructor)).to.match(/^\[class Level\b/);
  });
});
