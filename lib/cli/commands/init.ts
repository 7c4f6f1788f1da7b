import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { discoverFiles } from '../../config/discovery';
import { errorCode } from '../../system/error-code';
import { type Command, EXIT, UsageError } from '../command';
import { complain, print, shortPath } from '../terminal';

const EXAMPLE = join(__dirname, '..', '..', '..', 'logging.xml.example');

/** `logwright init`. */
export const init: Command = {
  name: 'init',
  operands: '[FILE]',
  summary: 'Write a starting logging.xml.',
  options: { force: { help: 'Replace the file if it exists.' } },
  run(given) {
    const [file = 'logging.xml', ...more] = given.operands;
    if (more.length > 0) throw new UsageError('init writes one file');
    if (/\.(json|ya?ml|properties|[cm]?[jt]s)$/i.test(file))
      throw new UsageError('init writes XML, so give a name like logging.xml');
    const [before] = discoverFiles();
    mkdirSync(dirname(file), { recursive: true });
    try {
      writeFileSync(file, readFileSync(EXAMPLE), { flag: given.has('force') ? 'w' : 'wx' });
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      throw new Error(`${file} exists already; pass --force to replace it`, { cause: error });
    }
    const isFound = discoverFiles().includes(resolve(file));
    const named = isFound ? '' : ` ${file}`;
    print([`Wrote ${file}. See what it does with logwright explain${named} and logwright preview${named}.`]);
    if (!isFound) print([`A program will use it only if told to, as by LOGWRIGHT_CONFIG=${file}.`]);
    else if (before !== undefined && discoverFiles()[0] !== before)
      complain([`A program will now use ${file} in place of ${shortPath(before)}.`]);
    return EXIT.ok;
  },
};
