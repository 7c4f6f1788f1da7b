import { CATALOGUE } from '../../catalogue';
import { configuration } from '../../config/elements';
import { withCommonParts } from '../../config/validation/appender-plan';
import { candidatesOf } from '../../config/validation/slots';
import type { AttributeSpec } from '../../plugins/attributes';
import type { ChildSpec } from '../../plugins/children';
import type { Plugin } from '../../plugins/plugin';
import { Registry } from '../../plugins/registry';

/** A plugin that is written as an element. */
export interface Term {
  /** Its name, made unique: several elements may be called `Property`. */
  readonly id: string;
  readonly plugin: Plugin;
  /** Its name, and those of its aliases that are not Java classes. */
  readonly names: readonly string[];
  readonly attributes: readonly (readonly [name: string, spec: AttributeSpec])[];
  readonly slots: Slot[];
}

/** A place for child elements. */
export interface Slot {
  readonly key: string;
  readonly spec: ChildSpec;
  /** Set if it takes any plugin of a kind, the user's own included. */
  readonly kind: string | undefined;
  readonly terms: readonly Term[];
}

/** Returns the name with a capital first letter. */
export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** Every built-in plugin, as the schemas, the types and the reference all need it. */
export class Vocabulary {
  readonly root: Term;
  readonly arbiters: readonly Term[];
  /** The elements of each kind that some slot takes. */
  readonly kinds = new Map<string, readonly Term[]>();
  private readonly registry = new Registry(CATALOGUE);
  private readonly found = new Map<Plugin, Term>();
  private readonly ids = new Set<string>();

  constructor() {
    this.root = this.termOf(configuration, '');
    this.arbiters = this.registry.all('arbiter').map((plugin) => this.termOf(plugin, ''));
  }

  /** All elements, the root first. */
  get terms(): Term[] {
    return [...this.found.values()];
  }

  /** The plugins that are not written as elements, such as conversion words and lookups. */
  get words(): Plugin[] {
    return this.registry.all().filter((plugin) => !this.found.has(plugin));
  }

  private termOf(declared: Plugin, parent: string): Term {
    const known = this.found.get(declared);
    if (known) return known;
    const plugin = withCommonParts(declared);
    const term: Term = {
      id: this.freshId(capitalized(plugin.name).replace(/\W/g, ''), parent),
      plugin,
      names: [plugin.name, ...(plugin.aliases ?? []).filter((alias) => /^[\w-]+$/.test(alias))],
      attributes: Object.entries(plugin.attributes).map(([name, { spec }]) => [name, spec]),
      slots: [],
    };
    // The term is recorded before its slots are read, because an element may contain itself.
    this.found.set(declared, term);
    for (const [key, { spec }] of Object.entries(plugin.children)) {
      const kind = typeof spec.accepts === 'string' ? spec.accepts : undefined;
      const terms = candidatesOf(spec, this.registry).map((each) => this.termOf(each, term.id));
      if (kind !== undefined) this.kinds.set(kind, terms);
      term.slots.push({ key, spec, kind, terms });
    }
    return term;
  }

  private freshId(name: string, parent: string): string {
    let id = this.ids.has(name) ? parent + name : name;
    for (let count = 2; this.ids.has(id); count++) id = `${parent}${name}${count}`;
    this.ids.add(id);
    return id;
  }
}
