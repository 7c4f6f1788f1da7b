import { Level } from '../../core/level';
import { attr, type Attribute } from '../../plugins/attributes';
import type { PluginContext } from '../../plugins/context';
import { didYouMean } from '../../plugins/suggest';
import { describeFailure } from '../../status/status-logger';
import { PRESETS, type SamplingSettings, STRATEGIES, type StrategyName } from './control';
import { canonicalKey } from './keyed-rates';
import { requestKey } from './requests';

const MAX_ENTRIES = 1000;
const MAX_TEXT = 500;

/** Other names in use for the strategies. */
const SYNONYMS: Readonly<Record<string, StrategyName>> = {
  'every-nth': 'nth',
  'rate-based': 'nth',
  'content-based': 'content',
  'burst-detection': 'burst',
  'key-based': 'keyed',
};

/** An attribute for a share of the events, from 0 to 1. */
export const share = (help: string): Attribute<number | undefined> => attr.number(help, { min: 0, max: 1 });

/** The attributes that can also be changed at run time. They have no defaults, so that a preset can set them. */
export const tunables = {
  enabled: attr.boolean('False lets every event through, until sampling is enabled at run time.'),
  strategy: attr
    .choice('How events are chosen. probabilistic if absent.', [...STRATEGIES, ...Object.keys(SYNONYMS)])
    .map((name) => SYNONYMS[name] ?? (name as StrategyName)),
  rate: share('The share that is kept; 0.1 if absent. For adaptive it is the most that is, and 1 if absent.'),
  keepLevel: attr
    .level('Events at this level and above are always kept; WARN if absent. OFF samples them all.')
    .map((level) => level.name),
  keywords: attr.list('An event whose text or string arguments contain one of these is always kept.'),
  interval: attr.integer('For nth: one event in this many is kept. 100 if absent, or what rate implies.', {
    min: 1,
  }),
  target: attr.number('For adaptive: the events per second to keep. 100 if absent.', {
    min: 0.001,
    max: 1e9,
  }),
  burstThreshold: attr.number('For burst: more events per second than this are a burst. 100 if absent.', {
    min: 0,
    max: 1e9,
  }),
  windowSize: attr.duration('For burst: the time over which that is measured. 10s if absent.', 's', {
    min: 1,
  }),
  cooldown: attr.duration(
    'For burst: how long it is taken to go on after it was last seen. 30s if absent.',
    's',
  ),
  quietRate: share('For burst: the share that is kept outside one. 1 if absent.'),
  key: attr.string('For consistent and tail: the MDC key that names a request. requestId if absent.'),
  slow: attr.duration('For tail: a request that takes this long is kept. 1s if absent.'),
};

/** The settings of a filter that is given none. */
export const DEFAULTS: SamplingSettings = {
  enabled: true,
  strategy: 'probabilistic',
  rate: 0.1,
  keepLevel: Level.WARN.name,
  keywords: [],
  interval: 100,
  target: 100,
  burstThreshold: 100,
  windowSize: 10_000,
  cooldown: 30_000,
  quietRate: 1,
  keyedRates: {},
  key: requestKey.spec.fallback as string,
  slow: 1000,
};

/** The settings of each preset. */
export const PRESET_SETTINGS: Readonly<Record<(typeof PRESETS)[number], Partial<SamplingSettings>>> = {
  development: { enabled: true, strategy: 'probabilistic', rate: 1 },
  production: { enabled: true, strategy: 'adaptive', rate: 0.1, target: 100 },
  debug: { enabled: true, strategy: 'keyed', rate: 0.1, keyedRates: { ':DEBUG': 0.5, ':INFO': 0.2 } },
};

/** The attribute that names a preset. */
export const preset = attr.choice('Ready-made settings, which the other attributes override.', PRESETS);

/** Returns the settings with the changes applied. Under nth, `rate` and `interval` follow each other. */
export function changed(settings: SamplingSettings, changes: Partial<SamplingSettings>): SamplingSettings {
  const next = { ...settings, ...changes };
  if (next.strategy !== 'nth') return next;
  const byRate = changes.rate !== undefined && changes.interval === undefined;
  if (byRate && next.rate === 0) throw new RangeError('the nth strategy needs a rate above 0');
  const interval = byRate ? Math.round(1 / next.rate) : next.interval;
  return { ...next, interval, rate: 1 / interval };
}

function named<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new RangeError(`${name}: ${describeFailure(error)}`, { cause: error });
  }
}

function settingText(value: unknown): string {
  const text = ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : '';
  if (text === '') throw new Error('it needs a number, a boolean or a text that is not empty');
  if (text.length > MAX_TEXT) throw new Error(`it is longer than ${MAX_TEXT} characters`);
  return text;
}

function bounded<T>(items: T[]): T[] {
  if (items.length > MAX_ENTRIES) throw new Error(`there may be at most ${MAX_ENTRIES}`);
  return items;
}

function entriesOf(value: unknown): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new Error('it needs an object');
  return Object.entries(value);
}

/** Reads run-time changes by the same rules as the attributes. Its methods throw a RangeError on bad input. */
export class SettingsReader {
  constructor(private readonly context: PluginContext) {}

  /** Reads an object with any of the settings. */
  changes(given: unknown): Partial<SamplingSettings> {
    const entries = named('the settings', () => entriesOf(given));
    return Object.fromEntries(entries.map(([name, value]) => [name, this.setting(name, value)]));
  }

  /** Reads a preset's name, and returns its settings. */
  preset(name: unknown): Partial<SamplingSettings> {
    return PRESET_SETTINGS[named('preset', () => this.value(preset, name)) as keyof typeof PRESET_SETTINGS];
  }

  /** Reads the key of a keyed rate. */
  key(key: unknown): string {
    return named('key', () => canonicalKey(settingText(key), this.context));
  }

  private setting(name: string, value: unknown): unknown {
    if (!Object.hasOwn(DEFAULTS, name)) {
      const hint = didYouMean(name.slice(0, 40), Object.keys(DEFAULTS));
      throw new RangeError(`"${name.slice(0, 40)}" is not a setting${hint}`);
    }
    return named(name, () => {
      if (name === 'keyedRates') return this.keyedRates(value);
      if (name === 'keywords' && Array.isArray(value)) return bounded(value).map(settingText);
      return this.value(tunables[name as keyof typeof tunables], value);
    });
  }

  private keyedRates(given: unknown): Record<string, unknown> {
    const entries = bounded(entriesOf(given));
    return Object.fromEntries(entries.map(([key, rate]) => [this.key(key), this.value(tunables.rate, rate)]));
  }

  private value({ spec }: Attribute<unknown>, value: unknown): unknown {
    // In JSON a duration is in milliseconds, whatever a bare number means in a file.
    const unit = spec.type === 'duration' && typeof value === 'number' ? 'ms' : '';
    return spec.parse(settingText(value) + unit, this.context);
  }
}
