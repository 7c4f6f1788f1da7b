import { EventEmitter } from 'node:events';
import type { Level } from '../../core/level';
import type { Logger, LogMethod } from '../../core/logger';
import { shared } from '../../runtime/api';
import { levelOption } from '../check-options';
import { type CallRules, serialized, type Serializers, translated } from './calls';
import type { PinoLogger, PinoOptions } from './types';

const STANDARD_NUMBERS = { trace: 10, debug: 20, info: 30, warn: 40, error: 50, fatal: 60 };

/** Everything that a child takes over from its parent, unless its options replace it. */
interface Inherited extends CallRules {
  readonly levels: PinoLogger['levels'];
  /** Whether a level of the logger's own may let through what the configuration's level would stop. */
  readonly overridesConfiguration: boolean;
}

function levelTable(values: Record<string, number>): PinoLogger['levels'] {
  return { values, labels: Object.fromEntries(Object.entries(values).map(([name, value]) => [value, name])) };
}

/** The level of one of pino's names. A custom one that the configuration lacks counts as the standard level below it. */
function levelOf(name: string, { values }: PinoLogger['levels']): Level {
  if (!Object.hasOwn(values, name) || shared.Level.get(name)) return levelOption(name);
  const below = Object.entries(STANDARD_NUMBERS).findLast(([, value]) => value <= (values[name] as number));
  return levelOption(below?.[0] ?? 'trace');
}

function inherit(parent: Inherited, options: PinoOptions): Inherited {
  const { serializers, msgPrefix, redact, customLevels, formatters } = options;
  if (!serializers && !msgPrefix && !redact && !customLevels && !formatters) return parent;
  const merged: Record<string, Serializers[string]> = { ...parent.serializers };
  // The serializers of a Fastify route inherit from those of its plugin, so inherited keys count too.
  for (const key in serializers) merged[key] = serializers[key];
  return {
    serializers: merged,
    msgPrefix: msgPrefix ? (parent.msgPrefix ?? '') + msgPrefix : parent.msgPrefix,
    format: formatters?.log ?? parent.format,
    redact: redact ? (require('./redact') as typeof import('./redact')).compileRedact(redact) : parent.redact,
    levels: customLevels ? levelTable({ ...parent.levels.values, ...customLevels }) : parent.levels,
    overridesConfiguration: parent.overridesConfiguration,
  };
}

/** Gives pino's interface to a logger. It is a class because frameworks make a child for every request. */
class PinoAdapter {
  declare readonly version: string;
  declare onChild: (child: unknown) => void;
  declare emit: EventEmitter['emit'];
  private own: Level | undefined = undefined;

  static {
    for (const name of Object.keys(STANDARD_NUMBERS)) {
      const level = levelOption(name);
      this.defineMethod(this.prototype, name, () => level);
    }
  }

  constructor(
    private logger: Logger,
    private readonly rules: Inherited,
    private fields: Record<string, unknown>,
  ) {}

  private static defineMethod(target: object, name: string, levelNow: () => Level): void {
    const log: LogMethod = function (this: PinoAdapter, ...call) {
      const level = levelNow();
      if (this.passes(level)) this.logger.emit(level, log, ...translated(call, this.rules));
    };
    Object.defineProperty(target, name, { value: log, writable: true, configurable: true });
  }

  get level(): string {
    const { OFF, ALL } = shared.Level;
    const { own, logger } = this;
    const level = own?.isAtLeast(logger.level) ? own : logger.level;
    if (level === OFF) return 'silent';
    return level === ALL ? 'trace' : level.name.toLowerCase();
  }

  set level(name: string) {
    const previous = [this.level, this.levelVal];
    this.useLevel(name);
    this.emit('level-change', this.level, this.levelVal, ...previous, this);
  }

  get levelVal(): number {
    const { values } = this.levels;
    // pino has no number for a custom level, so the number of the lowest level that is logged is used.
    const enabled = (): number[] =>
      Object.keys(values).flatMap((name) => (this.isLevelEnabled(name) ? [values[name] as number] : []));
    return values[this.level] ?? Math.min(...enabled());
  }

  get levels(): PinoLogger['levels'] {
    return this.rules.levels;
  }

  get msgPrefix(): string | undefined {
    return this.rules.msgPrefix;
  }

  /** Fastify reads this, so that these serializers win over its own. */
  get [Symbol.for('pino.serializers')](): Serializers {
    return this.rules.serializers;
  }

  silent(): void {}

  isLevelEnabled(name: string): boolean {
    if (!Object.hasOwn(this.levels.values, name) && !shared.Level.get(name)) return false;
    const level = levelOf(name, this.levels);
    return level !== shared.Level.OFF && this.passes(level);
  }

  child(bindings: object, options: PinoOptions = {}): PinoAdapter {
    const rules = inherit(this.rules, options);
    const added = serialized(options.formatters?.bindings?.({ ...bindings }) ?? bindings, rules);
    const child = new PinoAdapter(this.logger.child(added), rules, { ...this.fields, ...added });
    child.own = this.own;
    if (options.level) child.useLevel(options.level);
    if (rules.levels !== STANDARD_LEVELS) {
      for (const name of Object.keys(rules.levels.values))
        PinoAdapter.defineMethod(child, name, () => levelOf(name, rules.levels));
    }
    if (this.onChild !== child.onChild) child.onChild = this.onChild;
    this.onChild(child);
    return child;
  }

  bindings(): Record<string, unknown> {
    return { ...this.fields };
  }

  setBindings(bindings: object): void {
    const added = serialized(bindings, this.rules);
    this.logger = this.logger.child(added);
    this.fields = { ...this.fields, ...added };
  }

  flush(callback?: (error?: Error) => void): void {
    shared.flush().then(
      () => callback?.(),
      (error: Error) => callback?.(error),
    );
  }

  private useLevel(name: string): void {
    this.own = levelOf(name, this.levels);
    if (this.rules.overridesConfiguration) this.logger = this.logger.child({}, { level: this.own });
  }

  private passes(level: Level): boolean {
    return (this.own === undefined || level.isAtLeast(this.own)) && this.logger.isEnabled(level);
  }
}

const STANDARD_LEVELS = levelTable(STANDARD_NUMBERS);

// For its customProps option, pino-http reads two private symbols of pino's, to see whether a logger already has
// those fields. Only their descriptions can be known without loading pino. These answers mean "not yet".
const PRIVATE_MEMBERS: Readonly<Record<string, unknown>> = {
  'pino.stringify': () => 'fields',
  'pino.chindings': '',
};

const privateMembers = new Proxy(Object.create(EventEmitter.prototype) as object, {
  get: (target, key, receiver) =>
    (typeof key === 'symbol' ? PRIVATE_MEMBERS[String(key.description)] : undefined) ??
    Reflect.get(target, key, receiver),
});

// The instance's fields are named here so that assigning to them never goes as far as the proxy, which is slow.
Object.assign(PinoAdapter.prototype, {
  logger: undefined,
  rules: undefined,
  fields: undefined,
  own: undefined,
  version: '10.0.0',
  onChild() {},
});
Object.setPrototypeOf(PinoAdapter.prototype, privateMembers);

/** Wraps the logger of a name in pino's interface. */
export function adaptToPino(name: string, overridesConfiguration: boolean): PinoLogger {
  const rules = {
    serializers: {},
    msgPrefix: undefined,
    format: undefined,
    redact: undefined,
    levels: STANDARD_LEVELS,
    overridesConfiguration,
  };
  return new PinoAdapter(shared.getLogger(name), rules, {}) as unknown as PinoLogger;
}
