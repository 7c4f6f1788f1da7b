import type { Filter } from '../core/components';
import { child } from '../plugins/children';
import { definePlugin } from '../plugins/plugin';

function pair(first: Filter, second: Filter): Filter {
  return {
    mayAccept: first.mayAccept !== false || second.mayAccept !== false,
    decide(event, resume) {
      const decision = first.decide(event, (kept) => {
        if (second.decide(kept, resume) !== 'DENY') resume(kept);
      });
      return decision === 'NEUTRAL' ? second.decide(event, resume) : decision;
    },
  };
}

/** Joins filters into one that asks each in turn until one accepts or denies. Undefined if there are none. */
export function chain(filters: readonly Filter[]): Filter | undefined {
  return filters.length === 0 ? undefined : filters.reduceRight((rest, filter) => pair(filter, rest));
}

/** The `filters` child of a configuration, a logger, an appender reference or an appender. */
export const filterSlot = child.many('filter', 'Filters, asked in turn until one accepts or denies.');

export const filters = definePlugin({
  kind: 'filter',
  name: 'Filters',
  aliases: ['CompositeFilter'],
  summary: 'Asks several filters in turn, until one accepts or denies.',
  children: { filters: filterSlot },
  create: (settings) => chain(settings.filters) ?? { mayAccept: false, decide: () => 'NEUTRAL' },
});

export const denyAllFilter = definePlugin({
  kind: 'filter',
  name: 'DenyAllFilter',
  summary: 'Denies every event; it ends a list of filters that accept.',
  create: () => ({ mayAccept: false, decide: () => 'DENY' }),
});
