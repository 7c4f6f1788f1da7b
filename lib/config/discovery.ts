// Finds the configuration of a program that names none. This runs at the start of every program, so the usual
// case costs a few checks for files, and the wider search is made only when those find nothing.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { status } from '../status/status-logger';
import { expandHome } from '../system/home';
import { givenProperty } from './lookups/system';
import type { ConfigureOptions } from './options';
import { nearFolders, pathsIn, searchFolders } from './search-folders';

const LOG4J2_EXTENSIONS = ['properties', 'yaml', 'yml', 'json', 'jsn', 'xml'];
const log4j2 = (stem: string): string[] => LOG4J2_EXTENSIONS.map((extension) => `${stem}.${extension}`);

/** These are looked for first, in the working directory and the entry script's package. */
const XML_NAMES = ['logging.xml', 'log4j2.xml', 'log4j2-spring.xml', 'logback.xml', 'logback-spring.xml'];
const OTHER_NAMES = [...log4j2('log4j2'), ...log4j2('log4j2-spring'), 'log4j.xml', 'log4j.properties'];
const TEST_NAMES = [...log4j2('log4j2-test'), 'logback-test.xml', 'logback-test-spring.xml'];
const ACCESS_NAMES = ['logback-access.xml', 'logback-access-spring.xml'];
const UNREADABLE_NAMES = [
  'logback.groovy',
  'logback-spring.groovy',
  'logback-test.groovy',
  'logging.properties',
  'tinylog.properties',
  'simplelogger.properties',
];

const isTest = (): boolean => process.env.NODE_ENV === 'test';

/** The paths of some names in a folder and in its `config/`. */
function within(folder: string, names: readonly string[]): string[] {
  const folders = existsSync(join(folder, 'config')) ? [folder, join(folder, 'config')] : [folder];
  return pathsIn(folders, names);
}

function* nearCandidates(): Generator<string> {
  const names = isTest() ? ['logging-test.xml', ...XML_NAMES] : XML_NAMES;
  for (const folder of nearFolders()) yield* pathsIn([folder, join(folder, 'config')], names);
}

function* widerCandidates(folders: readonly string[]): Generator<string> {
  const names = new Set([
    ...(isTest() ? ['logging-test.xml', ...TEST_NAMES] : []),
    ...XML_NAMES,
    ...OTHER_NAMES,
  ]);
  for (const folder of folders) yield* within(folder, [...names]);
}

function firstExisting(paths: Iterable<string>): string | undefined {
  for (const path of paths) if (existsSync(path)) return path;
  return undefined;
}

function listed(text: string | undefined): string[] {
  return (text ?? '')
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
}

/** The files that `LOGWRIGHT_CONFIG` names. */
export function namedFiles(): string[] {
  return listed(process.env.LOGWRIGHT_CONFIG).map((name) => resolve(expandHome(name)));
}

/** Why a URL is not used. It does not quote the URL, which may hold a password. */
export const ONLY_FILES =
  'it is a URL, and only files are read; call configureFromUrl to fetch a configuration';

/** Whether a location in one of Java's settings is a URL that does not name a local file. */
export function isWebAddress(location: string): boolean {
  return /^(?!file:|classpath:)\w{2,}:\/\//.test(location);
}

/** The files that Log4j's own setting names, as `LOG4J_CONFIGURATION_FILE` or as a system property. */
function log4jFiles({ properties }: ConfigureOptions): string[] {
  const keys = ['log4j.configuration-file', 'log4j2.configurationFile', 'log4j.configurationFile'];
  const locations = listed(keys.map((key) => givenProperty(key, properties)).find(Boolean));
  if (locations.some(isWebAddress)) {
    status.warn('config', `LOG4J_CONFIGURATION_FILE is ignored: ${ONLY_FILES}`);
    return [];
  }
  return locations.map((location) => {
    const name = expandHome(location.replace(/^classpath:\/?|^file:(\/\/(?=\/))?/, ''));
    // Log4j also looks on the class path, for which the usual folders stand.
    const places = searchFolders().flatMap((folder) => within(folder, [name]));
    return resolve(firstExisting([name, ...places]) ?? name);
  });
}

function findNear(): string | undefined {
  for (const path of nearCandidates()) {
    const found = existsSync(path);
    status.debug('config', `${found ? 'found' : 'looked for'} ${path}`);
    if (found) return path;
  }
  return undefined;
}

/** Warns of a file that Java would prefer to the one that was found. */
function warnOfPassedOver(found: string, named: readonly string[]): void {
  const testFile =
    isTest() && !basename(found).startsWith('logging')
      ? firstExisting(TEST_NAMES.map((name) => join(dirname(found), name)))
      : undefined;
  const other = named.length > 0 ? named.join() : testFile;
  if (other === undefined || other === found) return;
  const source = named.length > 0 ? `${other}, which LOG4J_CONFIGURATION_FILE names,` : other;
  status.warn(
    'config',
    `${source} is not used, as ${found} comes first; to use it, set LOGWRIGHT_CONFIG=${other}`,
  );
}

/** The files that the environment names, or else the first that is found in the usual places. */
export function discoverFiles(options: ConfigureOptions = {}): string[] {
  const named = namedFiles();
  if (named.length > 0) {
    status.debug('config', `LOGWRIGHT_CONFIG names ${named.join(', ')}`);
    return named;
  }
  const [near, log4j] = [findNear(), log4jFiles(options)];
  if (near !== undefined) {
    warnOfPassedOver(near, log4j);
    return [near];
  }
  if (log4j.length > 0) {
    status.debug('config', `LOG4J_CONFIGURATION_FILE names ${log4j.join(', ')}`);
    return log4j;
  }
  const folders = searchFolders();
  const found = firstExisting(widerCandidates(folders));
  status.debug('config', found ? `found ${found}` : `looked for the other formats in ${folders.join(', ')}`);
  return found === undefined ? [] : [found];
}

/** Whether a path names a file of logback-access, which configures only the access log. */
export function isAccessFile(path: string): boolean {
  return basename(path).startsWith('logback-access');
}

/** The logback-access file beside the main one, or in `folders` if there is no main file. */
export function discoverAccessFile(main: string | undefined, folders: readonly string[]): string | undefined {
  if (main !== undefined) return firstExisting(pathsIn([dirname(main)], ACCESS_NAMES));
  return firstExisting(folders.flatMap((folder) => within(folder, ACCESS_NAMES)));
}

/**
 * Reports that no file was found, and warns of a logging file that is there but in a form that cannot be
 * read.
 */
export function reportNoFile(): void {
  status.debug('config', 'there is no file, so the console is used');
  const path = firstExisting(nearFolders().flatMap((folder) => within(folder, UNREADABLE_NAMES)));
  if (path === undefined) return;
  const readable = "Log4j's formats and Logback's XML are";
  status.warn(
    'config',
    `${path} is not read, as only ${readable}; logwright init writes a file to start from`,
  );
}

/** The files that a program would find in turn, if the one at `path` were not in their way. */
export function hiddenBy(path: string): string[] {
  if (namedFiles().length > 0) return [];
  const candidates = new Set([...nearCandidates(), ...widerCandidates(searchFolders())]);
  const found = [...candidates].filter((each) => existsSync(each));
  return found[0] === path ? found.slice(1) : [];
}
