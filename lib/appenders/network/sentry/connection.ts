import type { Breadcrumb, Client, Scope, Sdk } from './sdk';

/** The options of a client that the appender makes for itself. */
export interface ClientOptions {
  readonly dsn?: string;
  readonly environment?: string;
  readonly release?: string;
  readonly dist?: string;
  readonly serverName?: string;
  readonly sampleRate?: number;
}

/** Copies of the two scopes whose data the SDK adds to an event. */
export interface Scopes {
  readonly scope: Scope;
  readonly isolationScope: Scope;
}

/**
 * An appender's way into the SDK: the application's client, or else a client of its own. The choice is made
 * anew for each event, because `Sentry.init` may run after the configuration has been read.
 */
export class Connection {
  private ownClient: Client | undefined = undefined;
  /** Holds the breadcrumbs until `Sentry.init` is called, before which the SDK keeps none. */
  private readonly ownScope: Scope;

  constructor(
    readonly sdk: Sdk,
    private readonly options: ClientOptions,
  ) {
    this.ownScope = new sdk.Scope();
  }

  /** The destination as status messages show it, without the DSN's key. */
  get destination(): string {
    const { dsn } = this.options;
    return dsn ? `Sentry at ${dsn.replace(/^.*@/, '')}` : 'Sentry';
  }

  /** The application's client, unless the appender has a different DSN. Undefined if Sentry is off. */
  get client(): Client | undefined {
    const { dsn } = this.options;
    const client = this.sdk.getClient();
    const isUsable = client && (dsn === undefined || dsn === client.getOptions().dsn);
    const chosen = isUsable ? client : (this.ownClient ??= this.createClient());
    return chosen?.getDsn() && chosen.getOptions().enabled !== false ? chosen : undefined;
  }

  addBreadcrumb(breadcrumb: Breadcrumb): void {
    if (this.sdk.getClient()) this.sdk.addBreadcrumb(breadcrumb);
    else this.ownScope.addBreadcrumb(breadcrumb);
  }

  /** The scopes of the running code, as they are now. */
  copyScopes(): Scopes {
    const { sdk } = this;
    const scope = sdk.getClient() ? sdk.getCurrentScope() : this.ownScope;
    return { scope: scope.clone(), isolationScope: sdk.getIsolationScope().clone() };
  }

  /** Removes the process listeners of its own client. The queue has done the waiting already. */
  async close(): Promise<void> {
    await this.ownClient?.close(1);
  }

  /**
   * A client without the SDK's integrations, which unlike `Sentry.init` installs no handlers and patches
   * nothing.
   */
  private createClient(): Client | undefined {
    const { sdk, options } = this;
    const { SENTRY_DSN, SENTRY_ENVIRONMENT, SENTRY_RELEASE } = process.env;
    const { dsn = SENTRY_DSN, environment = SENTRY_ENVIRONMENT, release = SENTRY_RELEASE } = options;
    if (!dsn) return undefined;
    return new sdk.NodeClient({
      ...options,
      dsn,
      environment,
      release,
      transport: sdk.makeNodeTransport,
      // The SDK has no way to close a connection, so none is left open.
      transportOptions: { keepAlive: false },
      stackParser: sdk.defaultStackParser,
      integrations: [],
      sendClientReports: false,
      enableRuntimeChannelInjection: false,
    });
  }
}
