// The part of @sentry/node that the appender uses, which is the same in versions 8 to 11. It is declared here
// so that logwright's own types do not depend on a package that may be absent.

/** A line of the trail that Sentry shows with an event. */
export interface Breadcrumb {
  timestamp?: number;
  level?: string;
  category?: string;
  message?: string;
  data?: object;
}

/** An error as Sentry's event payload describes it. */
export interface SentryException {
  type: string;
  value: string;
  stacktrace?: { frames: object[] };
  mechanism: { type: string; handled: boolean };
}

/** Sentry's event payload. */
export interface SentryEvent {
  event_id: string;
  exception?: { values: SentryException[] };
  [member: string]: unknown;
}

/** What a scope adds to the events that are captured in it. */
export interface ScopeData {
  breadcrumbs: Breadcrumb[];
  user: object;
  tags: object;
}

export interface Scope {
  clone(): Scope;
  update(data: object): unknown;
  addBreadcrumb(breadcrumb: Breadcrumb, limit?: number): unknown;
  getScopeData(): ScopeData;
}

/** What the SDK's transport made of an event. There is no status if nothing reached the server. */
export interface SendResult {
  statusCode?: number;
  headers?: Record<string, string | null>;
}

export type StackParser = (stack: string) => object[];

export interface Client {
  getDsn(): object | undefined;
  getOptions(): { dsn?: string; enabled?: boolean; stackParser: StackParser };
  getIntegrationByName(name: string): unknown;
  captureEvent(event: SentryEvent, hint: object, scope: Scope): string;
  sendEvent(event: SentryEvent): void;
  flush(timeout: number): PromiseLike<boolean>;
  close(timeout: number): PromiseLike<boolean>;
  /** Returns a function that removes the listener. */
  on(hook: string, listener: (event: SentryEvent, result?: SendResult) => void): () => void;
}

export interface Sdk {
  Scope: new () => Scope;
  NodeClient: new (options: object) => Client;
  makeNodeTransport: unknown;
  defaultStackParser: StackParser;
  getClient(): Client | undefined;
  getCurrentScope(): Scope;
  getIsolationScope(): Scope;
  getActiveSpan(): { spanContext(): { traceId: string; spanId: string } } | undefined;
  withIsolationScope(scope: Scope, callback: () => unknown): unknown;
  addBreadcrumb(breadcrumb: Breadcrumb): void;
}

/** Loads the application's own SDK. Bundlers let a package be missing only if it is required inside a `try`. */
export function loadSdk(): Sdk {
  try {
    return require('@sentry/node') as Sdk;
  } catch (cause) {
    const [reason] = String((cause as Error).message).split('\n');
    throw new Error(
      `it needs the package @sentry/node, which did not load (${reason}); run: npm install @sentry/node`,
      { cause },
    );
  }
}
