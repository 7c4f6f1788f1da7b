// The part of @sentry/node that the appender uses, which is the same in versions 8 to 11. It is declared here
// so that logwright's own types do not depend on a package that may be absent.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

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

const PACKAGE = '@sentry/node';

/**
 * Loads the application's own SDK, looking from logwright's folder, then from the entry script, then from the
 * working directory. A plain `require` would make bundlers warn where the SDK is absent, and copy all of it
 * where it is not.
 */
export function loadSdk(): Sdk {
  const ownFile = typeof __filename === 'string' ? [__filename] : [];
  for (const file of [...ownFile, ...process.argv.slice(1, 2), 'index.js']) {
    const load = createRequire(resolve(file));
    try {
      load.resolve(PACKAGE);
    } catch {
      continue;
    }
    return load(PACKAGE) as Sdk;
  }
  throw new Error(
    `it needs the package ${PACKAGE}; run: npm install ${PACKAGE}, or in a bundle, pass it by the attribute "sdk"`,
  );
}
