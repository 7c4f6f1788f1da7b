// The package as a browser or an edge runtime gets it, through the export conditions in package.json.
//
// It shares the Logger class, the MDC and the message code with the Node build. build.mjs bundles it, and
// replaces each module that needs Node, or is too large, with the file at the same path under stand-ins/.
// It must export every name that ../index.ts does, because a bundler refuses an import that is missing.
import { Level, type LevelLike } from '../core/level';
import type { Logger } from '../core/logger';
import { loggerName, type LoggerSource } from '../core/logger-name';
import { loggerNamed, overrideLevel } from './loggers';

export { MDC } from '../context/mdc';
export { NDC } from '../context/ndc';
export { Markers } from '../core/appending-marker';
export { Level } from '../core/level';
export { getMarker } from '../core/marker';
export { ThreadContext } from '../core/thread-context';
export { lazy } from '../message/lazy';
export { registerSerializer } from '../message/serializers';
export { array, entries, fields, kv, kv as keyValue, value } from '../message/structured-argument';
export * from './unavailable';

export const getLogger = (name?: LoggerSource): Logger => loggerNamed(loggerName(name));

export function setLevel(name: LoggerSource, level: LevelLike | null): void {
  const known = level === null ? undefined : Level.get(level);
  if (level !== null && !known) throw new RangeError(`"${level}" is not a level`);
  overrideLevel(loggerName(name), known);
}

/** The console takes each event at once, so there is never anything to wait for. */
export const flush = async (): Promise<void> => undefined;
export const shutdown = flush;
