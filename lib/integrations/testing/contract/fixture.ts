import { AssertionError, deepStrictEqual } from 'node:assert';
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { performance } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { shared } from '../../../runtime/api';
import type { Counts } from '../../../status/counters';
import type { ContractOptions, ContractServer } from './options';
import { type Relay, startRelay } from './relay';

/** The time limits are generous, because they are reached only by a check that is about to fail. */
const WAIT_LIMIT = 20_000;
const SCRIPT_LIMIT = 100_000;
const POLL_INTERVAL = 5;

const QUICK_RETRIES = { retryDelay: 5, maxRetryDelay: 40, batchDelay: 5, shutdownTimeout: '20s' };

/** Attributes of the appender, and the port that it sends to if that is not the relay's. */
export type Attributes = { port?: number } & Record<string, string | number>;

/** How a child process ended. `code` is null if a signal ended it. */
export interface ScriptResult {
  readonly code: number | null;
  readonly stderr: string;
}

const quoted = (value: string | number): string =>
  `"${String(value).replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;

/** Everything that one check works with: a fresh server, a relay in front of it, and a temporary folder. */
export class Fixture {
  readonly log = shared.getLogger('app');
  readonly folder = mkdtempSync(join(tmpdir(), 'logwright-contract-'));
  /** The messages that the status logger has had at WARN and ERROR during the check. */
  readonly warnings: string[] = [];
  private readonly stopListening = shared.statusLogger.addListener(
    ({ message }) => void this.warnings.push(message),
    'WARN',
  );

  private constructor(
    private readonly options: ContractOptions,
    private readonly server: ContractServer,
    readonly relay: Relay,
  ) {}

  /** Runs a check with a fixture of its own, and removes the fixture afterwards. */
  static async run(options: ContractOptions, check: (fixture: Fixture) => Promise<void>): Promise<void> {
    await shared.shutdown();
    const server = await options.start();
    const rewrite = (chunk: Buffer, port: number): Uint8Array =>
      options.rewrite?.(chunk, port, server) ?? chunk;
    const fixture = new Fixture(options, server, await startRelay(server.port, { rewrite }));
    try {
      await check(fixture);
    } finally {
      fixture.relay.mode = 'up';
      await shared.shutdown();
      fixture.stopListening();
      await fixture.relay.close();
      await server.close();
      rmSync(fixture.folder, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  /** False for a protocol without replies. */
  get isAcknowledged(): boolean {
    return this.options.acknowledged ?? true;
  }

  /** The counters of the appender. */
  get counts(): Counts {
    const { written, dropped, failed, queued } = shared.metrics().appenders.out as Counts;
    return { written, dropped, failed, queued };
  }

  /**
   * Configures this process to log to the appender. The status logger is silenced, as outages are intended.
   */
  configure(attributes: Attributes = {}): void {
    shared.configure({ xml: this.xml(attributes, 'off') });
  }

  logAll(messages: readonly string[]): void {
    for (const message of messages) this.log.info(message);
  }

  /** Runs code in a child process that logs to the appender, and in which `log` is a logger. */
  runScript(attributes: Attributes, source: string): Promise<ScriptResult> {
    const file = join(this.folder, 'script.cjs');
    writeFileSync(
      file,
      `const logwright = require(${JSON.stringify(join(__dirname, '../../../index.js'))});
       logwright.configure({ xml: ${JSON.stringify(this.xml(attributes, 'warn'))} });
       const log = logwright.getLogger('app');
       ${source}`,
    );
    return new Promise((done) => {
      const limits = { timeout: SCRIPT_LIMIT, killSignal: 'SIGKILL' } as const;
      const child = execFile(process.execPath, [file], limits, (_error, _stdout, stderr) =>
        done({ code: child.exitCode, stderr }),
      );
    });
  }

  /** Waits until a condition holds. `what` completes the sentence "waited in vain for …". */
  async waitFor(what: string, condition: () => boolean | Promise<boolean>): Promise<void> {
    for (const end = performance.now() + WAIT_LIMIT; performance.now() < end; await sleep(POLL_INTERVAL))
      if (await condition()) return;
    const status = this.warnings.join('\n  ') || 'nothing';
    throw new AssertionError({ message: `waited in vain for ${what}. The status logger has:\n  ${status}` });
  }

  /** Asserts that the server gets exactly these messages, in this order. */
  async expectReceived(messages: readonly string[], { mayRepeat = false } = {}): Promise<void> {
    const last = messages.at(-1) as string;
    await this.waitFor(`the server to have "${last}"`, async () =>
      (await this.server.messages()).includes(last),
    );
    const received = await this.server.messages();
    deepStrictEqual([...(mayRepeat ? new Set(received) : received)], [...messages]);
  }

  private xml({ port = this.relay.port, ...settings }: Attributes, status: string): string {
    const { module, appender } = this.options;
    const attributes = Object.entries({ ...QUICK_RETRIES, ...settings })
      .map(([name, value]) => `${name}=${quoted(value)}`)
      .join(' ');
    const plugins =
      module === undefined ? '' : `<Plugins><Plugin module=${quoted(resolve(module))}/></Plugins>`;
    return `<Configuration status="${status}">${plugins}
      <Appenders>${appender(port, attributes, this.server)}</Appenders>
      <Loggers><Root level="trace"><AppenderRef ref="out"/></Root></Loggers>
    </Configuration>`;
  }
}
