import type { LogEvent } from '../../../core/event';
import type { PluginContext } from '../../../plugins/context';
import { compactText, parseTree, type Tree } from '../engine/tree';

type JsonObject = Map<string, Tree>;

/** The keys under `logging.structured.json` that choose, rename and add the members of a record. */
class MemberRules {
  readonly include: ReadonlySet<string>;
  readonly exclude: ReadonlySet<string>;
  readonly rename: ReadonlyMap<string, string>;
  readonly add: ReadonlyMap<string, string>;
  readonly hasContext: boolean;
  readonly contextPrefix: string;

  constructor(context: PluginContext) {
    const setting = (key: string): string | undefined =>
      context.variable(`spring:logging.structured.json.${key}`);
    const below = (key: string): Map<string, string> =>
      new Map(Object.entries(JSON.parse(setting(`${key}.*`) ?? '{}') as Record<string, string>));
    const paths = (key: string): Set<string> =>
      new Set(
        (setting(key)?.split(',') ?? [...below(key).values()]).map((path) => path.trim()).filter(Boolean),
      );
    this.include = paths('include');
    this.exclude = paths('exclude');
    this.rename = below('rename');
    this.add = below('add');
    this.hasContext = setting('context.include') !== 'false';
    this.contextPrefix = setting('context.prefix') ?? '';
    if (below('stacktrace').size > 0)
      context.warn('logging.structured.json.stacktrace.* is not applied; stack traces are written whole');
    if (setting('customizer') !== undefined || below('customizer').size > 0)
      context.warn('logging.structured.json.customizer names a Java class, which cannot run on Node');
  }

  changeNothing(): boolean {
    const sets = [this.include, this.exclude, this.rename, this.add];
    return this.hasContext && this.contextPrefix === '' && sets.every(({ size }) => size === 0);
  }

  /** Filters and renames the members of an object by their dotted paths. */
  applyTo(object: JsonObject, parent: string): JsonObject {
    const result: JsonObject = new Map();
    for (const [key, value] of object) {
      const path = parent + (JSON.parse(key) as string);
      if (this.exclude.has(path) || (this.include.size > 0 && !this.include.has(path))) continue;
      const name = this.rename.get(path);
      const kept = value instanceof Map ? this.applyTo(value, `${path}.`) : value;
      result.set(name === undefined ? key : JSON.stringify(name), kept);
    }
    return result;
  }
}

/** Puts a value at a path of names, and creates the objects on the way. */
function put(object: JsonObject, [name = '', ...rest]: readonly string[], value: Tree): void {
  const key = JSON.stringify(name);
  if (rest.length === 0) return void object.set(key, value);
  const inner = object.get(key);
  const next: JsonObject = inner instanceof Map ? inner : new Map();
  object.set(key, next);
  put(next, rest, value);
}

/**
 * Applies Spring Boot's `logging.structured.json.*` to the lines that `line` writes. `own` names the members
 * of the format itself; all others are the MDC and the fields. Without such settings, `line` is returned as
 * it is.
 */
export function withSpringMembers(
  line: (event: LogEvent) => string,
  format: 'ecs' | 'gelf' | 'logstash',
  own: readonly string[],
  context: PluginContext,
): (event: LogEvent) => string {
  const rules = new MemberRules(context);
  if (rules.changeNothing()) return line;
  const ownKeys = new Set(own.map((name) => JSON.stringify(name)));
  const prefix = rules.contextPrefix.replace(/[._]$/, '');
  const pathOf = (name: string): string[] => (format === 'ecs' ? name.split('.') : [name]);
  const contextPath = (name: string): string[] => {
    if (prefix === '') return [name];
    if (format === 'gelf') return [`_${prefix.replace(/^_/, '')}${name}`];
    return format === 'ecs' ? [...pathOf(prefix), name] : [`${prefix}.${name}`];
  };
  return (event) => {
    const record: JsonObject = new Map();
    for (const [key, value] of parseTree(line(event)) as JsonObject) {
      if (ownKeys.has(key)) record.set(key, value);
      else if (rules.hasContext) put(record, contextPath(JSON.parse(key) as string), value);
    }
    for (const [name, value] of rules.add) put(record, pathOf(name), JSON.stringify(value));
    return `${compactText(rules.applyTo(record, ''))}\n`;
  };
}
