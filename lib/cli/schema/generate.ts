// Writes every file that is derived from the plugin declarations and the doc comments:
//   generate.js [--check] [FOLDER]
// With --check it writes nothing, and fails if a file is stale. This folder is not part of the package.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { complain, print } from '../terminal';
import { writeApiReference } from './api-reference';
import { writeJsonSchema } from './json-schema';
import { writeObjectTypes } from './object-types';
import { readPublicApi } from './public-api';
import { writeReference } from './reference';
import { Vocabulary } from './vocabulary';
import { writeXsd } from './xsd';

const ROOT = join(__dirname, '..', '..', '..');
/** This folder holds only generated pages, so any other page in it is left over. */
const PAGES = 'docs/reference';

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const [folder = ROOT] = positionals;

/** Line ends are ignored, because Git may have changed them at checkout. */
const read = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

const vocabulary = new Vocabulary();
const api = readPublicApi(ROOT);
const files: Record<string, string | undefined> = {
  'config-schema/logwright.xsd': writeXsd(vocabulary),
  'config-schema/logwright.schema.json': writeJsonSchema(vocabulary),
  'lib/config/object-types.ts': writeObjectTypes(vocabulary),
  ...writeReference(vocabulary, api, (guide) => read(join(ROOT, 'docs', guide))),
  ...writeApiReference(api),
};
const present = existsSync(join(folder, PAGES)) ? readdirSync(join(folder, PAGES)) : [];
const pages = present.filter((name) => name.endsWith('.md')).map((name) => `${PAGES}/${name}`);

for (const name of new Set([...Object.keys(files), ...pages])) {
  const [path, text] = [join(folder, name), files[name]];
  if (existsSync(path) && read(path) === text) continue;
  if (values.check) {
    complain([`${name} is stale; run npm run generate`]);
    process.exitCode = 1;
  } else if (text === undefined) {
    rmSync(path);
    print([`removed ${name}`]);
  } else {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    print([`wrote ${name}`]);
  }
}
