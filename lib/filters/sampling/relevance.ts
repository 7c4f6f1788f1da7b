import type { StrategyName } from './control';

/** The settings and attributes that only some strategies read. */
const READ_BY: Readonly<Record<string, readonly StrategyName[]>> = {
  interval: ['nth'],
  target: ['adaptive'],
  burstThreshold: ['burst'],
  windowSize: ['burst'],
  cooldown: ['burst'],
  quietRate: ['burst'],
  keyedRates: ['keyed'],
  key: ['consistent', 'tail'],
  slow: ['tail'],
  triggerLevel: ['tail'],
  bufferSize: ['tail'],
  maxRequests: ['tail'],
  maxEvents: ['tail'],
  requestTimeout: ['tail'],
};

/** Returns the named settings that would have no effect under a strategy, each with a message that says so. */
export function withoutEffect(
  names: readonly string[],
  strategy: StrategyName,
): [name: string, message: string][] {
  return names.flatMap((name): [string, string][] => {
    if (name === 'rate' && strategy === 'nth' && names.includes('interval'))
      return [[name, 'rate has no effect beside interval; give the nth strategy one of them']];
    const readers = READ_BY[name];
    if (!readers || readers.includes(strategy)) return [];
    const wanted = readers.map((each) => `"${each}"`).join(' or ');
    return [[name, `${name} counts only with strategy=${wanted}, and the strategy is "${strategy}"`]];
  });
}
