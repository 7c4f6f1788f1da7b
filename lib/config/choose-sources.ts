import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { defaultOptions } from './default-configuration';
import { discoverAccessFile, discoverFiles, isAccessFile, namedFiles, reportNoFile } from './discovery';
import type { PinnedOptions } from './options';
import { searchFolders } from './search-folders';
import { applicationFiles, hasSpringName, hasSpringVariables, isApplicationFile } from './spring/presence';

type Chosen = Pick<PinnedOptions, 'files' | 'config' | 'springFolder' | 'springFile' | 'warnings'>;

/**
 * Lets Spring Boot's settings choose the configuration: the file that `logging.config` names, or else
 * `found`, or else Spring Boot's default set-up, for which the application file stands. If there are no
 * logging keys, the result has no `springFolder`.
 */
function chooseBySpring(found: string | undefined, folders: readonly string[], base: PinnedOptions): Chosen {
  const application =
    base.springFile ??
    folders.flatMap((each) => applicationFiles(each, base)).find((path) => existsSync(path));
  if (application === undefined && !hasSpringVariables(base)) return {};
  const anchor = found ?? application;
  const springFolder = anchor === undefined ? (base.directory ?? '.') : dirname(anchor);
  const { springChoice } = require('./spring/logging-file') as typeof import('./spring/logging-file');
  const { named, overrides, hasLoggingKeys, warnings } = springChoice(springFolder, base);
  if (!hasLoggingKeys) return { warnings };
  const main = named ?? found;
  // Spring Boot merges the overrides only over a file of Log4j's.
  const merged = main !== undefined && !isApplicationFile(main) && !/logback/.test(basename(main));
  const file = main ?? application;
  return {
    files: file === undefined ? undefined : [file, ...(merged ? overrides : [])],
    springFolder,
    warnings,
  };
}

function discovered(base: PinnedOptions): Chosen {
  const files = discoverFiles(base);
  if (namedFiles().length > 0) return given(files, base);
  const [found] = files;
  const near = found === undefined ? searchFolders() : [dirname(found), base.directory ?? '.'];
  const maySpring = found === undefined || (files.length === 1 && hasSpringName(found));
  let main = maySpring ? chooseBySpring(found, [...new Set(near)], base) : {};
  if (main.springFolder === undefined) {
    if (found === undefined) reportNoFile();
    main = { ...main, ...(found === undefined ? { config: defaultOptions().config } : { files }) };
  }
  const access = discoverAccessFile(main.files?.[0], near);
  return access === undefined ? main : { ...main, files: [...(main.files ?? []), access] };
}

function given(files: readonly string[], base: PinnedOptions): Chosen {
  const [first, ...rest] = files;
  if (first === undefined) return { config: defaultOptions().config };
  if (files.every(isAccessFile)) return { config: defaultOptions().config, files };
  if (!isApplicationFile(first)) return { files };
  const springFolder = dirname(first);
  const { files: chosen = [first], warnings } = chooseBySpring(first, [springFolder], {
    ...base,
    springFile: first,
  });
  return { files: [...chosen, ...rest], springFolder, springFile: first, warnings };
}

/**
 * Decides what is read: the files that were given, as absolute paths, or else whatever a program would find.
 */
export function chooseSources(files: readonly string[] | undefined, base: PinnedOptions): Chosen {
  return files ? given(files, base) : discovered(base);
}
