import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expandHome } from '../../system/home';
import type { PinnedOptions } from '../options';
import { Problems } from '../problems';
import { Sources } from '../sources';
import { readSpringEnvironment } from './application-files';

/** What Spring Boot's settings say about which configuration to run. */
export interface SpringChoice {
  /** The file that `logging.config` names. */
  readonly named: string | undefined;
  /** Whether there are logging keys, or a malformed application file that may hold some. */
  readonly hasLoggingKeys: boolean;
}

function mentionsLogging(file: string, sources: Sources): boolean {
  try {
    return /^[^\w\n]*logging["' ]*[.:]/m.test(sources.readText(file));
  } catch {
    return false;
  }
}

/**
 * Reads Spring Boot's settings for `logging.config`. Their problems are reported when the configuration is
 * read.
 */
export function springChoice(folder: string, options: PinnedOptions): SpringChoice {
  const problems = new Problems();
  const sources = new Sources(problems);
  const spring = readSpringEnvironment(folder, options, sources, problems);
  const hasLoggingKeys =
    spring.firstLoggingSetting() !== undefined ||
    problems.list().some(({ severity, file }) => severity === 'error' && mentionsLogging(file, sources));
  const config = spring.get('logging.config')?.trim();
  // Tomcat's start script sets LOGGING_CONFIG to a -D flag.
  if (!config || config.startsWith('-D')) return { named: undefined, hasLoggingKeys };
  const [, resource, path = ''] = /^(?:(classpath\*?:)|file:(?:\/\/(?=\/))?)?(.*)$/s.exec(config) ?? [];
  const directory = options.directory ?? folder;
  const places = resource
    ? [folder, directory, join(directory, 'config')].map((each) => join(each, path))
    : [directory, folder].map((each) => resolve(each, expandHome(path)));
  return { named: places.find((place) => existsSync(place)) ?? places[0], hasLoggingKeys };
}
