import type { Deliver } from './components';
import type { LogEvent } from './event';
import { Level } from './level';

/**
 * The level and the way to the appenders, worked out ahead of the calls. All the loggers under one
 * configured name share a route, so a change of configuration or level need not visit any logger. It marks the
 * routes as stale, and each logger asks for a new one at its next call.
 */
export class Route {
  level: Level = Level.ALL;
  /**
   * Calls with a larger level number than this return at once. A stale route lets every call through, so that
   * the logger asks for a new route.
   */
  gate: number = Level.ALL.intLevel;
  /** Undefined while the route is stale, as it is until there is a configuration. */
  deliver: Deliver | undefined = undefined;
  /** Present if more than the level decides. It says whether an event would be logged, and changes nothing. */
  wouldLog: ((event: LogEvent) => boolean) | undefined = undefined;

  /** Makes every logger that has this route ask for another. */
  expire(): void {
    this.gate = Level.ALL.intLevel;
    this.deliver = undefined;
  }
}
