import { randomUUID } from 'node:crypto';
import type { Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { toJson } from '../transport-api';
import type { Breadcrumb, SentryEvent, SentryException, StackParser } from './sdk';

const MAX_CAUSES = 10;
/** Sentry's levels, each with the highest `intLevel` that it stands for. */
const LEVELS = { fatal: 100, error: 200, warning: 300, info: 400 };

/** The settings that shape an event. */
export interface EventSettings {
  readonly layout: Layout | undefined;
  readonly includeUnencodedMessage: boolean;
  /** The keys of the MDC and the fields that become tags. */
  readonly contextTags: readonly string[];
}

function levelOf({ level }: LogEvent): string {
  return Object.entries(LEVELS).find(([, highest]) => level.intLevel <= highest)?.[0] ?? 'debug';
}

function textOf(event: LogEvent, layout: Layout | undefined): string {
  const record = layout ? layout.format(event) : event.message;
  return typeof record === 'string' ? record : Buffer.from(record).toString();
}

/** A copy of logged values that holds only JSON's types, as a layout would show them. */
const plainCopy = (values: object): Record<string, unknown> => JSON.parse(toJson(values));
const isEmpty = (values: object): boolean => Object.keys(values).length === 0;

/** An error and its causes, in the order that Sentry wants: the root cause first. */
function exceptionsOf(error: Error, parseStack: StackParser): SentryException[] {
  const chain: SentryException[] = [];
  for (let next: unknown = error; next instanceof Error && chain.length <= MAX_CAUSES; next = next.cause) {
    const frames = parseStack(next.stack ?? '');
    chain.unshift({
      type: next.name,
      value: next.message,
      ...(frames.length > 0 && { stacktrace: { frames } }),
      mechanism: { type: chain.length === 0 ? 'logwright' : 'chained', handled: true },
    });
  }
  return chain;
}

/** Makes a Sentry event, without what the SDK's scopes add. */
export function sentryEvent(event: LogEvent, settings: EventSettings, parseStack: StackParser): SentryEvent {
  // The error of a snapshot is safe to read, and its chain of causes has no cycle.
  const { error } = event.snapshot();
  const mdc = plainCopy(event.mdc.values);
  const fields = plainCopy(event.allFields());
  const tags = settings.contextTags.flatMap((key) => {
    const value = event.field(key) ?? event.mdc.get(key);
    return value === undefined ? [] : [[key, typeof value === 'string' ? value : toJson(value)]];
  });
  // A layout may be masking the message, so the template is then sent only on request.
  const hasTemplate = !settings.layout || settings.includeUnencodedMessage;
  const formatted = textOf(event, settings.layout);
  return {
    event_id: randomUUID().replaceAll('-', ''),
    timestamp: event.time / 1000,
    level: levelOf(event),
    logger: event.loggerName || 'root',
    // Sentry groups events without an error by the template. The SDK's ignoreErrors reads `message`.
    logentry: { formatted, ...(hasTemplate && { message: event.template }) },
    message: formatted,
    ...(error && { exception: { values: exceptionsOf(error, parseStack) } }),
    tags: Object.fromEntries(tags),
    extra: {
      ...fields,
      ...(event.marker && { marker: event.marker.name }),
      ...(event.ndc.length > 0 && { ndc: event.ndc }),
    },
    contexts: isEmpty(mdc) ? {} : { MDC: mdc },
  };
}

/** Makes a breadcrumb, which Sentry shows with the events that follow it. */
export function breadcrumbOf(event: LogEvent, layout: Layout | undefined): Breadcrumb {
  const fields = event.allFields();
  return {
    timestamp: event.time / 1000,
    level: levelOf(event),
    category: event.loggerName || 'root',
    message: textOf(event, layout),
    ...(!isEmpty(fields) && { data: plainCopy(fields) }),
  };
}
