import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expandHome } from '../../system/home';
import { isWebAddress, ONLY_FILES } from '../discovery';
import type { PinnedOptions } from '../options';
import { type Problem, Problems } from '../problems';
import { RESOURCE_FOLDERS } from '../search-folders';
import { Sources } from '../sources';
import { mentionsLogging, readSpringEnvironment } from './application-files';
import { relaxed } from './documents';
import type { SpringEnvironment } from './environment';

const CONFIG = 'logging.config';
const OVERRIDE = 'logging.log4j2.config.override';

/** What Spring Boot's settings say about which configuration to run. */
export interface SpringChoice {
  /** The file that `logging.config` names. */
  readonly named: string | undefined;
  /** The files that `logging.log4j2.config.override` names, which are merged over the main one. */
  readonly overrides: readonly string[];
  /** Whether there are logging keys, or a malformed application file that may hold some. */
  readonly hasLoggingKeys: boolean;
  /** One warning for each named file that cannot be used. */
  readonly warnings: readonly Problem[];
}

/** Whether a file is well formed but holds something else, such as the settings of another logging library. */
function isForeign(path: string): boolean {
  const problems = new Problems();
  if (!/\.xml$/i.test(path)) new Sources(problems).readTree(path);
  return problems.list().some(({ code }) => code === 'unknown-root');
}

/** Finds the file at one of Spring's locations. Throws if it cannot be used. */
function locate(location: string, folder: string, directory: string): string {
  if (isWebAddress(location)) throw new Error(ONLY_FILES);
  const [, resource, path = ''] = /^(?:(classpath\*?:)|file:(?:\/\/(?=\/))?)?(.*)$/s.exec(location) ?? [];
  const places = resource
    ? [folder, ...RESOURCE_FOLDERS.map((each) => join(directory, each))].map((each) => join(each, path))
    : [directory, folder].map((each) => resolve(each, expandHome(path)));
  const found = places.find((place) => existsSync(place));
  if (found === undefined) throw new Error(`there is no file ${path} in ${directory}`);
  if (isForeign(found)) throw new Error(`${path} is not a configuration of Log4j or Logback`);
  return found;
}

function namedFiles(spring: SpringEnvironment, key: string, find: (location: string) => string): string[] {
  const locations = key === CONFIG ? [spring.get(key)?.trim() ?? ''] : (spring.list(key) ?? []);
  // Tomcat's start script sets LOGGING_CONFIG to a -D flag.
  return locations
    .filter((location) => location !== '' && !location.startsWith('-D'))
    .flatMap((location) => {
      try {
        return find(location.replace(/^optional:/, ''));
      } catch (error) {
        if (!location.startsWith('optional:'))
          spring.warn(key, `${key} is ignored: ${(error as Error).message}`);
        return [];
      }
    });
}

/**
 * Reads Spring Boot's settings for the files that they name. A file that cannot be used is passed over, so the
 * program goes on with the configuration that it would have found. Other problems of the settings are reported
 * when the configuration is read.
 */
export function springChoice(folder: string, options: PinnedOptions): SpringChoice {
  const problems = new Problems();
  const sources = new Sources(problems);
  const spring = readSpringEnvironment({ folder, options, sources, problems, isRequired: false });
  const find = (location: string): string => locate(location, folder, options.directory ?? folder);
  const [named] = namedFiles(spring, CONFIG, find);
  const overrides = namedFiles(spring, OVERRIDE, find);
  const found = problems.list();
  return {
    named,
    overrides,
    hasLoggingKeys:
      named !== undefined ||
      spring.loggingSettings().some(({ key }) => relaxed(key) !== CONFIG) ||
      found.some(({ severity, file }) => severity === 'error' && mentionsLogging(file, sources)),
    warnings: found.filter(({ code }) => code === 'ignored-setting'),
  };
}
