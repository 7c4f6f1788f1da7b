import { FieldSet } from '../context/field-set';
import { AppenderCounters } from '../status/counters';
import type { Deliver } from './components';
import type { LogEvent } from './event';
import { applyInterceptors, type Interceptor } from './interceptor';
import { Level } from './level';
import { Logger, type LoggerNode } from './logger';
import { Overrides } from './overrides';

/** What a configuration says about one logger name. */
export interface LoggerSettings {
  /** Inherited if absent. */
  readonly level: Level | undefined;
  /** Takes an event through the filters to the appenders, those of the ancestors included. */
  readonly deliver: Deliver;
}

/** What a configuration says about all loggers. */
export interface LoggerTree {
  /** By name. The root, `''`, is always there and has a level. */
  readonly loggers: ReadonlyMap<string, LoggerSettings>;
  /** Present if a context-wide filter may let an event past its logger's level. It says whether this one would be. */
  readonly accepts?: (event: LogEvent) => boolean;
}

/** A logger's name and each ancestor's, ending with the root's. */
export function lineage(name: string): string[] {
  const names = [name];
  for (let dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1))
    names.push(name.slice(0, dot));
  return name === '' ? names : [...names, ''];
}

/** Loggers past this many are kept only while the program holds them, so names made at run time cannot leak. */
const MAX_PINNED = 20_000;

/** Holds every logger, and keeps each one's level and route worked out ahead of its calls. */
export class Repository {
  /** Counts the events that are lost before they reach any appender. */
  account = new AppenderCounters('(context)');
  /** The levels that were set at run time. */
  readonly overrides = new Overrides(() => this.refresh());
  private tree: LoggerTree | undefined = undefined;
  private interceptors: readonly Interceptor[] = [];
  private created = 0;
  private readonly pinned = new Map<string, LoggerNode>();
  private readonly loose = new Map<string, WeakRef<LoggerNode>>();
  private readonly collected = new FinalizationRegistry<string>((name) => {
    if (!this.loose.get(name)?.deref()) this.loose.delete(name);
  });

  /** Is called when a logger is used before there is a configuration. It must call `route`. */
  bootstrap: () => void = () => undefined;

  /** The one logger of a name. */
  getLogger(name: string): Logger {
    return (this.pinned.get(name) ?? this.loose.get(name)?.deref() ?? this.createNode(name)).logger as Logger;
  }

  /** Logs an event that was made before there was a configuration. */
  replay(event: LogEvent): void {
    const { loggerName, level } = event;
    if (level.isAtLeast(this.levelOf(loggerName))) this.deliverOf(loggerName)?.(event);
  }

  /** Switches every logger to a configuration. */
  route(routing: LoggerTree): void {
    this.tree = routing;
    this.refresh();
  }

  /** Sets or, with undefined, removes a run-time level. */
  override(name: string, level: Level | undefined): void {
    this.overrides.set(name, level);
  }

  /** Puts an interceptor ahead of every configuration, and returns its remover. */
  intercept(interceptor: Interceptor): () => void {
    const use = (interceptors: readonly Interceptor[]): void => {
      this.interceptors = interceptors;
      this.refresh();
    };
    use([...this.interceptors, interceptor]);
    return () => use(this.interceptors.filter((each) => each !== interceptor));
  }

  /** The run-time levels, by logger name. */
  get overridden(): ReadonlyMap<string, Level> {
    return this.overrides.levels;
  }

  /** The names of the loggers that exist, are configured or have a run-time level. */
  names(): string[] {
    const configured = this.tree?.loggers.keys() ?? [];
    return [
      ...new Set([...configured, ...this.overridden.keys(), ...this.pinned.keys(), ...this.loose.keys()]),
    ].sort();
  }

  /** The level in force for a name. */
  levelOf(name: string): Level {
    for (const ancestor of lineage(name)) {
      const level = this.overridden.get(ancestor) ?? this.tree?.loggers.get(ancestor)?.level;
      if (level) return level;
    }
    return Level.ALL;
  }

  private createNode(name: string): LoggerNode {
    const node: LoggerNode = {
      name,
      number: this.created++,
      repository: this,
      logger: undefined,
      level: Level.ALL,
      gate: Level.ALL.intLevel,
      deliver: undefined,
      accepts: undefined,
    };
    node.logger = new Logger(node, FieldSet.EMPTY);
    this.update(node);
    if (this.pinned.size < MAX_PINNED) this.pinned.set(name, node);
    else {
      this.loose.set(name, new WeakRef(node));
      this.collected.register(node, name);
    }
    return node;
  }

  private refresh(): void {
    for (const node of this.pinned.values()) this.update(node);
    for (const reference of this.loose.values()) this.update(reference.deref());
  }

  private update(node: LoggerNode | undefined): void {
    if (node === undefined || this.tree === undefined) return;
    const { accepts } = this.tree;
    node.level = this.levelOf(node.name);
    node.gate = (accepts ? Level.ALL : node.level).intLevel;
    node.accepts = accepts;
    node.deliver = this.deliverOf(node.name);
    if (this.interceptors.length > 0) applyInterceptors(node, this.interceptors);
  }

  private deliverOf(name: string): Deliver | undefined {
    const loggers = this.tree?.loggers;
    return loggers?.get(lineage(name).find((ancestor) => loggers.has(ancestor)) ?? '')?.deliver;
  }
}
