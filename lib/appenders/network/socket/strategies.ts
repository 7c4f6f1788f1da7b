import { child } from '../../../plugins/children';
import { definePlugin } from '../../../plugins/plugin';
import { javaDuration } from '../attributes';

/** Chooses among several destinations, each known by its place in the list. */
export interface Strategy {
  /**
   * Chooses the destination to try first. The others follow in the order of the list. `last` describes the
   * previous connection.
   */
  first(count: number, last: Ended | undefined): number;
  /** How many milliseconds a connection to a destination may be used, if there is a limit. */
  lifetime(index: number): number | undefined;
}

/** A connection that is over. */
export interface Ended {
  readonly index: number;
  /** How many milliseconds it lasted. */
  readonly age: number;
  /** `failed` is a break during a write, `lost` one between writes. */
  readonly how: 'closed' | 'lost' | 'failed';
}

const MIN_TIME_ON_PRIMARY = 10_000;

/** The strategy of an appender that names none. */
export function preferringPrimary(secondaryLifetime?: number, minTime = MIN_TIME_ON_PRIMARY): Strategy {
  const isUnfit = ({ how, age }: Ended): boolean => how === 'failed' || (how === 'lost' && age < minTime);
  return {
    first: (count, last) => (last && isUnfit(last) ? (last.index + 1) % count : 0),
    lifetime: (index) => (index === 0 ? undefined : secondaryLifetime),
  };
}

/** How long a connection to any destination but the first is used. */
export const secondaryConnectionTTL = javaDuration(
  'How long a connection to a secondary is used before the primary is tried again.',
);

const connectionTTL = javaDuration('How long a connection is used before the next is made.');
const classOf = (stem: string): string[] => [
  `net.logstash.logback.appender.destination.${stem}DestinationConnectionStrategy`,
];

const preferPrimary = definePlugin({
  kind: 'element',
  name: 'preferPrimary',
  aliases: classOf('PreferPrimary'),
  summary: 'Uses the first destination that works.',
  attributes: {
    secondaryConnectionTTL,
    minConnectionTimeBeforePrimary: javaDuration(
      'After a connection that broke sooner than this, the next destination is tried first.',
    ).default(MIN_TIME_ON_PRIMARY),
  },
  create: (settings) =>
    preferringPrimary(settings.secondaryConnectionTTL, settings.minConnectionTimeBeforePrimary),
});

const roundRobin = definePlugin({
  kind: 'element',
  name: 'roundRobin',
  aliases: classOf('RoundRobin'),
  summary: 'Makes each connection to the next destination.',
  attributes: { connectionTTL },
  create: (settings): Strategy => ({
    first: (count, last) => (last ? (last.index + 1) % count : 0),
    lifetime: () => settings.connectionTTL,
  }),
});

const random = definePlugin({
  kind: 'element',
  name: 'random',
  aliases: classOf('Random'),
  summary: 'Makes each connection to any of the destinations.',
  attributes: { connectionTTL },
  create: (settings): Strategy => ({
    first: (count) => Math.floor(Math.random() * count),
    lifetime: () => settings.connectionTTL,
  }),
});

const STRATEGIES = [preferPrimary, roundRobin, random];

const connectionStrategy = definePlugin({
  kind: 'element',
  name: 'connectionStrategy',
  summary: 'Holds the strategy for choosing among destinations.',
  children: { strategy: child.one(STRATEGIES, 'The strategy.').required() },
  create: ({ strategy }) => strategy,
});

/** The slot for a strategy, which may stand bare or within `<connectionStrategy>`. */
export const strategySlot = child.one(
  [connectionStrategy, ...STRATEGIES],
  'Which of several destinations is used. preferPrimary if absent.',
);
