const ALIASES: Readonly<Record<string, string>> = {
  CRITICAL: 'FATAL',
  CRIT: 'FATAL',
  FTL: 'FATAL',
  ERR: 'ERROR',
  SEVERE: 'ERROR',
  WARNING: 'WARN',
  WRN: 'WARN',
  INFORMATION: 'INFO',
  INF: 'INFO',
  DBG: 'DEBUG',
  FINE: 'DEBUG',
  VERBOSE: 'TRACE',
  VRB: 'TRACE',
  TRC: 'TRACE',
  FINER: 'TRACE',
  FINEST: 'TRACE',
  NONE: 'OFF',
  SILENT: 'OFF',
};

const known = new Map<string, Level>();

/** A level, or its name or alias in any letter case. */
export type LevelLike = Level | string;

/** How serious an event is. As in Log4j, the smaller the number, the more serious. */
export class Level {
  static readonly OFF = Level.forName('OFF', 0);
  static readonly FATAL = Level.forName('FATAL', 100);
  static readonly ERROR = Level.forName('ERROR', 200);
  static readonly WARN = Level.forName('WARN', 300);
  static readonly INFO = Level.forName('INFO', 400);
  static readonly DEBUG = Level.forName('DEBUG', 500);
  static readonly TRACE = Level.forName('TRACE', 600);
  // The largest number that V8 keeps unboxed everywhere, as every call compares against it.
  static readonly ALL = Level.forName('ALL', 2 ** 30 - 1);

  /** @internal */
  constructor(
    readonly name: string,
    readonly intLevel: number,
  ) {}

  /**
   * Returns the level of this name, and first defines it with `intLevel` if it is new.
   *
   * @example
   * const NOTICE = Level.forName('NOTICE', 350);
   * log.log(NOTICE, 'The disk is half full');
   */
  static forName(name: string, intLevel: number): Level {
    return known.get(name.toUpperCase()) ?? defineLevel(new Level(name.toUpperCase(), intLevel));
  }

  /**
   * Returns the level of a name or an alias, in any letter case. Returns undefined if there is none.
   *
   * @example
   * Level.get('warning'); // Level.WARN
   */
  static get(level: LevelLike): Level | undefined {
    if (typeof level !== 'string') return level instanceof Level ? level : undefined;
    const exact = known.get(level);
    if (exact) return exact;
    const name = level.trim().toUpperCase();
    return known.get(name) ?? known.get(ALIASES[name] ?? '');
  }

  /**
   * Returns every level, custom ones included, with the most serious first.
   *
   * @example
   * const names = Level.values().map((level) => level.name);
   */
  static values(): Level[] {
    return [...known.values()].sort((a, b) => a.intLevel - b.intLevel);
  }

  /**
   * Returns whether this level is as serious as `other`, or more serious.
   *
   * @example
   * Level.ERROR.isAtLeast(Level.WARN); // true
   */
  isAtLeast(other: Level): boolean {
    return this.intLevel <= other.intLevel;
  }

  /**
   * Returns the level's name.
   *
   * @example
   * `${Level.INFO}`; // 'INFO'
   */
  toString(): string {
    return this.name;
  }

  /**
   * Returns the level's name, so that JSON shows a level as a string.
   *
   * @example
   * JSON.stringify({ level: Level.INFO }); // {"level":"INFO"}
   */
  toJSON(): string {
    return this.name;
  }
}

/** The levels that always exist and cannot be given another number. */
export const STANDARD_LEVELS: readonly Level[] = Level.values();

/** Makes a level known by its name. */
export function defineLevel(level: Level): Level {
  known.set(level.name, level);
  return level;
}

/**
 * Maps a custom level to the next more serious standard one, for formats that know only the standard levels.
 */
export function standardLevel(level: Level): Level {
  const events = STANDARD_LEVELS.slice(1, -1);
  return events.findLast((standard) => standard.intLevel <= level.intLevel) ?? Level.FATAL;
}
