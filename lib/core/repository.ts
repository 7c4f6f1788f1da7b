import { AppenderCounters } from '../status/counters';
import { setImmediate } from '../system/timers';
import type { Deliver } from './components';
import type { LogEvent } from './event';
import { applyInterceptors, type Interceptor } from './interceptor';
import { Level } from './level';
import { Logger, type LoggerHome } from './logger';
import { Overrides } from './overrides';
import { Route } from './route';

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
  /** True if a context-wide filter may let an event past its logger's level. */
  readonly mayAccept?: boolean;
  /** Present if there is a context-wide filter. It says whether an event would get past that and the level. */
  readonly wouldLog?: (event: LogEvent) => boolean;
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
/**
 * V8 keeps the target of a new WeakRef until the turn of the event loop ends. So past this many in one turn, a logger
 * is not remembered at all. It works like any other, but the next `getLogger` of its name gives another object.
 */
const MAX_LOOSE_PER_TURN = 20_000;

/** Holds every logger, and works out the route that each one's events take. */
export class Repository implements LoggerHome {
  /** Counts the events that are lost before they reach any appender. */
  account = new AppenderCounters('(context)');
  /** The levels that were set at run time. */
  readonly overrides = new Overrides(() => this.refresh());
  private tree: LoggerTree | undefined = undefined;
  private interceptors: readonly Interceptor[] = [];
  private created = 0;
  private looseThisTurn = 0;
  /** The routes in use, by the name that they come from and the level that a child logger may have of its own. */
  private readonly routes = new Map<string, Route>();
  private readonly pinned = new Map<string, Logger>();
  private readonly loose = new Map<string, WeakRef<Logger>>();
  private readonly collected = new FinalizationRegistry<string>((name) => {
    if (!this.loose.get(name)?.deref()) this.loose.delete(name);
  });

  /** Is called when a logger is used before there is a configuration. It must call `route`. */
  bootstrap: () => void = () => undefined;

  /** The one logger of a name. */
  getLogger(name: string): Logger {
    return this.pinned.get(name) ?? this.loose.get(name)?.deref() ?? this.createLogger(name);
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

  /** The route of a logger, which may have a level of its own. The first call finds and starts the configuration. */
  routeOf(name: string, ownLevel: Level | undefined): Route {
    if (this.tree === undefined) this.bootstrap();
    const { tree, overridden } = this;
    if (tree === undefined) return new Route();
    const nearest = lineage(name).find((each) => overridden.has(each) || tree.loggers.has(each)) ?? '';
    const key = `${ownLevel?.name ?? ''} ${nearest}`;
    let route = this.routes.get(key);
    if (route !== undefined) return route;
    this.routes.set(key, (route = new Route()));
    route.level = ownLevel ?? this.levelOf(nearest);
    route.gate = (tree.mayAccept ? Level.ALL : route.level).intLevel;
    route.wouldLog = tree.wouldLog;
    route.deliver = this.deliverOf(nearest);
    if (this.interceptors.length > 0) applyInterceptors(route, this.interceptors);
    return route;
  }

  private createLogger(name: string): Logger {
    const logger = Logger.create(name, this.created++, this);
    if (this.pinned.size < MAX_PINNED) this.pinned.set(name, logger);
    else if (this.looseThisTurn < MAX_LOOSE_PER_TURN) {
      if (this.looseThisTurn++ === 0) setImmediate(() => (this.looseThisTurn = 0)).unref();
      this.loose.set(name, new WeakRef(logger));
      this.collected.register(logger, name);
    }
    return logger;
  }

  private refresh(): void {
    for (const route of this.routes.values()) route.expire();
    this.routes.clear();
  }

  private deliverOf(name: string): Deliver | undefined {
    const loggers = this.tree?.loggers;
    return loggers?.get(lineage(name).find((ancestor) => loggers.has(ancestor)) ?? '')?.deliver;
  }
}
