import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { status } from '../status/status-logger';

const NAMES = ['logging.xml', 'log4j2.xml', 'log4j2-spring.xml', 'logback.xml', 'logback-spring.xml'];

function packageRoot(): string | undefined {
  const script = process.argv[1];
  if (script === undefined) return undefined;
  // The script itself comes first, since `node .` names a folder.
  for (let folder = resolve(script); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return folder;
  }
  return undefined;
}

function* candidates(): Generator<string> {
  const names = process.env.NODE_ENV === 'test' ? ['logging-test.xml', ...NAMES] : NAMES;
  const within = (folder: string): string[] =>
    names.flatMap((name) => [join(folder, name), join(folder, 'config', name)]);
  yield* within(process.cwd());
  const root = packageRoot();
  if (root !== undefined && root !== process.cwd()) yield* within(root);
}

/** The files that `LOGWRIGHT_CONFIG` names, or else the first that is found in the usual places. */
export function discoverFiles(): string[] {
  const named = (process.env.LOGWRIGHT_CONFIG ?? '')
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
  if (named.length > 0) {
    status.debug('config', `LOGWRIGHT_CONFIG names ${named.join(', ')}`);
    return named.map((name) => resolve(name));
  }
  for (const path of candidates()) {
    const found = existsSync(path);
    status.debug('config', `${found ? 'found' : 'looked for'} ${path}`);
    if (found) return [path];
  }
  status.debug('config', 'there is no file, so the console is used');
  return [];
}

/** The files that a program would find in turn, if the one at `path` were not in their way. */
export function hiddenBy(path: string): string[] {
  const found = process.env.LOGWRIGHT_CONFIG ? [] : [...candidates()].filter((each) => existsSync(each));
  return found[0] === path ? found.slice(1) : [];
}
