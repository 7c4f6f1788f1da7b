import type { LogEvent } from '../core/event';
import type { Level } from '../core/level';
import type { AppenderControl } from '../core/appender-control';
import type { AppenderCounters } from '../status/counters';
import type { Plugin } from './plugin';

/** Details of a problem that a plugin reports. */
export interface ProblemOptions {
  /** The attribute whose place in the file is reported. Without it, the element's place is. */
  readonly attribute?: string;
  /** A short name for this sort of problem, such as `missing-element`. */
  readonly code?: string;
  /**
   * True if the broken element may have been masking secrets. Events are then counted as lost, instead of
   * being sent elsewhere unmasked.
   */
  readonly masking?: boolean;
}

/**
 * Work that a plugin does while its configuration is the running one. None of it runs when a file is only
 * checked.
 *
 * @example
 * const lifecycle: Lifecycle = {
 *   start: () => poller.start(),
 *   drain: () => buffer.writeAll(),
 *   stop: () => poller.stop(),
 * };
 */
export interface Lifecycle {
  /** Called once the whole configuration has been accepted. */
  start?(): void;
  /**
   * Synchronously passes on any events that the plugin holds. It is called before a flush, a reload and the
   * exit.
   */
  drain?(): void;
  /** Called when the configuration ends. On a reload, that is before the next configuration's `start`. */
  stop?(): void | Promise<void>;
}

/** A plugin's view of the configuration that it is part of. `check` and `create` receive one. */
export interface PluginContext {
  /** The configuration's `name`. */
  readonly contextName: string;
  /** The active profiles, such as `production`. */
  readonly profiles: readonly string[];
  /**
   * The folder that log paths are relative to: the working directory when the configuration was first loaded.
   */
  readonly directory: string;
  /**
   * Reports a problem that stops this element from running. Throwing from `create` has the same effect.
   *
   * @example
   * context.error('min is greater than max', { attribute: 'min' });
   */
  error(message: string, options?: ProblemOptions): void;
  /**
   * Reports something that is probably a mistake, while the file is being read. The element still runs.
   *
   * @example
   * context.warn('a rate of 0 lets nothing through', { attribute: 'rate' });
   */
  warn(message: string, options?: ProblemOptions): void;
  /**
   * Notes on the status logger, at INFO, that a setting was accepted but has no meaning on Node.
   *
   * @example
   * context.note('threads has no effect, as Node runs one');
   */
  note(message: string): void;
  /**
   * Finds a standard or custom level by its name. It throws if there is none.
   *
   * @example
   * const threshold = context.level('WARN');
   */
  level(name: string): Level;
  /**
   * Returns the value that `${name}` would have in the file, or undefined.
   *
   * @example
   * const home = context.variable('env:HOME');
   */
  variable(name: string): string | undefined;
  /**
   * Compiles a text whose `${…}` are looked up for each event. The values that they give are never evaluated
   * again.
   *
   * @example
   * const topicOf = context.lookups('logs-${ctx:tenant}');
   * const topic = topicOf(event);
   */
  lookups(text: string): (event: LogEvent | undefined) => string;
  /**
   * Reads a file whose path is relative to the configuration file. With `monitorInterval`, a change to it
   * causes a reload.
   *
   * @example
   * const rules = JSON.parse(context.readFile('rules.json'));
   */
  readFile(path: string): string;
  /**
   * Finds a built-in or registered plugin by its kind and name.
   *
   * @example
   * const hasCsv = context.findPlugin('layout', 'CsvLogEventLayout') !== undefined;
   */
  findPlugin(kind: string, name: string): Plugin | undefined;
  /**
   * Lists every plugin of a kind. That loads them all, so use it only for error messages.
   *
   * @example
   * const names = context.plugins('layout').map((plugin) => plugin.name);
   */
  plugins(kind: string): readonly Plugin[];
  /**
   * Declares that this plugin reads `event.location`, so that queues capture it before the log call returns.
   *
   * @example
   * if (settings.showLine) context.useLocation();
   */
  useLocation(): void;
  /**
   * Whether any plugin reads locations. The answer is final once all plugins have been created.
   *
   * @example
   * const kept = event.snapshot(context.usesLocation());
   */
  usesLocation(): boolean;
  /**
   * Registers work that starts and stops with the configuration.
   *
   * @example
   * context.manage({ start: () => poller.start(), stop: () => poller.stop() });
   */
  manage(lifecycle: Lifecycle): void;
  /**
   * Offers an object to the rest of logwright while the configuration runs. Sampling filters publish their
   * counters in this way.
   *
   * @example
   * context.expose('sampling', counters);
   */
  expose(topic: string, value: unknown): void;
}

/** The context that an appender's `create` receives. */
export interface AppenderContext extends PluginContext {
  /** The appender's `name`. */
  readonly name: string;
  /** For an appender that was built for a route: the keys of the enclosing routes, and then its own. */
  readonly route?: readonly string[];
  /** The counters behind `metrics()`. They also report losses on the status logger. */
  readonly account: AppenderCounters;
  /**
   * Returns another appender, whose name was given in an `attr.appender`.
   *
   * @example
   * const next = context.appender(settings.ref);
   */
  appender(name: string): AppenderControl;
  /**
   * Reports that the destination cannot be used yet, although the appender will keep trying. A `configure()`
   * or a reload is then refused. With a file that was discovered at start-up the appender stays, and the
   * events that it fails to write go to the console.
   *
   * @example
   * try {
   *   openDevice();
   * } catch (error) {
   *   context.unavailable(error);
   * }
   */
  unavailable(error: unknown): void;
}

/** An appender's declaration, from which one appender is built for each route. */
export interface AppenderTemplate {
  /**
   * Builds and starts the appender, or throws. Its lookups get this event's values, each made safe for use in
   * a file name. Its events are counted with the parent's, and the parent must close it.
   *
   * @example
   * const appender = template.build(tenant, event, context);
   */
  build(key: string, event: LogEvent, parent: AppenderContext): AppenderControl;
}
