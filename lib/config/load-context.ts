import { hostname } from 'node:os';
import { Level } from '../core/level';
import type { Lookup } from '../plugins/plugin';
import { Registry } from '../plugins/registry';
import { didYouMean } from '../plugins/suggest';
import { CATALOGUE } from '../catalogue';
import { CHECKING_HOST, type RuntimeHost } from './host';
import type { LookupInputs } from './lookups/inputs';
import { systemProperty } from './lookups/system';
import { Variables } from './lookups/variables';
import { element } from './model';
import { activeProfiles, type PinnedOptions } from './options';
import { Problems } from './problems';
import { Sources } from './sources';
import type { SpringEnvironment } from './spring/environment';
import { createContext, noEffects } from './validation/plugin-context';
import { VariableUses } from './variable-uses';

/** What all the stages share while one configuration is read. */
export class LoadContext {
  readonly problems = new Problems();
  readonly sources = new Sources(this.problems);
  readonly registry = new Registry(CATALOGUE);
  readonly variables = new Variables(
    (prefix) => this.lookup(prefix),
    (name) => this.builtInVariable(name),
  );
  readonly uses = new VariableUses();
  /** The active profiles. Spring Boot's application files may change them, before any dialect is translated. */
  profiles: readonly string[];
  /** Spring Boot's settings, if there are any and they bear on this configuration. */
  spring: SpringEnvironment | undefined = undefined;
  /** The custom levels. They become known to the program only if the configuration is accepted. */
  readonly levels = new Map<string, Level>();
  /** Whoever is going to start the plan replaces this before the configuration is read. */
  host: RuntimeHost = CHECKING_HOST;
  contextName = 'default';
  usesLocation = false;
  /** Set by a check that met a plugin module, which may define any name that is unknown. */
  hasUnreadModules = false;
  private readonly lookups = new Map<string, Lookup>();

  /** `files` are the absolute paths that the options stand for, if any. */
  constructor(
    readonly options: Omit<PinnedOptions, 'files'>,
    readonly files: readonly string[],
    /** False for a mere check, which loads no module. */
    readonly runs: boolean,
  ) {
    this.profiles = activeProfiles(options);
  }

  /** A system property. */
  system(name: string): string | undefined {
    return systemProperty(name, this.options.properties, (key) => this.spring?.get(key));
  }

  /** A level of this configuration or of the program. Throws if there is none. */
  level(name: string): Level {
    const level = this.levels.get(name.trim().toUpperCase()) ?? Level.get(name);
    if (level) return level;
    const names = [...Level.values().map((each) => each.name), ...this.levels.keys()];
    throw new Error(`"${name}" is not a level${didYouMean(name, names, `; use one of ${names.join(', ')}`)}`);
  }

  private lookup(prefix: string): Lookup | undefined {
    const key = prefix.toLowerCase();
    const plugin = this.lookups.has(key) ? undefined : this.registry.find('lookup', key);
    if (plugin) {
      const [file] = this.files;
      const inputs: LookupInputs = {
        system: (name) => this.system(name),
        spring: (key) => this.spring?.get(key),
        file,
      };
      const context = createContext(
        this,
        element(plugin.name, { file: file ?? '', line: 1, column: 1 }),
        noEffects(),
      );
      this.lookups.set(key, plugin.create(inputs, context) as Lookup);
    }
    return this.lookups.get(key);
  }

  private builtInVariable(name: string): string | undefined {
    if (name === 'hostName') return hostname();
    if (name === 'contextName') return this.contextName;
    return Object.hasOwn(this.options.properties ?? {}, name) ? this.system(name) : undefined;
  }
}
