import type { Lifecycle, PluginContext } from '../../plugins/context';
import { type ConfigNode, isCalled, type Position } from '../model';
import type { LoadContext } from '../load-context';
import { resolveFrom } from '../sources';

/** The work that the elements have asked for, to be done when the configuration starts. */
export interface Effects {
  readonly lifecycles: Lifecycle[];
  readonly exposed: [topic: string, value: unknown][];
  /** Every mention of an appender's name. */
  readonly references: { readonly name: string; readonly at: Position }[];
}

/** Creates an empty set of effects. */
export function noEffects(): Effects {
  return { lifecycles: [], exposed: [], references: [] };
}

/** Creates the context through which the plugin of one element uses the configuration. */
export function createContext(loadContext: LoadContext, node: ConfigNode, effects: Effects): PluginContext {
  const { problems, variables, registry } = loadContext;
  const placeOf = (attribute: string | undefined): Position =>
    [...node.attributes, ...node.children].find(
      (each) => attribute !== undefined && isCalled(each, attribute),
    )?.at ?? node.at;
  return {
    contextName: loadContext.contextName,
    profiles: loadContext.profiles,
    directory: loadContext.options.directory ?? '.',
    error(message, { attribute, code = 'invalid-element', masking } = {}) {
      if (loadContext.hasUnreadModules && code.startsWith('unknown-')) {
        problems.warn(
          placeOf(attribute),
          code,
          `${message} (a plugin module may define it; a check loads none)`,
        );
      } else problems.error(placeOf(attribute), code, message, masking);
    },
    warn: (message, { attribute, code = 'doubtful-element' } = {}) =>
      problems.warn(placeOf(attribute), code, message),
    note: (message) => problems.note(node.at, message),
    level: (name) => loadContext.level(name),
    variable: (name) => variables.get(name),
    lookups(text) {
      const substitute = variables.compile(text);
      // Substituting once makes a refused lookup or a cycle fail now, and not at the first event.
      substitute();
      return (event) => substitute({ event });
    },
    readFile: (path) => loadContext.sources.readText(resolveFrom(node.at, path)).replace(/^\ufeff/, ''),
    findPlugin: (kind, name) => registry.find(kind, name),
    plugins: (kind) => registry.all(kind),
    useLocation: () => void (loadContext.usesLocation = true),
    usesLocation: () => loadContext.usesLocation,
    manage: (lifecycle) => void effects.lifecycles.push(lifecycle),
    expose: (topic, value) => void effects.exposed.push([topic, value]),
  };
}
