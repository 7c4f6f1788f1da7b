// A logger that is named after its file must have the same name on every machine, or no <Logger name> could match
// it. So the name never holds a folder above the file's own package.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

function dotted(path: string): string {
  const { root, dir, name } = parse(path);
  const folders = dir.slice(root.length).split(sep).filter(Boolean);
  return [...folders.slice(folders.lastIndexOf('node_modules') + 1), name].join('.');
}

function isWithin(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside.split(sep)[0] !== '..' && !isAbsolute(inside);
}

function packageName(folder: string): string | undefined {
  try {
    const text = readFileSync(join(folder, 'package.json'), 'utf8').replace(/^\ufeff/, '');
    const { name } = JSON.parse(text) as { name?: unknown };
    return typeof name === 'string' && name !== '' ? name : undefined;
  } catch {
    return undefined;
  }
}

/** The nearest package above a file that has a name. Build folders often have a package.json with only a `type`. */
function packageOf(file: string): { folder: string; name: string } | undefined {
  for (let folder = dirname(file); ; folder = dirname(folder)) {
    const name = packageName(folder);
    if (name !== undefined) return { folder, name };
    if (folder === dirname(folder)) return undefined;
  }
}

function entryScript(): string | undefined {
  try {
    return realpathSync(process.argv[1] as string);
  } catch {
    return process.argv[1];
  }
}

function nameOfFile(file: string): string {
  const cwd = process.cwd();
  if (!isAbsolute(file) || file.split(sep).includes('node_modules')) return dotted(file);
  const isBelow = isWithin(cwd, file);
  if (isBelow && existsSync(join(cwd, 'package.json'))) return dotted(relative(cwd, file));
  const home = packageOf(file);
  if (home === undefined) {
    // webpack writes the path that the file had on the machine of the build into its bundle.
    const source = file.lastIndexOf(`${sep}src${sep}`);
    if (isBelow && cwd !== dirname(cwd)) return dotted(relative(cwd, file));
    return dotted(source < 0 ? parse(file).base : file.slice(source + 1));
  }
  if (isBelow && isWithin(home.folder, cwd)) return dotted(relative(cwd, file));
  const script = entryScript();
  const isApplication = isWithin(home.folder, cwd) || (script !== undefined && isWithin(home.folder, script));
  const inside = dotted(relative(home.folder, file));
  return isApplication ? inside : `${home.name.replace('/', '.')}.${inside}`;
}

/**
 * The dotted name of a module, from its path or URL. A file of the application is named by its path within that:
 * `src.shop.orders`. One of another package begins with the package's name. Without a place, the entry script is taken.
 */
export function nameOfModule(place: string | undefined): string {
  const known = place ?? entryScript();
  if (known === undefined) return 'app';
  if (known.startsWith('file:')) return nameOfFile(fileURLToPath(known));
  return /^[a-z][\w+.-]+:\/\//i.test(known) && URL.canParse(known)
    ? dotted(new URL(known).pathname)
    : nameOfFile(known);
}
