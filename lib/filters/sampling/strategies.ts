import type { Rule } from './content';
import type { SamplingSettings, StrategyName } from './control';
import { rateFinder } from './keyed-rates';
import { adaptiveRate, burstDetector } from './load';
import { fractionOf } from './random';
import { requestOf } from './requests';
import { tailStrategy, type TailState } from './tail';
import { byChance, type Strategy } from './verdict';

/** The parts that strategies need besides the settings. They stay the same when the settings change. */
export interface StrategyContext {
  readonly random: () => number;
  readonly rules: readonly Rule[];
  readonly tail: TailState;
}

type Factory = (settings: SamplingSettings, context: StrategyContext) => Strategy;

const FACTORIES: Readonly<Record<StrategyName, Factory>> = {
  probabilistic: ({ rate }, { random }) => ({ choose: () => byChance(random(), rate, 'probabilistic') }),

  nth({ interval }) {
    const kept = { reason: 'nth', rate: 1 / interval };
    let seen = 0;
    return { choose: () => (seen++ % interval === 0 ? kept : 'dropped') };
  },

  adaptive(settings, { random }) {
    const rateAt = adaptiveRate(settings);
    return { choose: ({ time }) => byChance(random(), rateAt(time), 'adaptive') };
  },

  content: ({ rate }, { random, rules }) => ({
    choose(event) {
      const rule = rules.find(({ matches }) => matches(event));
      return byChance(random(), rule?.rate ?? rate, rule ? 'rule' : 'probabilistic');
    },
  }),

  burst(settings, { random }) {
    const isBurst = burstDetector(settings);
    return {
      choose: ({ time }) =>
        isBurst(time)
          ? byChance(random(), settings.rate, 'burst')
          : byChance(random(), settings.quietRate, 'quiet'),
    };
  },

  keyed({ keyedRates, rate }, { random }) {
    const rateOf = rateFinder(keyedRates, rate);
    return { choose: (event) => byChance(random(), rateOf(event), 'keyed') };
  },

  consistent: ({ key, rate }, { random }) => ({
    choose(event) {
      const name = requestOf(event, key);
      return name === undefined
        ? byChance(random(), rate, 'probabilistic')
        : byChance(fractionOf(name), rate, 'consistent');
    },
  }),

  tail: (settings, context) => tailStrategy(settings, context.tail, FACTORIES.consistent(settings, context)),
};

/** The strategy that the settings name. */
export function createStrategy(settings: SamplingSettings, context: StrategyContext): Strategy {
  return FACTORIES[settings.strategy](settings, context);
}
