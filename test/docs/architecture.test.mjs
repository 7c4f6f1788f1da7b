import { expect } from 'chai';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/process.mjs';

describe('the architecture page', () => {
  const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
  const lib = join(ROOT, 'lib');
  const paths = readdirSync(lib, { recursive: true }).map((path) => `/lib/${path.replaceAll('\\', '/')}`);
  const named = (pattern) => Array.from(page.matchAll(pattern), (match) => match[1]);

  it('has a row for each folder of lib', () => {
    const folders = readdirSync(lib).filter((name) => !name.includes('.'));
    expect(named(/^\| `(\w+)\/`/gm)).to.have.members(folders);
  });

  it('names only files and folders that exist', () => {
    const mentioned = named(/`([\w/-]+(?:\.ts|(?=\/`)))\/?`/g).filter(
      (path) => !/^(lib|test|dist)$/.test(path),
    );
    expect(mentioned).to.include.members(['config/plan.ts', 'delivery']);
    expect(mentioned.filter((name) => !paths.some((path) => path.endsWith(`/${name}`)))).to.eql([]);
  });

  it('names only classes and types that exist', () => {
    const sources = paths
      .filter((path) => path.endsWith('.ts'))
      .map((path) => readFileSync(join(ROOT, path), 'utf8'));
    const declared = Array.from(
      sources.join('').matchAll(/\b(?:class|interface|type) (\w+)/g),
      (match) => match[1],
    );
    expect(declared).to.include.members(named(/`([A-Z][a-z]\w+)[`.]/g));
  });
});
