import type { Lifecycle, PluginContext } from '../../plugins/context';
import { type ConfigNode, isCalled, type Position } from '../model';
import type { LoadContext } from '../load-context';
import { resolveFrom } from '../sources';

/** What the elements that were read ask of the configuration once it runs. */
export interface Effects {
  readonly lifecycles: Lifecycle[];
  readonly exposed: [topic: string, value: unknown][];
  /** Every mention of an appender's name. */
  readonly references: { readonly name: string; readonly at: Position }[];
}

/** Effects that nothing has been added to. */
export function noEffects(): Effects {
  return { lifecycles: [], exposed: [], references: [] };
}

/** What the plugin of one element sees of the configuration. */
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
      // What is refused or circular must show now, not at the first event.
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
