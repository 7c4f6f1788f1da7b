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
import { type ConfigNode, element } from './model';
import { activeProfiles, type PinnedOptions } from './options';
import { Problems } from './problems';
import { Sources } from './sources';
import type { SpringEnvironment } from './spring/environment';
import { createContext, noEffects } from './validation/plugin-context';
import { VariableUses } from './variable-uses';

const loadSecrets = (): typeof import('./spring/secrets') =>
  require('./spring/secrets') as typeof import('./spring/secrets');

/** The state of one load of a configuration, which all its stages share. */
export class LoadContext {
  readonly problems = new Problems();
  readonly sources = new Sources(this.problems);
  readonly registry = new Registry(CATALOGUE);
  readonly variables = new Variables(
    (prefix) => this.lookup(prefix),
    (name) => this.builtInVariable(name),
  );
  readonly uses = new VariableUses();
  /**
   * The active profiles. Spring Boot's application files may change them, before any dialect is translated.
   */
  profiles: readonly string[];
  /** Spring Boot's settings, if there are any and they bear on this configuration. */
  spring: SpringEnvironment | undefined = undefined;
  /** The custom levels. They become known to the program only if the configuration is accepted. */
  readonly levels = new Map<string, Level>();
  /** The conditional elements whose contents were left out, and so were not checked. */
  readonly skipped: ConfigNode[] = [];
  /** The runtime replaces this before the load, if it is going to start the plan. */
  host: RuntimeHost = CHECKING_HOST;
  contextName = 'default';
  usesLocation = false;
  /**
   * True if a check has skipped a plugin module. Unknown names are then only warnings, as it may define them.
   */
  hasUnreadModules = false;
  private readonly lookups = new Map<string, Lookup>();

  /** `files` are the absolute paths of the configuration's files, if it has any. */
  constructor(
    readonly options: Omit<PinnedOptions, 'files'>,
    readonly files: readonly string[],
    /** False if the configuration is only being checked, in which case no module is imported. */
    readonly runs: boolean,
  ) {
    this.profiles = activeProfiles(options);
  }

  /** Returns the value of a system property, as `${sys:name}` does. */
  system(name: string): string | undefined {
    return systemProperty(name, this.options.properties, (key) => this.spring?.get(key));
  }

  /** Finds a standard or custom level by name. Throws if there is none. */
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
        conceal: (name, value) => loadSecrets().concealSetting(name, value, this.problems),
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
