import { clearInterval, setInterval } from '../system/timers';
import { didYouMean } from '../plugins/suggest';
import { describeFailure, status } from '../status/status-logger';
import type { RemoteOptions, RemoteSource } from '../config/options';
import { ConfigurationError } from '../config/problems';
import { get } from './remote-request';

const DEFAULT_TIMEOUT = 10_000;
const MAX_DELAY = 2 ** 31 - 1;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
// prettier-ignore
const OPTIONS: readonly string[] = [
  'username', 'password', 'headers', 'ca', 'cert', 'key', 'timeout', 'monitorInterval',
  'files', 'allowPlugins', 'allowLocalFiles', 'properties', 'profiles', 'logbackVersion',
] satisfies (keyof RemoteOptions)[];

function checkOptions(options: RemoteOptions): void {
  const stray = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (stray !== undefined)
    throw new TypeError(`configureFromUrl has no option "${stray}"${didYouMean(stray, OPTIONS)}`);
  const { timeout = DEFAULT_TIMEOUT, monitorInterval = 0 } = options;
  if (!(timeout > 0 && timeout <= MAX_DELAY))
    throw new RangeError('timeout is a positive number of milliseconds');
  if (!(monitorInterval >= 0 && monitorInterval * 1000 <= MAX_DELAY))
    throw new RangeError('monitorInterval is a number of seconds, or 0 for never');
}

function basicAuthorization(url: URL, options: RemoteOptions): { authorization?: string } {
  const { username = decodeURIComponent(url.username), password = decodeURIComponent(url.password) } =
    options;
  if (username === '' && password === '') return {};
  return { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}` };
}

/** A configuration on a web server, and the version of it that was fetched last. */
export class RemoteFile implements RemoteSource {
  /** The URL without its credentials and query, which may hold a token. Messages show only this. */
  readonly name: string;
  body: Buffer = Buffer.alloc(0);
  private readonly url: URL;
  private readonly headers: Record<string, string>;
  private validators: Record<string, string> = {};
  private lastRequest = 0;
  private lastResponse = 0;
  private polling = false;
  /** Why the last poll failed, so that an outage is reported once. */
  private failure: string | undefined = undefined;

  /** Throws on a bad URL or option. Nothing is fetched yet. */
  constructor(
    address: string | URL,
    readonly options: RemoteOptions,
  ) {
    checkOptions(options);
    const url = URL.canParse(String(address)) ? new URL(address) : undefined;
    if (!url || !/^https?:$/.test(url.protocol))
      throw new TypeError(
        'configureFromUrl takes an http: or https: URL; for a file, use configure({ file })',
      );
    this.name = url.origin + url.pathname;
    this.headers = {
      accept: 'application/xml, */*;q=0.1',
      ...basicAuthorization(url, options),
      ...options.headers,
    };
    this.url = Object.assign(url, { username: '', password: '' });
    if (url.protocol === 'http:' && !LOOPBACK.test(url.hostname))
      status.warn(
        'config',
        `${this.name} is fetched without TLS, so the network can read and change it; use https`,
      );
  }

  /**
   * Fetches the file with a conditional request, and resolves to whether it has changed. Rejects with
   * `ConfigurationError`.
   */
  async refresh(background = false): Promise<boolean> {
    const { ca, cert, key, timeout = DEFAULT_TIMEOUT } = this.options;
    const request = ++this.lastRequest;
    try {
      const headers = { ...this.headers, ...this.validators };
      const { body, headers: received } = await get(this.url, {
        headers,
        ca,
        cert,
        key,
        timeout,
        background,
      });
      if (!body && this.lastResponse === 0) throw new Error('the server answered 304 to a first request');
      // The response to an earlier request must not replace that to a later one.
      if (!body || request < this.lastResponse) return false;
      const changed = !body.equals(this.body);
      this.lastResponse = request;
      this.body = body;
      this.validators = {
        ...(received.etag && { 'if-none-match': received.etag }),
        ...(received['last-modified'] && { 'if-modified-since': received['last-modified'] }),
      };
      return changed;
    } catch (error) {
      const message = `it cannot be fetched: ${describeFailure(error)}`;
      throw new ConfigurationError([
        { severity: 'error', code: 'unreadable-url', message, file: this.name, line: 0, column: 0 },
      ]);
    }
  }

  /**
   * Polls the server, and calls `onChange` whenever a new version has been fetched. `interval` is the file's
   * own `monitorInterval`, which the option of that name overrides. Returns the function that stops the
   * polling.
   */
  watch(interval: number, onChange: () => void): () => void {
    const { monitorInterval } = this.options;
    const delay = monitorInterval === undefined ? interval : monitorInterval * 1000;
    if (delay <= 0) return () => undefined;
    const timer = setInterval(() => void this.poll(onChange), delay).unref();
    return () => clearInterval(timer);
  }

  private async poll(onChange: () => void): Promise<void> {
    if (this.polling) return;
    this.polling = true;
    try {
      const changed = await this.refresh(true);
      if (this.failure !== undefined) status.info('config', `${this.name} can be fetched again`);
      this.failure = undefined;
      if (changed) onChange();
    } catch (error) {
      const failure =
        error instanceof ConfigurationError ? error.problems[0]?.message : describeFailure(error);
      if (failure !== this.failure)
        status.warn('config', `${this.name}: ${failure}; the running configuration stays`);
      this.failure = failure;
    } finally {
      this.polling = false;
    }
  }
}
