// The quick checks that tell whether Spring Boot's settings bear on a configuration. They run at the start of
// every program, so they read no file. The rest of this folder is loaded only when one of them says yes.
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type ConfigNode, isCalled } from '../model';
import { activeProfiles, type ConfigureOptions } from '../options';
import { pathsIn } from '../search-folders';

/** The extensions of application files. In one folder, a later one overrides an earlier one. */
export const EXTENSIONS = ['yaml', 'yml', 'properties'];

/**
 * Spring Boot's keys under `logging`, in any spelling. Programs use names such as LOGGING_LEVEL for other
 * ends.
 */
export const LOGGING_KEY =
  /^logging[._](config$|(level|group|pattern|threshold|structured|charset)[._[].|(logback|log4j2)[._](rolling|config)|file[._](name|path|max|total|clean)|console[._]enabled$|exception.?conversion|include.?application)/i;

/** The keys that decide which files are read. `activeProfiles` already takes `SPRING_PROFILES_ACTIVE` into account. */
const LOCATING_KEY =
  /^(?!spring_profiles_active$)spring[._](application[._]json$|profiles[._]|config[._](name|import|(additional.?)?location))/i;

/** Whether a path names one of Spring Boot's application files, such as `application-prod.yml`. */
export function isApplicationFile(path: string): boolean {
  return /^application(-.+)?\.(properties|ya?ml)$/i.test(basename(path));
}

/** Whether a file has one of the names under which Spring Boot itself would find it. */
export function hasSpringName(path: string): boolean {
  return /^(logback(?!-access)|log4j2)|-spring\./.test(basename(path));
}

/**
 * Whether a file's elements use anything of Spring Boot's: its elements, its lookup, or its resources and
 * classes.
 */
export function usesSpring(node: ConfigNode): boolean {
  const texts = [node.text, ...node.attributes.map(({ value }) => String(value))];
  return (
    isCalled(node, 'springProperty', 'springProfile', 'StructuredLogLayout') ||
    texts.some((text) => /\$\{spring:|org[./]springframework[./]boot[./]logging[./]l/.test(text)) ||
    node.children.some(usesSpring)
  );
}

/**
 * Whether the environment or `properties` hold a logging key of Spring Boot's, or say where its files are.
 */
export function hasSpringVariables({ properties = {} }: ConfigureOptions): boolean {
  const names = [...Object.keys(process.env), ...Object.keys(properties)];
  return names.some((name) => LOGGING_KEY.test(name) || LOCATING_KEY.test(name));
}

/** The folders within a folder, sorted. Kubernetes keeps hidden ones, such as `..data`, in a mounted volume. */
export function subfolders(folder: string): string[] {
  try {
    return (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
      .filter((entry) => !entry.isFile() && !entry.name.startsWith('..'))
      .map(({ name }) => join(folder, name))
      .sort();
  } catch {
    return [];
  }
}

/**
 * The application files that might be in a folder, in its `config/` or in a folder within that, as far as is
 * known before any is read.
 */
export function applicationFiles(folder: string, options: ConfigureOptions): string[] {
  const profiles = activeProfiles(options);
  const endings = ['', ...(profiles.length > 0 ? profiles : ['default']).map((name) => `-${name}`)];
  const names = endings.flatMap((ending) =>
    EXTENSIONS.map((extension) => `application${ending}.${extension}`),
  );
  const config = join(folder, 'config');
  return pathsIn([folder, config, ...subfolders(config)], names);
}
