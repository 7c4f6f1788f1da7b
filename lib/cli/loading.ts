import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type { PinnedOptions } from '../config/options';
import { pinOptions, type Plan, planConfiguration } from '../config/plan';
import { describeFailure } from '../status/status-logger';
import { type Arguments, type Options, pairsOf } from './command';
import { printable, shortPath } from './terminal';

/** The options of every command that reads a configuration. */
export const READING_OPTIONS: Options = {
  profile: { short: 'p', value: 'NAME', help: "Make a profile active, in place of the environment's." },
  property: { short: 'D', value: 'KEY=VALUE', help: 'Set a system property.' },
  plugins: { help: 'Load the modules that the file names. This runs their code.' },
  require: {
    short: 'r',
    value: 'MODULE',
    help: 'First load a module that registers plugins. This runs its code.',
  },
};

function preload(module: string): void {
  try {
    createRequire(resolve('command-line'))(module);
  } catch (error) {
    const hint = module.startsWith('.') ? '' : ' (a path must start with ./)';
    throw new Error(`cannot load "${module}"${hint}: ${describeFailure(error).split('\n')[0]}`, {
      cause: error,
    });
  }
}

/**
 * Loads the modules that `--require` names, and returns the options for reading these files. With no files,
 * the configuration is found as a program would find it.
 */
export function prepare(args: Arguments, files: readonly string[]): PinnedOptions {
  const properties = pairsOf(args, 'property');
  args.all('require').forEach(preload);
  return pinOptions({
    files: files.length > 0 ? files : undefined,
    properties,
    profiles: args.has('profile') ? args.all('profile').join() : undefined,
  });
}

/** Reads and checks some files as one configuration. */
export function load(args: Arguments, files: readonly string[]): Plan {
  return planConfiguration(prepare(args, files), args.has('plugins'));
}

/** The files that were named or found. Throws if there are none. */
export function filesOf({ files }: PinnedOptions): readonly string[] {
  if (files) return files;
  throw new Error('no configuration file was found here; name one, or write one with logwright init');
}

/** Names what a plan was read from: its files, and the application files whose settings apply to them. */
export function sourcesOf({ options: { files, springFolder }, loadContext }: Plan): string {
  const settings = loadContext.spring?.files().filter((file) => !files?.includes(file)) ?? [];
  const unnamed =
    springFolder === undefined ? 'No file was found, so this is the default' : "Spring Boot's default set-up";
  const main = files?.map(shortPath).join(' + ') ?? unnamed;
  return printable(settings.length > 0 ? `${main} with ${settings.map(shortPath).join(', ')}` : main);
}

/** The title of a command's output, which names the files and the active profiles. */
export function titleOf(plan: Plan): string {
  const { profiles, problems } = plan.loadContext;
  const active = profiles.length > 0 ? ` (profiles: ${problems.safeToShow(profiles.join(', '))})` : '';
  return sourcesOf(plan) + printable(active);
}
