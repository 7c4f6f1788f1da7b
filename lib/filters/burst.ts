import { Level } from '../core/level';
import { attr } from '../plugins/attributes';
import { definePlugin } from '../plugins/plugin';
import { matching, outcomes } from './outcomes';

const MAX_BURST = 1_000_000;

export const burstFilter = definePlugin({
  kind: 'filter',
  name: 'BurstFilter',
  summary: 'Matches events until they come too fast: at most maxBurst in any maxBurst / rate seconds.',
  attributes: {
    level: attr
      .level('Events at this level and below are limited; more serious ones always match.')
      .default(Level.WARN),
    rate: attr.number('The average number of events allowed each second.', { min: 0.000001 }).default(10),
    maxBurst: attr.integer('How many may come at once. 100 times the rate if absent.', {
      min: 1,
      max: MAX_BURST,
    }),
    ...outcomes,
  },
  create(settings) {
    const { level, rate, maxBurst = Math.min(MAX_BURST, Math.max(1, Math.floor(rate * 100))) } = settings;
    const window = (maxBurst / rate) * 1000;
    // The times of the last maxBurst events that matched, as a ring in which `oldest` is the next to expire.
    const times: number[] = [];
    let oldest = 0;
    return matching(settings, (event, isPeek) => {
      if (event.level.intLevel < level.intLevel) return true;
      if (Math.abs(event.time - (times[oldest] ?? -Infinity)) < window) return false;
      // An event that its level will stop anyway must not use up the allowance.
      if (isPeek || (!event.enabled && settings.onMatch !== 'ACCEPT')) return true;
      times[oldest] = event.time;
      oldest = (oldest + 1) % maxBurst;
      return true;
    });
  },
});
