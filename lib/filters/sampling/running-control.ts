import type { Lifecycle } from '../../plugins/context';
import { status } from '../../status/status-logger';
import type { SamplingControl, SamplingMinute, SamplingSettings, SamplingStatus } from './control';
import { withoutEffect } from './relevance';
import type { Sampler } from './sampler';
import { changed, DEFAULTS, type SettingsReader } from './settings';

/** The names of the filters that run. A reload stops the old ones before it starts the new. */
const namesInUse = new Set<string>();
/** The run-time changes of the filters that a reload has just stopped, by name, for their successors. */
const changesInTransit = new Map<string, Partial<SamplingSettings>>();

function claimName(wanted: string): string {
  let name = wanted;
  for (let number = 2; namesInUse.has(name); number++) name = `${wanted}-${number}`;
  namesInUse.add(name);
  return name;
}

/** Changes a running filter's settings, and hands those changes on when the configuration is reloaded. */
export class RunningControl implements SamplingControl, Lifecycle {
  name: string;
  private readonly configured: SamplingSettings;
  private changes: Partial<SamplingSettings> = {};

  constructor(
    private readonly sampler: Sampler,
    private readonly options: { readonly name: string; readonly keepChanges: boolean },
    private readonly reader: SettingsReader,
  ) {
    this.name = options.name;
    this.configured = sampler.settings;
  }

  start(): void {
    this.name = claimName(this.options.name);
    const inherited = changesInTransit.get(this.name);
    if (!inherited || !this.options.keepChanges) return;
    try {
      this.change(inherited);
    } catch (error) {
      status.warn(
        this.name,
        'the run-time changes do not fit the new configuration, so they are undone',
        error,
      );
    }
  }

  stop(): void {
    namesInUse.delete(this.name);
    this.sampler.discardHeld();
    // A reload starts the next filters in this same tick. After a shutdown there are none, and the changes end.
    changesInTransit.set(this.name, this.changes);
    void Promise.resolve().then(() => changesInTransit.clear());
  }

  status(): SamplingStatus {
    return {
      name: this.name,
      settings: structuredClone(this.sampler.settings),
      metrics: this.sampler.metrics(),
    };
  }

  history(): SamplingMinute[] {
    return this.sampler.history();
  }

  configure(given: unknown): void {
    const changes = this.reader.changes(given);
    const names = Object.keys(changes);
    // A client may send back all the settings that `status` gave it, which include those of other strategies.
    const isWhole = names.length === Object.keys(DEFAULTS).length;
    const [unused] = isWhole ? [] : withoutEffect(names, changes.strategy ?? this.sampler.settings.strategy);
    if (unused) throw new RangeError(unused[1]);
    this.change(changes);
  }

  applyPreset(preset: unknown): void {
    this.change(this.reader.preset(preset));
  }

  setRate(rate: unknown): void {
    this.configure({ rate });
  }

  setKeyedRate(given: unknown, rate: unknown): void {
    const key = this.reader.key(given);
    const rates = new Map<string, unknown>(Object.entries(this.sampler.settings.keyedRates));
    if (rate === null) rates.delete(key);
    else rates.set(key, rate);
    this.configure({ keyedRates: Object.fromEntries(rates) });
  }

  enable(): void {
    this.change({ enabled: true });
  }

  disable(): void {
    this.change({ enabled: false });
  }

  reset(): void {
    this.sampler.apply(this.configured);
    this.changes = {};
  }

  private change(changes: Partial<SamplingSettings>): void {
    const settings = changed(this.sampler.settings, changes);
    this.sampler.apply(settings);
    // The values in force are recorded, because under nth a new rate also replaces an earlier interval.
    const names = Object.keys({ ...this.changes, ...changes }) as (keyof SamplingSettings)[];
    this.changes = Object.fromEntries(names.map((name) => [name, settings[name]]));
  }
}
