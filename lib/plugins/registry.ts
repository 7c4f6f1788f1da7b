import { isPlugin, type Plugin } from './plugin';

/** Built-in plugins that are loaded together, the first time that a search for a name reaches them. */
export interface PluginGroup {
  readonly kinds: readonly string[];
  load(): readonly Plugin[];
}

/** Normalises the name of an element or attribute for comparing. Letter case and hyphens never matter. */
export function nameKey(name: string): string {
  return name.toLowerCase().replaceAll('-', '');
}

/** Whether a plugin has a name or an alias. Case matters only in conversion words, such as `%m` and `%M`. */
export function isNamed(plugin: Plugin, name: string): boolean {
  const key = /converter$/i.test(plugin.kind) ? (word: string): string => word : nameKey;
  const wantedKey = key(name);
  return (
    key(plugin.name) === wantedKey || (plugin.aliases?.some((alias) => key(alias) === wantedKey) ?? false)
  );
}

/** Without TypeScript, nothing else stops a user from declaring `{ width: 'number' }`. */
function checkParts({ name, attributes, children }: Plugin): void {
  const [key] = Object.entries({ ...attributes, ...children }).find(([, part]) => !part?.spec) ?? [];
  if (key !== undefined)
    throw new TypeError(
      `declare "${key}" of the plugin ${name} with attr or child, as in attr.string('help')`,
    );
}

const registered: Plugin[] = [];

/**
 * Makes a plugin available to every configuration that is read from now on. It replaces a built-in plugin of
 * the same name. It returns a function that removes the plugin again.
 *
 * @example
 * registerPlugin(definePlugin({ kind: 'converter', name: 'pid', create: () => () => String(process.pid) }));
 */
export function registerPlugin(plugin: Plugin): () => void {
  if (!isPlugin(plugin)) throw new TypeError('registerPlugin takes what definePlugin returns');
  checkParts(plugin);
  const remove = (index: number): void => void (index >= 0 && registered.splice(index, 1));
  remove(registered.findIndex((each) => each.kind === plugin.kind && each.name === plugin.name));
  registered.unshift(plugin);
  return () => remove(registered.indexOf(plugin));
}

/**
 * Finds plugins for one configuration: first in its own modules, then among the registered, then among the
 * built-in.
 */
export class Registry {
  private readonly own: Plugin[] = [];

  constructor(private readonly groups: readonly PluginGroup[]) {}

  /** Adds a plugin for this configuration only. */
  add(plugin: Plugin): void {
    checkParts(plugin);
    this.own.unshift(plugin);
  }

  /** The plugin of a name, among some kinds. Groups are loaded in order, and only until it is found. */
  find(kinds: string | readonly string[], name: string): Plugin | undefined {
    for (const plugin of this.each([kinds].flat())) if (isNamed(plugin, name)) return plugin;
    return undefined;
  }

  /** Every plugin of a kind, or of any. */
  all(kind?: string): Plugin[] {
    return [...this.each(kind === undefined ? undefined : [kind])];
  }

  private *each(kinds: readonly string[] | undefined): Generator<Plugin> {
    const wanted = (kind: string): boolean => kinds?.includes(kind) ?? true;
    yield* [...this.own, ...registered].filter((plugin) => wanted(plugin.kind));
    for (const group of this.groups) {
      if (group.kinds.some(wanted)) yield* group.load().filter((plugin) => wanted(plugin.kind));
    }
  }
}
