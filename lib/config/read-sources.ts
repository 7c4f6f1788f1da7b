import { dirname } from 'node:path';
import { describeFailure } from '../status/status-logger';
import { modulesOfObject, translateObject } from './dialects/object';
import { translateDialect } from './dialects/translate';
import { isAccessFile } from './discovery';
import { parseConfiguration } from './formats/format';
import type { LoadContext } from './load-context';
import { type ConfigNode, textOf } from './model';
import type { ConfigObject } from './object-types';
import {
  applicationFiles,
  hasSpringName,
  hasSpringVariables,
  isApplicationFile,
  usesSpring,
} from './spring/presence';
import type { Binder } from './validation/binder';
import { loadModules } from './validation/declarations';

/** A source's elements, or undefined if it could not be read, which has been reported. */
type Tree = ConfigNode | undefined;

function readObject(config: ConfigObject, loadContext: LoadContext, binder: Binder): Tree {
  try {
    loadModules(modulesOfObject(config), loadContext, binder);
    const root = translateObject(config, loadContext);
    loadContext.sources.written.push(root);
    return root;
  } catch (error) {
    const at = { file: 'config', line: 0, column: 0 };
    loadContext.problems.error(at, 'invalid-element', describeFailure(error));
    return undefined;
  }
}

/**
 * Whether Spring Boot's settings bear on these files. The attribute `springBoot` decides, where it is
 * written.
 */
function isSpringStyle(trees: readonly Tree[], { options, files }: LoadContext): boolean {
  const written = trees
    .map((tree) => tree && textOf(tree, 'springBoot'))
    .findLast((text) => text !== undefined);
  if (written !== undefined) return written.trim().toLowerCase() === 'true';
  return (
    options.springFolder !== undefined ||
    files.some(hasSpringName) ||
    trees.some((tree) => tree && usesSpring(tree))
  );
}

/**
 * Reads Spring Boot's settings into the context, if there are any. They come first, as they decide the
 * profiles.
 */
function readSpringSettings(trees: readonly Tree[], loadContext: LoadContext): void {
  const { options, files, sources, problems } = loadContext;
  // A remote configuration is trusted less, and could send the application's passwords anywhere.
  if (options.remote || !isSpringStyle(trees, loadContext)) return;
  const { directory = '.' } = options;
  const folder = options.springFolder ?? (files[0] === undefined ? directory : dirname(files[0]));
  const paths = [...new Set([folder, directory])].flatMap((each) => applicationFiles(each, options));
  if (options.springFile !== undefined) paths.push(options.springFile);
  if (!paths.some((path) => sources.exists(path)) && !hasSpringVariables(options)) return;
  const { readSpringEnvironment } =
    require('./spring/application-files') as typeof import('./spring/application-files');
  const isRequired = trees.some((tree) => tree && usesSpring(tree));
  loadContext.spring = readSpringEnvironment({ folder, options, sources, problems, isRequired });
  loadContext.profiles = loadContext.spring.profiles;
}

function springDefaults(file: string | undefined, loadContext: LoadContext): Tree {
  if (file !== undefined && !loadContext.sources.exists(file)) return loadContext.sources.readTree(file);
  const { defaultSetUp } = require('./spring/default-set-up') as typeof import('./spring/default-set-up');
  return defaultSetUp(loadContext, { file: file ?? "Spring Boot's defaults", line: 0, column: 0 });
}

/** Reads the text or the files of a configuration into elements, each still in its own dialect. */
export function readTrees(loadContext: LoadContext): Tree[] {
  const { options, files, sources, problems } = loadContext;
  const trees =
    options.xml === undefined
      ? files.filter((file) => !isApplicationFile(file)).map((file) => sources.readTree(file))
      : [parseConfiguration(options.xml, '<xml>', problems)];
  if (options.xml !== undefined && trees[0]) sources.written.push(trees[0]);
  readSpringSettings(trees, loadContext);
  const hasMainFile = files.some((file) => !isApplicationFile(file) && !isAccessFile(file));
  if (hasMainFile || options.springFolder === undefined) return trees;
  return [springDefaults(files.find(isApplicationFile), loadContext), ...trees];
}

/** Reads each local source of a configuration, and translates it into the native vocabulary. */
export function readSources(loadContext: LoadContext, binder: Binder): Tree[] {
  const { config } = loadContext.options;
  return [
    ...(config === undefined ? [] : [readObject(config, loadContext, binder)]),
    ...readTrees(loadContext).map((tree) => tree && translateDialect(tree, loadContext)),
  ];
}
