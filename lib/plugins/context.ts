import type { LogEvent } from '../core/event';
import type { Level } from '../core/level';
import type { AppenderControl } from '../core/appender-control';
import type { AppenderCounters } from '../status/counters';
import type { Plugin } from './plugin';

/** Details of a problem that a plugin reports. */
export interface ProblemOptions {
  /** The attribute to point at. Otherwise the element is. */
  readonly attribute?: string;
  /** A short name for this sort of problem. */
  readonly code?: string;
  /** What is broken may have been hiding secrets, so the events must not go elsewhere without it. */
  readonly masking?: boolean;
}

/** Work that a component does while its configuration is the running one. None of it is done by a mere check. */
export interface Lifecycle {
  start?(): void;
  /** Synchronously passes on what must not stay behind, before a flush, a reload and the exit. */
  drain?(): void;
  /** On a reload, this is called before the next configuration's `start`. */
  stop?(): void | Promise<void>;
}

/** What a plugin may ask of the configuration that it is part of. */
export interface PluginContext {
  /** The configuration's `name`. */
  readonly contextName: string;
  readonly profiles: readonly string[];
  /** What log paths are relative to: the working directory when the configuration was first loaded. */
  readonly directory: string;
  /** Reports something that stops this element from running. Throwing from `create` does the same. */
  error(message: string, options?: ProblemOptions): void;
  warn(message: string, options?: ProblemOptions): void;
  /** Says on the status logger, at INFO, that something was accepted but has no meaning on Node. */
  note(message: string): void;
  /** A standard or custom level by name. Throws if there is none. */
  level(name: string): Level;
  /** A variable, as `${name}` would give it: `dir`, `sys:user.home`, `env:HOME`. */
  variable(name: string): string | undefined;
  /** Compiles a text whose `${…}` are looked up for each event. What they give is never evaluated again. */
  lookups(text: string): (event: LogEvent | undefined) => string;
  /** Reads a file named relative to this element's own. It is watched for changes along with it. */
  readFile(path: string): string;
  /** A built-in or registered plugin. */
  findPlugin(kind: string, name: string): Plugin | undefined;
  /** Every plugin of a kind. This loads them all, so keep it for error messages. */
  plugins(kind: string): readonly Plugin[];
  /** Says that this plugin shows where calls were made, so that queues capture that before the call returns. */
  useLocation(): void;
  /** Whether any plugin shows locations: the argument for `event.snapshot`. Known once all of them are created. */
  usesLocation(): boolean;
  /** Asks to be started and stopped with the configuration. */
  manage(lifecycle: Lifecycle): void;
  /** Offers an object to the rest of the program while the configuration runs, as sampling does for its metrics. */
  expose(topic: string, value: unknown): void;
}

/** What an appender may ask besides. */
export interface AppenderContext extends PluginContext {
  readonly name: string;
  /** For an appender that was built for a route: the key of its events, after those of any routes around it. */
  readonly route?: readonly string[];
  /** The counters behind `metrics()`, which also say losses on the status logger. */
  readonly account: AppenderCounters;
  /** Another appender, named by an `attr.appender`. */
  appender(name: string): AppenderControl;
  /**
   * Says that the destination cannot be used yet, though the appender will keep trying. That refuses a
   * `configure()` or a reload. With a discovered file the appender stays, and the console takes what fails.
   */
  unavailable(error: unknown): void;
}

/** An appender's declaration, to be built for one route. */
export interface AppenderTemplate {
  /**
   * Builds and starts the appender with this event's values in its lookups, each made safe as a part of a
   * file name. It counts on the parent's account, and the parent must close it. Throws if it cannot be built.
   */
  build(key: string, event: LogEvent, parent: AppenderContext): AppenderControl;
}
