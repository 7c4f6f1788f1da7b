import type { LogEvent } from '../../core/event';
import { lineage } from '../../core/repository';
import type { PluginContext } from '../../plugins/context';

const MAX_CACHED_LOGGERS = 1000;

/** Normalises a key, so that `shop:warning` becomes `shop:WARN`. Throws if there is no such level. */
export function canonicalKey(key: string, context: Pick<PluginContext, 'level'>): string {
  const colon = key.lastIndexOf(':');
  if (colon < 0) return key;
  const level = key.slice(colon + 1).trim();
  const logger = key.slice(0, colon).trim();
  // A logger with a colon in its name is written as `name:*`.
  if (level === '*') return logger === '' || logger.includes(':') ? `${logger}:*` : logger;
  return `${logger}:${context.level(level).name}`;
}

/** Makes a function that finds an event's rate. The nearest logger wins, and then its rate for the level. */
export function rateFinder(
  keyedRates: Readonly<Record<string, number>>,
  otherwise: number,
): (event: LogEvent) => number {
  const rates = new Map(Object.entries(keyedRates));
  const cache = new Map<string, Map<string, number>>();

  function search(logger: string, level: string): number {
    for (const name of lineage(logger)) {
      const rate = rates.get(`${name}:${level}`) ?? rates.get(`${name}:*`) ?? rates.get(name);
      if (rate !== undefined) return rate;
    }
    return otherwise;
  }

  return ({ loggerName, level }) => {
    let byLevel = cache.get(loggerName);
    if (!byLevel) {
      if (cache.size >= MAX_CACHED_LOGGERS) cache.clear();
      cache.set(loggerName, (byLevel = new Map()));
    }
    let rate = byLevel.get(level.name);
    if (rate === undefined) byLevel.set(level.name, (rate = search(loggerName, level.name)));
    return rate;
  };
}
