import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin, type Plugin } from '../../../plugins/plugin';
import type { Calendar } from './periods';
import type { Period, TriggeringPolicy } from './plan';

/** The policy that rolls whenever any of several does. */
export function combine(policies: readonly TriggeringPolicy[]): Required<TriggeringPolicy> {
  return {
    maxSize: Math.min(...policies.map(({ maxSize }) => maxSize ?? Infinity)),
    startupSize: Math.min(...policies.map(({ startupSize }) => startupSize ?? Infinity)),
    schedules: policies.flatMap(({ schedules }) => schedules ?? []),
  };
}

function byTime(interval: number, modulate: boolean, maxDelay: number): TriggeringPolicy {
  const periodAt = (time: number, calendar: Calendar | undefined): Period => {
    if (!calendar) return { label: time, end: Infinity };
    const end = calendar.end(time, interval, modulate);
    // Log4j names a period of several units for the last of them.
    return { label: calendar.start(end - 1), end: end + Math.round(Math.random() * maxDelay) };
  };
  return { schedules: [{ periodAt, interval, rollsWhenIdle: false, catchesUp: true }] };
}

function byCron(expression: string, catchesUp: boolean): TriggeringPolicy {
  const { cronSchedule } = require('./cron') as typeof import('./cron');
  return { schedules: [cronSchedule(expression, catchesUp)] };
}

const size = attr.size('The size beyond which the file rolls.', { min: 1 }).default(10 * 1024 * 1024);
const interval = attr
  .integer("How many of the finest unit in the file pattern's date make a period.", { min: 1, max: 100_000 })
  .default(1);
const modulate = attr
  .boolean('End periods on multiples of the interval, such as 0, 6, 12 and 18 o’clock.')
  .default(false);
const schedule = attr
  .string('A Quartz cron expression, which starts with the seconds.')
  .default('0 0 0 * * ?');

const sizePolicy = definePlugin({
  kind: 'triggeringPolicy',
  name: 'SizeBasedTriggeringPolicy',
  summary: 'Rolls before the first event that finds the file larger than a size.',
  attributes: {
    size: size.alias('maxFileSize'),
    inclusive: attr.boolean('Also roll a file of exactly that size, as Logback does.').default(false),
    checkIncrement: attr.ignored('The size is known at every event without asking the disk.'),
  },
  create: (settings): TriggeringPolicy => ({ maxSize: settings.size + (settings.inclusive ? 0 : 1) }),
});

const timePolicy = definePlugin({
  kind: 'triggeringPolicy',
  name: 'TimeBasedTriggeringPolicy',
  summary: "Rolls before the first event of a new period of the file pattern's date.",
  attributes: {
    interval,
    modulate,
    maxRandomDelay: attr
      .duration('The most by which a rollover is put off at random, in seconds.', 's')
      .default(0),
  },
  create: (settings) => byTime(settings.interval, settings.modulate, settings.maxRandomDelay),
});

const cronPolicy = definePlugin({
  kind: 'triggeringPolicy',
  name: 'CronTriggeringPolicy',
  summary: 'Rolls on a schedule, whether or not there are events.',
  attributes: {
    schedule,
    evaluateOnStartup: attr
      .boolean('Roll at the start if a scheduled time has passed since the file was last written.')
      .default(false),
  },
  create: (settings) => byCron(settings.schedule, settings.evaluateOnStartup),
});

const startupPolicy = definePlugin({
  kind: 'triggeringPolicy',
  name: 'OnStartupTriggeringPolicy',
  summary: 'Rolls the file that an earlier run left.',
  attributes: { minSize: attr.size('The least size that is worth rolling.').default(1) },
  create: ({ minSize }): TriggeringPolicy => ({ startupSize: minSize }),
});

const noPolicy = definePlugin({
  kind: 'triggeringPolicy',
  name: 'NoOpTriggeringPolicy',
  summary: 'Never rolls.',
  create: (): TriggeringPolicy => ({}),
});

const springBootPolicy = definePlugin({
  kind: 'triggeringPolicy',
  name: 'SpringBootTriggeringPolicy',
  summary: "Spring Boot's choice of a policy by name.",
  attributes: {
    strategy: attr
      .choice('What makes the file roll.', ['size', 'time', 'size-and-time', 'cron'])
      .default('size'),
    maxFileSize: size,
    timeInterval: interval,
    timeModulate: modulate,
    cronExpression: schedule,
  },
  create({ strategy, maxFileSize, timeInterval, timeModulate, cronExpression }): TriggeringPolicy {
    if (strategy === 'cron') return byCron(cronExpression, false);
    return {
      ...(strategy !== 'time' && { maxSize: maxFileSize + 1 }),
      ...(strategy !== 'size' && byTime(timeInterval, timeModulate, 0)),
    };
  },
});

/** The slot for the policies of a rolling file. */
export const policySlot = child
  .many<TriggeringPolicy>('triggeringPolicy', 'When the file rolls, such as <SizeBasedTriggeringPolicy/>.')
  .required();

const compositePolicy = definePlugin({
  kind: 'triggeringPolicy',
  name: 'Policies',
  aliases: ['CompositeTriggeringPolicy'],
  summary: 'Rolls whenever any of its policies does.',
  children: { policies: child.many<TriggeringPolicy>('triggeringPolicy', 'The policies.') },
  create: (settings) => combine(settings.policies),
});

/** The built-in policies. */
export const policies: readonly Plugin[] = [
  compositePolicy,
  sizePolicy,
  timePolicy,
  cronPolicy,
  startupPolicy,
  noPolicy,
  springBootPolicy,
];
