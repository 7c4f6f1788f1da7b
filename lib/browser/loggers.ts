// Takes the place of core/repository.ts, which needs timers, weak references and a configuration.
import type { Deliver } from '../core/components';
import { Level } from '../core/level';
import { Logger, type LoggerHome } from '../core/logger';
import { Route } from '../core/route';
import { writeToConsole } from './console-output';
import { status } from './stand-ins/status/status-logger';

/** Loggers past this many still work, but are not remembered, so that generated names cannot leak memory. */
const MAX_LOGGERS = 20_000;

const loggers = new Map<string, Logger>();
const levels = new Map<string, Level>();
/** All the loggers at one level share a route. */
const routes = new Map<Level, Route>();

function levelOf(name: string): Level {
  const parent = name.slice(0, Math.max(0, name.lastIndexOf('.')));
  return levels.get(name) ?? (name === '' ? Level.INFO : levelOf(parent));
}

const reportLoss = (_count: number, cause: unknown): void => status.warn('logger', 'an event is lost', cause);

const home: LoggerHome = {
  account: { drop: reportLoss, fail: reportLoss } as LoggerHome['account'],
  routeOf(name, ownLevel) {
    const level = ownLevel ?? levelOf(name);
    const route = routes.get(level) ?? new Route();
    routes.set(level, route);
    // The build has replaced the event's class, which the types do not know.
    return Object.assign(route, {
      level,
      gate: level.intLevel,
      deliver: writeToConsole as unknown as Deliver,
    });
  },
};

/** Returns the logger of a name. */
export function loggerNamed(name: string): Logger {
  const logger = loggers.get(name) ?? Logger.create(name, 0, home);
  if (loggers.size < MAX_LOGGERS) loggers.set(name, logger);
  return logger;
}

/** Sets the level of a logger and its descendants, or removes it if `level` is undefined. */
export function overrideLevel(name: string, level: Level | undefined): void {
  if (level) levels.set(name, level);
  else levels.delete(name);
  for (const route of routes.values()) route.expire();
  routes.clear();
}
