import type { Fields } from '../../context/properties';
import type { LogEvent } from '../../core/event';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import type { PluginContext } from '../../plugins/context';
import { keyValuePair, property } from '../../plugins/pairs';
import { definePlugin } from '../../plugins/plugin';
import type { AppenderCounters } from '../../status/counters';

/** Changes events for a Rewrite or a Routing. Plugins of the kind `rewritePolicy` create these. */
export interface RewritePolicy {
  /** Returns the event, a copy made with `event.with(…)`, or undefined to leave it out. */
  rewrite(event: LogEvent): LogEvent | undefined;
}

/** The slot of an appender that rewrites its events. */
export const policySlot = child.many<RewritePolicy>(
  'rewritePolicy',
  'How events are changed, in this order.',
);

/**
 * Applies the policies in order. Returns undefined if one leaves the event out, or throws, which counts as a
 * failure.
 */
export function rewritten(
  event: LogEvent,
  policies: readonly RewritePolicy[],
  account: AppenderCounters,
): LogEvent | undefined {
  try {
    return policies.reduce<LogEvent | undefined>((latest, policy) => latest && policy.rewrite(latest), event);
  } catch (error) {
    // The policy may have been masking something, so no fallback gets the event either.
    account.fail(1, error);
    return undefined;
  }
}

function compileValues(
  pairs: readonly (readonly [string, string])[],
  context: PluginContext,
): (event: LogEvent) => Fields {
  const values = pairs.map(([key, value]) => [key, context.lookups(value)] as const);
  return (event) => Object.fromEntries(values.map(([key, value]) => [key, value(event)]));
}

function alreadyIn(fields: Fields, values: Fields): Fields {
  return Object.fromEntries(Object.entries(values).filter(([key]) => Object.hasOwn(fields, key)));
}

export const mapRewritePolicy = definePlugin({
  kind: 'rewritePolicy',
  name: 'MapRewritePolicy',
  summary: 'Adds or replaces fields, in events that have any.',
  masks: true,
  attributes: {
    mode: attr
      .choice('Add sets every key; Update only those that the event has.', ['Add', 'Update'])
      .default('Add'),
  },
  children: { pairs: child.many(keyValuePair, 'The fields and their new values.').required() },
  create({ mode, pairs }, context): RewritePolicy {
    const valuesFor = compileValues(
      pairs.map(({ key, value }) => [key, value]),
      context,
    );
    return {
      rewrite(event) {
        const { fields = {}, childFields } = event;
        if (event.fields === undefined && childFields.keys.length === 0) return event;
        const values = valuesFor(event);
        return event.with({
          childFields: childFields.with(alreadyIn(childFields.values, values)),
          body: { fields: { ...fields, ...(mode === 'Add' ? values : alreadyIn(fields, values)) } },
        });
      },
    };
  },
});

export const propertiesRewritePolicy = definePlugin({
  kind: 'rewritePolicy',
  name: 'PropertiesRewritePolicy',
  summary: "Adds or replaces values in the event's copy of the MDC.",
  masks: true,
  children: { properties: child.many(property, 'The keys and their new values.').required() },
  create({ properties }, context): RewritePolicy {
    const valuesFor = compileValues(
      properties.map(({ name, value }) => [name, value]),
      context,
    );
    return { rewrite: (event) => event.with({ mdc: event.mdc.with(valuesFor(event)) }) };
  },
});

export const loggerNameLevelRewritePolicy = definePlugin({
  kind: 'rewritePolicy',
  name: 'LoggerNameLevelRewritePolicy',
  summary: "Changes the levels of some loggers' events.",
  attributes: {
    logger: attr.string('How the names of those loggers begin. All loggers if absent.').default(''),
  },
  children: {
    pairs: child.many(keyValuePair, 'A level as the key, and its replacement as the value.').required(),
  },
  create({ logger, pairs }, context): RewritePolicy {
    const levels = new Map(pairs.map(({ key, value }) => [context.level(key).name, context.level(value)]));
    return {
      rewrite(event) {
        const level = levels.get(event.level.name);
        return level && event.loggerName.startsWith(logger) ? event.with({ level }) : event;
      },
    };
  },
});
