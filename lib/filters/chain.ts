import type { Decision, Filter } from '../core/components';
import type { LogEvent } from '../core/event';
import { child } from '../plugins/children';
import { definePlugin } from '../plugins/plugin';

/**
 * Asks a filter about an event that is not being logged, as `isDebugEnabled()` does. If the filter has no `peek`
 * method, the answer errs towards letting the event through.
 */
export function peek(filter: Filter, event: LogEvent): Decision {
  if (filter.peek) return filter.peek(event);
  if (filter.mayAccept === false) return 'NEUTRAL';
  return event.enabled ? 'ACCEPT' : filter.decide(event, () => undefined);
}

function pair(first: Filter, second: Filter): Filter {
  return {
    mayAccept: first.mayAccept !== false || second.mayAccept !== false,
    peek(event) {
      const decision = peek(first, event);
      return decision === 'NEUTRAL' ? peek(second, event) : decision;
    },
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
  create: () => ({ mayAccept: false, decide: () => 'DENY', peek: () => 'DENY' }),
});
