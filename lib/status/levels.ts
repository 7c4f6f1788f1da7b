/** How serious a status entry is. */
export type StatusLevel = 'DEBUG' | 'INFO' | 'WARN' | 'ERROR';

/** A level, by name in any letter case or as a `Level`. */
export type Threshold = string | { readonly name: string };

/**
 * The names of each rank, from the least serious up, each with its usual name first. The table of the loggers'
 * levels is in a higher layer, so a test keeps the two alike.
 */
export const RANKS = [
  ['DEBUG', 'ALL', 'TRACE', 'VERBOSE', 'VRB', 'TRC', 'FINE', 'FINER', 'FINEST', 'DBG'],
  ['INFO', 'INFORMATION', 'INF'],
  ['WARN', 'WARNING', 'WRN'],
  ['ERROR', 'ERR', 'SEVERE'],
  ['OFF', 'FATAL', 'CRITICAL', 'CRIT', 'FTL', 'NONE', 'SILENT'],
];

/** The index of a level in `RANKS`. Throws a RangeError if there is no such level. */
export function rankOf(level: Threshold): number {
  const name = typeof level === 'string' ? level : level.name;
  const rank = RANKS.findIndex((names) => names.includes(name.trim().toUpperCase()));
  if (rank < 0) throw new RangeError(`"${name}" is not a status level; use DEBUG, INFO, WARN, ERROR or OFF`);
  return rank;
}
