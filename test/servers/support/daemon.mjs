import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { until } from '../../support/logging.mjs';

/** The password of the account `logger`. It has characters that a URL must escape. */
export const PASSWORD = 'p@ss/w0rd#1';

// Database servers refuse to run as root.
const NOBODY = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};

/** A path among the programs that `install.sh` takes from conda-forge or unpacks. */
export const fromConda = (path) => join('/opt/logwright-servers', path);

/** A loopback port on which nothing listens. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function accepts(port) {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1');
    socket.on('error', () => resolve(false)).on('connect', () => resolve(!!socket.destroy()));
  });
}

/** A server program with a temporary folder and a loopback port, both of which it keeps over a restart. */
export class Daemon {
  folder = mkdtempSync(join(tmpdir(), 'logwright-server-'));
  output = '';
  /** What the programs get besides this process's environment. */
  variables = {};
  #child;

  constructor(port, { unprivileged = false, stopSignal = 'SIGTERM' } = {}) {
    this.port = port;
    this.user = unprivileged ? NOBODY : {};
    this.stopSignal = stopSignal;
    if (this.user.uid) chownSync(this.folder, this.user.uid, this.user.gid);
  }

  #spawn(command, args) {
    const env = { ...process.env, ...this.variables };
    const child = spawn(command, args, {
      cwd: this.folder,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
      ...this.user,
    });
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (this.output = (this.output + text).slice(-8000)));
    child.on('error', (error) => (this.output += `${error.message}; run test/servers/install.sh`));
    return child;
  }

  get isRunning() {
    return this.#child !== undefined;
  }

  /** Writes files into the folder, or a folder in it, for the server alone to read. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const path = join(this.folder, name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content, { mode: 0o600 });
      if (this.user.uid)
        for (const each of [path, dirname(path)]) chownSync(each, this.user.uid, this.user.gid);
    }
  }

  /** Runs a program that prepares the folder. */
  async prepare(command, args) {
    const code = await new Promise((resolve) => this.#spawn(command, args).on('close', resolve));
    if (code !== 0) throw new Error(`${command} failed:\n${this.output}`);
  }

  /** Starts the server, and waits until its port is open and `ready` no longer rejects. */
  async launch(command, args, ready = async () => {}) {
    if (this.#child) return;
    const child = (this.#child = this.#spawn(command, args));
    const kill = () => child.kill('SIGKILL');
    process.on('exit', kill);
    child.on('close', () => process.off('exit', kill));
    let reason = 'its port is closed';
    try {
      await until(async () => {
        if (child.exitCode !== null) throw new Error('it ended');
        if (!(await accepts(this.port))) return false;
        return ready().then(
          () => true,
          (error) => void (reason = error.message),
        );
      }, 100_000);
    } catch (cause) {
      // Left running, it would keep the test run from ending.
      await this.stop('SIGKILL');
      throw new Error(`${command} did not start: ${reason}\n${this.output}`, { cause });
    }
  }

  async stop(signal = this.stopSignal) {
    const child = this.#child;
    this.#child = undefined;
    if (!child || child.exitCode !== null) return;
    child.kill(signal);
    await once(child, 'close');
  }

  /** Stops the server and deletes its data. */
  async remove() {
    await this.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
