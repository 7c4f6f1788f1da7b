import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { discoverFiles } from '../../config/discovery';
import { errorCode } from '../../system/error-code';
import { type Command, EXIT, UsageError } from '../command';
import { developmentFile, PRODUCTION_FILE } from '../starting-files';
import { complain, print, shortPath } from '../terminal';

/** `logwright init`. */
export const init: Command = {
  name: 'init',
  operands: '[FILE]',
  summary: 'Write a starting logging.xml, for development or for production.',
  options: {
    development: { help: 'A readable console and logs/app.log. This is the default.' },
    production: { help: 'JSON on standard output, with secrets masked.' },
    force: { help: 'Replace the file if it exists.' },
  },
  run(args) {
    const [file = 'logging.xml', ...more] = args.operands;
    if (more.length > 0) throw new UsageError('init writes one file');
    if (/\.(json|ya?ml|properties|[cm]?[jt]s)$/i.test(file))
      throw new UsageError('init writes XML, so give a name like logging.xml');
    const forProduction = args.has('production');
    if (forProduction && args.has('development'))
      throw new UsageError('init writes one file, so give --development or --production');
    if (/^(dev|development|prod|production)$/.test(file))
      throw new UsageError(`write --${file.startsWith('d') ? 'development' : 'production'}, with the dashes`);
    const text = forProduction ? PRODUCTION_FILE : developmentFile();
    const [before] = discoverFiles();
    mkdirSync(dirname(file), { recursive: true });
    try {
      writeFileSync(file, text, { flag: args.has('force') ? 'w' : 'wx' });
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      throw new Error(`${file} exists already; pass --force to replace it`, { cause: error });
    }
    const isFound = discoverFiles().includes(resolve(file));
    const named = isFound ? '' : ` ${file}`;
    print([`Wrote ${file}. See what it does with logwright explain${named} and logwright preview${named}.`]);
    if (!forProduction)
      print(['It is meant for development. logwright init --production writes one for a server.']);
    if (!isFound) print([`A program will use it only if told to, as by LOGWRIGHT_CONFIG=${file}.`]);
    else if (before !== undefined && discoverFiles()[0] !== before)
      complain([`A program will now use ${file} in place of ${shortPath(before)}.`]);
    return EXIT.ok;
  },
};
