import { follow, type Send } from '../appenders/declarations';
import { fanOut, keeper } from '../appenders/wrappers/async';
import type { AsyncQueue } from '../appenders/wrappers/async-queue';
import { FieldSet } from '../context/field-set';
import type { Deliver, Enricher, Filter } from '../core/components';
import type { LogEvent } from '../core/event';
import { Level } from '../core/level';
import type { AppenderControl } from '../core/appender-control';
import { lineage, type LoggerSettings, type LoggerTree } from '../core/repository';
import { chain, peek } from '../filters/chain';
import { createMessage } from '../message/message';
import type { PluginContext } from '../plugins/context';
import type { LoggerPlan } from '../config/elements';
import { environmentLevels } from '../config/environment-levels';
import type { Plan } from '../config/plan';
import { status } from '../status/status-logger';

/** The appenders and queues that loggers can send to. */
export interface Destinations {
  readonly context: PluginContext;
  appender(name: string): AppenderControl;
  /** The one queue of all asynchronous loggers, which keeps their events in order. */
  queue(): AsyncQueue;
  /** The console that receives the events when the configuration has no root logger. */
  console(): AppenderControl;
}

function filtered(filter: Filter | undefined, next: Deliver): Deliver {
  if (!filter) return next;
  return (event) => {
    if (filter.decide(event, next) !== 'DENY') next(event);
  };
}

/** Applies the filters of the whole configuration. There, ACCEPT also lets an event past its logger's level. */
function contextFiltered(filter: Filter | undefined, next: Deliver): Deliver {
  if (!filter) return next;
  const resume: Deliver = (event) => void (event.enabled && next(event));
  return (event) => {
    const decision = filter.decide(event, resume);
    if (decision === 'ACCEPT') event.enabled = true;
    if (decision !== 'DENY') resume(event);
  };
}

/** Whether a context-wide filter would let an event through. One that looks at the message cannot be asked without it. */
function wouldLog(filter: Filter, event: LogEvent): boolean {
  let readsMessage = false;
  event.reader = (call) => {
    readsMessage = true;
    return createMessage(call);
  };
  const decision = peek(filter, event);
  return decision === 'ACCEPT' || (event.enabled && (decision === 'NEUTRAL' || readsMessage));
}

/** Lets redaction wrap the reading of a call's arguments, so that no filter sees an unmasked message. */
function withReaders(enrichers: readonly Enricher[], next: Deliver): Deliver {
  const read = enrichers.reduce<LogEvent['reader']>(
    (inner, { read: wrap }) => (wrap ? (call) => wrap(call, inner) : inner),
    createMessage,
  );
  if (read === createMessage) return next;
  return (event) => {
    event.reader = read;
    next(event);
  };
}

function enriched(enrichers: readonly Enricher[], next: Deliver): Deliver {
  return enrichers.reduceRight<Deliver>((rest, enricher) => (event) => rest(enricher.enrich(event)), next);
}

/** Adds a logger's `<Property>` values to the MDC of its events. The MDC's own values win. */
function withProperties({ properties }: LoggerPlan, context: PluginContext, next: Deliver): Deliver {
  if (properties.length === 0) return next;
  const values = properties.map(({ name, value }) => [name, context.lookups(value)] as const);
  const join = (mdc: FieldSet, event?: LogEvent): FieldSet =>
    new FieldSet({
      ...Object.fromEntries(values.map(([name, value]) => [name, value(event)])),
      ...mdc.values,
    });
  const varies = properties.some(({ value }) => value.includes('${'));
  return (event) => next(event.with({ mdc: varies ? join(event.mdc, event) : event.mdc.memo(join) }));
}

/** The appenders that a logger refers to itself. An asynchronous logger reaches them through the queue. */
function ownTargets(logger: LoggerPlan, destinations: Destinations): Send[] {
  const targets = logger.appenderRefs.map((ref) => follow(ref, destinations));
  if (!logger.async || targets.length === 0) return targets;
  const [queue, send, keep] = [
    destinations.queue(),
    fanOut(targets),
    keeper(logger.includeLocation, destinations.context),
  ];
  return [(event) => queue.add(keep(event), send, undefined)];
}

/** Applies `LOGWRIGHT_LEVELS`. A logger that only the variable names sends where its nearest ancestor does. */
function applyEnvironmentLevels(routes: Map<string, LoggerSettings>, loadContext: Plan['loadContext']): void {
  const { levels, warnings } = environmentLevels(loadContext);
  for (const warning of warnings) status.warn('config', warning);
  for (const [name, level] of levels) {
    const nearest = lineage(name).find((ancestor) => routes.has(ancestor)) ?? '';
    routes.set(name, { ...(routes.get(nearest) as LoggerSettings), level });
  }
}

/** Builds, for each configured logger, its level and the function that takes an event to its appenders. */
export function buildLoggerTree(
  { settings, loggers, allSourcesRead, loadContext }: Plan,
  destinations: Destinations,
): LoggerTree {
  const contextFilter = chain(settings.filters);
  const enrichers = settings.enrichers.toSorted((a, b) => Number(a.last ?? false) - Number(b.last ?? false));
  const redactions = enrichers.filter(({ read }) => read !== undefined);
  const entry = (next: Deliver, logger?: LoggerPlan): Deliver => {
    let deliver = enriched(enrichers, next);
    if (logger) deliver = withProperties(logger, destinations.context, deliver);
    // An enricher or a property can copy a secret to a key that no rule names, so it must not see one.
    if (enrichers.length > redactions.length || logger?.properties.length)
      deliver = enriched(redactions, deliver);
    const inner = deliver;
    if (logger?.includeLocation === false && destinations.context.usesLocation())
      deliver = (event) => inner(event.with({ location: null }));
    return withReaders(enrichers, contextFiltered(contextFilter, deliver));
  };

  const routes = new Map<string, LoggerSettings>();
  const targets = new Map<string, Send[]>();
  if (!loggers.has('')) {
    const console = destinations.console();
    const send: Send = (event) => console.append(event);
    targets.set('', [send]);
    routes.set('', { level: allSourcesRead ? Level.ERROR : Level.INFO, deliver: entry(send) });
  }
  // An ancestor's name is shorter, so its targets are known by the time its descendants need them.
  for (const [name, logger] of [...loggers].sort(([a], [b]) => a.length - b.length)) {
    const parent = logger.additivity
      ? lineage(name)
          .slice(1)
          .find((ancestor) => targets.has(ancestor))
      : undefined;
    const all = [
      ...ownTargets(logger, destinations),
      ...(parent === undefined ? [] : (targets.get(parent) as Send[])),
    ];
    const deliver = filtered(chain(logger.filters), fanOut(all));
    targets.set(name, logger.filters.length > 0 ? [deliver] : all);
    routes.set(name, {
      level: logger.level ?? (name === '' ? Level.ERROR : undefined),
      deliver: entry(deliver, logger),
    });
  }
  applyEnvironmentLevels(routes, loadContext);
  return {
    loggers: routes,
    mayAccept: contextFilter !== undefined && contextFilter.mayAccept !== false,
    wouldLog: contextFilter && ((event) => wouldLog(contextFilter, event)),
  };
}
