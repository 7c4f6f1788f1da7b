import type { ConfigNode } from '../../model';
import type { Component, Translate } from './component';

/** A filter that accepts or denies what it matches, and leaves the rest to the next filter. */
function matching(name: string, attribute: string, parameter: string): Translate {
  return (filter) =>
    filter.native(name, {
      [attribute]: filter.param(parameter),
      onMatch: filter.flag('AcceptOnMatch', false) ? 'ACCEPT' : 'DENY',
      onMismatch: 'NEUTRAL',
    });
}

const levelMatch = matching('LevelMatchFilter', 'level', 'LevelToMatch');
const stringMatch = matching('StringMatchFilter', 'text', 'StringToMatch');
const denyAll: Translate = (filter) => filter.native('DenyAllFilter');

// Log4j 2 counts levels from the most severe, so its minimum is Log4j 1's maximum.
const levelRange: Translate = (filter) =>
  filter.native('LevelRangeFilter', {
    minLevel: filter.param('LevelMax') ?? 'OFF',
    maxLevel: filter.param('LevelMin') ?? 'ALL',
    onMatch: filter.flag('AcceptOnMatch', false) ? 'ACCEPT' : 'NEUTRAL',
    onMismatch: 'DENY',
  });

/** The `filter` package is that of the "extras" library, which repeats the filters of `varia`. */
const FILTERS: Readonly<Record<string, Translate>> = {
  'varia.DenyAllFilter': denyAll,
  'varia.LevelMatchFilter': levelMatch,
  'varia.LevelRangeFilter': levelRange,
  'varia.StringMatchFilter': stringMatch,
  'filter.DenyAllFilter': denyAll,
  'filter.LevelMatchFilter': levelMatch,
  'filter.LevelRangeFilter': levelRange,
  'filter.StringMatchFilter': stringMatch,
};

/** The native filters of an appender: its threshold first, and then its own in order. */
export function filtersOf(appender: Component): ConfigNode[] {
  const level = appender.param('Threshold');
  const filters = appender
    .parts('filter')
    .map((filter) =>
      filter.className === ''
        ? { ...filter.native('DenyAllFilter'), lack: 'the filter has no class' }
        : filter.translate(FILTERS),
    );
  return level ? [appender.native('ThresholdFilter', { level }), ...filters] : filters;
}
