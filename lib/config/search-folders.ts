import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';

/** Node has no class path. These folders, within the working directory, stand for it. */
export const RESOURCE_FOLDERS = ['.', 'config', 'resources', 'src/main/resources'];

/**
 * The paths of some names in each of some folders, name by name. They are put together without `path.join`,
 * whose normalising would take longer than all the checks for files that a search makes.
 */
export function pathsIn(folders: readonly string[], names: readonly string[]): string[] {
  const starts = folders.map((folder) => (folder.endsWith(sep) ? folder : folder + sep));
  return names.flatMap((name) => starts.map((start) => start + name));
}

/** A path and each folder above it, without the root of the file system. */
function* upwardsFrom(path: string): Generator<string> {
  for (let folder = path; folder !== dirname(folder); folder = dirname(folder)) yield folder;
}

/**
 * The nearest folder with a `package.json`. The path itself is tried first, since `node .` names a folder.
 */
function packageRoot(path: string): string[] {
  for (const folder of upwardsFrom(path)) if (existsSync(join(folder, 'package.json'))) return [folder];
  return [];
}

function isWorkspaceRoot(folder: string): boolean {
  if (['pnpm-workspace.yaml', 'lerna.json'].some((name) => existsSync(join(folder, name)))) return true;
  const manifest = join(folder, 'package.json');
  try {
    return existsSync(manifest) && 'workspaces' in JSON.parse(readFileSync(manifest, 'utf8').trimStart());
  } catch {
    return false;
  }
}

/**
 * The folders from a path up to its workspace's root. Outside a workspace there are none, as they belong to
 * others.
 */
function upToWorkspace(path: string): string[] {
  const folders: string[] = [];
  for (const folder of upwardsFrom(path)) {
    folders.push(folder);
    if (isWorkspaceRoot(folder)) return folders;
    if (existsSync(join(folder, '.git'))) break;
  }
  return [];
}

/**
 * The folder of the entry script, as it was named and after following links, such as one in
 * `node_modules/.bin`.
 */
function scriptFolders(): string[] {
  const script = process.argv[1];
  if (script === undefined || script === '-') return [];
  const path = resolve(script);
  try {
    return statSync(path).isDirectory() ? [path] : [dirname(path), dirname(realpathSync(path))];
  } catch {
    // `node app` names the script without its extension.
    return [dirname(path)];
  }
}

/** The working directory, and the root of the entry script's package. */
export function nearFolders(): string[] {
  const script = process.argv[1];
  return [...new Set([process.cwd(), ...(script === undefined ? [] : packageRoot(resolve(script)))])];
}

/** Every folder in which a configuration is looked for, in order. */
export function searchFolders(): string[] {
  const scripts = [...new Set(scriptFolders())];
  const starts = new Set([...scripts.slice(-1), process.cwd()]);
  return [
    ...new Set([
      ...nearFolders(),
      ...scripts,
      ...scripts.flatMap(packageRoot),
      ...[...starts].flatMap(upToWorkspace),
    ]),
  ];
}
