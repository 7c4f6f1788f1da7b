import type { LogEvent } from '../core/event';
import { Level } from '../core/level';
import { dataText } from '../message/text';
import { attr } from '../plugins/attributes';
import { child } from '../plugins/children';
import { keyValuePair } from '../plugins/pairs';
import { definePlugin } from '../plugins/plugin';
import { matching, outcomes } from './outcomes';

const attributes = {
  operator: attr.choice('Whether every key must match, or any.', ['and', 'or']).default('and'),
  ...outcomes,
};
const children = {
  pairs: child
    .many(keyValuePair, 'The values to match. A key that is repeated may have any of its values.')
    .required(),
};

function pairsTest(
  { pairs, operator }: { pairs: { key: string; value: string }[]; operator: string },
  read: (event: LogEvent, key: string) => unknown,
): (event: LogEvent) => boolean {
  const tests = [...new Set(pairs.map((pair) => pair.key))].map((key) => {
    const values = new Set(pairs.filter((pair) => pair.key === key).map((pair) => pair.value));
    return (event: LogEvent): boolean => {
      const value = read(event, key);
      return value != null && values.has(dataText(value));
    };
  });
  return operator === 'or'
    ? (event) => tests.some((test) => test(event))
    : (event) => tests.every((test) => test(event));
}

export const threadContextMapFilter = definePlugin({
  kind: 'filter',
  name: 'ThreadContextMapFilter',
  aliases: ['ContextMapFilter'],
  summary: 'Matches events by values in the MDC.',
  attributes,
  children,
  create: (settings) =>
    matching(
      settings,
      pairsTest(settings, (event, key) => event.mdc.get(key)),
    ),
});

export const mapFilter = definePlugin({
  kind: 'filter',
  name: 'MapFilter',
  aliases: ['StructuredDataFilter'],
  summary: 'Matches events by their fields. It has no opinion on an event without fields.',
  attributes,
  children,
  create(settings) {
    const test = pairsTest(settings, (event, key) => event.field(key));
    return matching(settings, (event) =>
      event.fields || event.childFields.keys.length > 0 ? test(event) : undefined,
    );
  },
});

export const dynamicThresholdFilter = definePlugin({
  kind: 'filter',
  name: 'DynamicThresholdFilter',
  summary:
    'Matches events at or above a level that a value in the MDC selects. It has no opinion without that value.',
  attributes: {
    key: attr.string('The MDC key.').required(),
    defaultThreshold: attr.level('The level for a value that is not listed.').default(Level.ERROR),
    ...outcomes,
  },
  children: { pairs: child.many(keyValuePair, 'An MDC value as the key, and its level as the value.') },
  create(settings, context) {
    const levels = new Map(settings.pairs.map(({ key, value }) => [key, context.level(value)]));
    return matching(settings, (event) => {
      const value = event.mdc.get(settings.key);
      return value == null
        ? undefined
        : event.level.isAtLeast(levels.get(dataText(value)) ?? settings.defaultThreshold);
    });
  },
});
