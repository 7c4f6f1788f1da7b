import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { defaultOptions } from './default-configuration';
import { discoverAccessFile, discoverFiles, isAccessFile, namedFiles, reportNoFile } from './discovery';
import type { PinnedOptions } from './options';
import { searchFolders } from './search-folders';
import { applicationFiles, hasSpringName, hasSpringVariables, isApplicationFile } from './spring/presence';

type Chosen = Pick<PinnedOptions, 'files' | 'config' | 'springFolder'>;

/**
 * Lets Spring Boot's settings choose the configuration: the file that `logging.config` names, or else
 * `found`, or else Spring Boot's default set-up, for which the application file stands. Undefined if there
 * are no logging keys.
 */
function chooseBySpring(
  found: string | undefined,
  folders: readonly string[],
  base: PinnedOptions,
): Chosen | undefined {
  const application = folders
    .flatMap((each) => applicationFiles(each, base))
    .find((path) => existsSync(path));
  if (application === undefined && !hasSpringVariables(base)) return undefined;
  const anchor = found ?? application;
  const springFolder = anchor === undefined ? (base.directory ?? '.') : dirname(anchor);
  const { springChoice } = require('./spring/logging-file') as typeof import('./spring/logging-file');
  const { named, hasLoggingKeys } = springChoice(springFolder, base);
  const file = named ?? anchor;
  return hasLoggingKeys ? { files: file === undefined ? undefined : [file], springFolder } : undefined;
}

function discovered(base: PinnedOptions): Chosen {
  const files = discoverFiles(base);
  if (namedFiles().length > 0) return given(files, base);
  const [found] = files;
  const near = found === undefined ? searchFolders() : [dirname(found), base.directory ?? '.'];
  const maySpring = found === undefined || (files.length === 1 && hasSpringName(found));
  const chosen = (maySpring && chooseBySpring(found, [...new Set(near)], base)) || (found && { files });
  if (!chosen) reportNoFile();
  const main: Chosen = chosen || { config: defaultOptions().config };
  const access = discoverAccessFile(main.files?.[0], near);
  return access === undefined ? main : { ...main, files: [...(main.files ?? []), access] };
}

function given(files: readonly string[], base: PinnedOptions): Chosen {
  const [first, ...rest] = files;
  if (first === undefined) return { config: defaultOptions().config };
  if (files.every(isAccessFile)) return { config: defaultOptions().config, files };
  if (!isApplicationFile(first)) return { files };
  const springFolder = dirname(first);
  return {
    files: [...(chooseBySpring(first, [springFolder], base)?.files ?? [first]), ...rest],
    springFolder,
  };
}

/**
 * Decides what is read: the files that were given, as absolute paths, or else whatever a program would find.
 */
export function chooseSources(files: readonly string[] | undefined, base: PinnedOptions): Chosen {
  return files ? given(files, base) : discovered(base);
}
