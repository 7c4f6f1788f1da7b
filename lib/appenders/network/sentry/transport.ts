// The SDK neither retries nor keeps events, so they wait in the delivery queue and are handed to it one at a
// time. By then the request that logged an event is over. Its scopes are therefore copied in the log call,
// and the SDK runs its integrations and `beforeSend` in those copies.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { LogEvent } from '../../../core/event';
import { BlanketRefusal, Refusal, RetryLater, toJson, type Transport } from '../transport-api';
import type { Connection, Scopes } from './connection';
import { type EventSettings, sentryEvent } from './event';
import type { Client, ScopeData, Sdk, SendResult, SentryEvent } from './sdk';

/** Scopes are remembered for this many waiting events. Older ones are sent as if they came from a spool. */
const MAX_REMEMBERED = 1000;
const FLUSH_TIMEOUT = 1000;
/** How long Sentry asks its clients to pause after a 429 that names no time. */
const DEFAULT_RATE_LIMIT = 60_000;

/** An event as it waits, with as much of its scopes as can be stored. */
interface Stored {
  readonly event: SentryEvent;
  readonly scope: ScopeData;
}

/** The parts of a log call that cannot be stored. */
interface Origin extends Scopes {
  readonly error?: Error;
  /**
   * The event as the SDK first sent it. A retry sends this, as the SDK would drop a second capture as a
   * duplicate.
   */
  prepared?: SentryEvent;
}

/** By event id. It belongs to the module because a reload passes waiting events on to a new transport. */
const origins = new Map<string, Origin>();

function remember(id: string, origin: Origin): void {
  origins.set(id, origin);
  if (origins.size > MAX_REMEMBERED) origins.delete(origins.keys().next().value as string);
}

function storedScope({ scope, isolationScope }: Origin): ScopeData {
  const [outer, inner] = [isolationScope.getScopeData(), scope.getScopeData()];
  const breadcrumbs = [...outer.breadcrumbs, ...inner.breadcrumbs];
  return {
    user: { ...outer.user, ...inner.user },
    tags: { ...outer.tags, ...inner.tags },
    breadcrumbs: breadcrumbs.map(({ timestamp, level, category, message }) => ({
      timestamp,
      level,
      category,
      message,
    })),
  };
}

function restoredOrigin(sdk: Sdk, { user, tags, breadcrumbs }: ScopeData): Origin {
  const scope = new sdk.Scope();
  scope.update({ user, tags });
  for (const breadcrumb of breadcrumbs) scope.addBreadcrumb(breadcrumb);
  return { scope, isolationScope: new sdk.Scope() };
}

/** Has the SDK capture an event. Resolves with whether the event passed its filters and is being sent. */
async function prepare(
  sdk: Sdk,
  client: Client,
  event: SentryEvent,
  origin: Origin,
  signal: AbortSignal,
): Promise<boolean> {
  const { scope, isolationScope, error } = origin;
  const { event_id: id, exception } = event;
  // Given the error itself, this integration adds the causes, which would then be there twice.
  if (error && exception && client.getIntegrationByName('LinkedErrors'))
    exception.values = exception.values.slice(-1);
  const stopListening = client.on('beforeSendEvent', (each) => {
    if (each.event_id === id) origin.prepared = { ...each };
  });
  try {
    const hint = { event_id: id, originalException: error };
    sdk.withIsolationScope(isolationScope, () => client.captureEvent(event, hint, scope));
    await nextTurn();
    // The SDK does not announce that it has dropped an event. That shows only once it has nothing left to do.
    while (!origin.prepared && !(await client.flush(FLUSH_TIMEOUT))) signal.throwIfAborted();
    return origin.prepared !== undefined;
  } finally {
    stopListening();
  }
}

/**
 * Gives an event to the SDK. Resolves with the result of sending it, or with nothing if the SDK filtered it
 * out.
 */
async function handOver(
  sdk: Sdk,
  client: Client,
  event: SentryEvent,
  origin: Origin,
  signal: AbortSignal,
): Promise<SendResult | undefined> {
  const id = event.event_id;
  let stopListening = (): void => {};
  const sent = new Promise<SendResult>((resolve) => {
    signal.addEventListener('abort', () => resolve({}));
    stopListening = client.on(
      'afterSendEvent',
      (each, result) => each.event_id === id && resolve(result ?? {}),
    );
  });
  try {
    if (origin.prepared) client.sendEvent(origin.prepared);
    else if (!(await prepare(sdk, client, event, origin, signal))) return undefined;
    return await sent;
  } finally {
    stopListening();
  }
}

function expectAccepted({ statusCode: status, headers }: SendResult): void {
  if (status === undefined) throw new Error('the SDK could not reach the server, or is obeying a rate limit');
  if (status >= 200 && status < 300) return;
  const message = `the server answered ${status}`;
  if (status === 429)
    throw new RetryLater(message, Number(headers?.['retry-after']) * 1000 || DEFAULT_RATE_LIMIT);
  if (status === 408 || status >= 500) throw new Error(message);
  throw status === 400 || status === 413 ? new Refusal(message) : new BlanketRefusal(message);
}

/** Makes a transport for batches of one event. */
export function sentryTransport(connection: Connection, settings: EventSettings): Transport<string> {
  const { sdk } = connection;
  let current: { id: string; origin: Origin } | undefined;

  function encode(logged: LogEvent): string {
    const parseStack = connection.client?.getOptions().stackParser ?? sdk.defaultStackParser;
    const event = sentryEvent(logged, settings, parseStack);
    const span = sdk.getActiveSpan()?.spanContext();
    if (span)
      Object.assign(event.contexts as object, { trace: { trace_id: span.traceId, span_id: span.spanId } });
    const origin = { ...connection.copyScopes(), error: logged.error };
    remember(event.event_id, origin);
    return `{"event":${JSON.stringify(event)},"scope":${toJson(storedScope(origin))}}`;
  }

  async function send([payload]: readonly string[], { signal }: { signal: AbortSignal }): Promise<void> {
    const { client } = connection;
    if (!client) throw new Error('Sentry is not set up');
    const { event, scope } = JSON.parse(payload as string) as Stored;
    // The event under way is held apart from the table, where newer events could push it out between
    // attempts.
    if (current?.id !== event.event_id) {
      current = { id: event.event_id, origin: origins.get(event.event_id) ?? restoredOrigin(sdk, scope) };
      remember(current.id, current.origin);
    }
    const result = await handOver(sdk, client, event, current.origin, signal);
    if (result) expectAccepted(result);
    origins.delete(event.event_id);
    current = undefined;
  }

  return { kind: 'sentry', destination: connection.destination, encode, send };
}
