import { propertyEntries } from '../../java/properties-file';
import type { Position } from '../model';
import { checkLimits } from './data';

/** An entry of a properties file. */
export interface Entry {
  readonly key: string;
  readonly value: string;
  readonly at: Position;
  /** Counts the `#---` lines before the entry, which only Spring Boot heeds. */
  readonly document: number;
}

/** The entries of a properties file, within the limits. Throws `FormatError`. */
export function readEntries(text: string, file: string): Entry[] {
  const entries: Entry[] = [];
  for (const { key, value, line, column, document } of propertyEntries(text)) {
    const at = { file, line, column };
    checkLimits(entries.length + 1, key.split('.', 100).length, at);
    entries.push({ key, value, at, document });
  }
  return entries;
}

/** The keys that start alike, such as all of `appender.out.…`, as a tree with one level for each dot. */
export class KeyTree {
  /** The entry whose key ends here, if there is one. */
  entry: Entry | undefined = undefined;
  /** By the next part of the key, in the order of the file. */
  readonly branches = new Map<string, KeyTree>();

  private constructor(
    /** The last part of the key. */
    readonly name: string,
    /** The whole key up to here. */
    readonly key: string,
    /** The place of the first entry that is in this tree. */
    readonly at: Position,
  ) {}

  /** Sorts entries into a tree. Of two entries with one key, the later counts. */
  static of(entries: readonly Entry[], at: Position): KeyTree {
    const root = new KeyTree('', '', at);
    for (const entry of entries) {
      let tree = root;
      for (const name of entry.key.split('.')) {
        const key = tree === root ? name : `${tree.key}.${name}`;
        const branch = tree.branches.get(name) ?? new KeyTree(name, key, entry.at);
        tree.branches.set(name, branch);
        tree = branch;
      }
      tree.entry = entry;
    }
    return root;
  }

  /** The tree at a dotted path below this one. */
  find(path: string): KeyTree | undefined {
    return path.split('.').reduce<KeyTree | undefined>((tree, name) => tree?.branches.get(name), this);
  }

  /** Every entry in this tree, its own first. */
  entries(): Entry[] {
    return [this.entry ?? [], ...Array.from(this.branches.values(), (branch) => branch.entries())].flat();
  }
}

/** The items of a list with commas between, trimmed, less the empty ones. */
export function commaList(text: string): string[] {
  return text
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean);
}
