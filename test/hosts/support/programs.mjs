// Finds and starts the hosts that install.sh has installed.
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { until } from '../../support/logging.mjs';
import { start } from '../../support/process.mjs';

/** The folder of the hosts' packages. */
export const PACKAGES = join(import.meta.dirname, '..', 'node_modules');

// install.sh has this path too.
const NODES = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'logwright-hosts');

/** npm installs only the packages for this platform into such a scope. */
function nativeProgram(scope, file) {
  return readdirSync(join(PACKAGES, scope))
    .map((name) => join(PACKAGES, scope, name, file))
    .find(existsSync);
}

export const NODE_22 = join(NODES, 'node-22/bin/node');
export const NODE_24 = join(NODES, 'node-24/bin/node');
export const BUN = nativeProgram('@oven', 'bin/bun');
export const DENO = nativeProgram('@deno', 'deno');

/** Switches off every host's telemetry, update check and colours. */
const QUIET = {
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  NO_UPDATE_NOTIFIER: '1',
  npm_config_update_notifier: 'false',
  NEXT_TELEMETRY_DISABLED: '1',
  NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  DENO_NO_UPDATE_CHECK: '1',
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
  PM2_DISCRETE_MODE: 'true',
  PM2_DISABLE_VERSION_CHECK: 'true',
  PM2_NO_INTERACTION: 'true',
};

const running = new Set();

/** Starts a program, which is stopped when the test ends. Its own children get the same runtime. */
export function launch(program, args, { env, ...options } = {}) {
  const own = { PATH: dirname(program) + delimiter + process.env.PATH, DENO_DIR: resolve('.deno') };
  const started = start(program, args, { timeout: 280_000, ...options, env: { ...QUIET, ...own, ...env } });
  running.add(started);
  return started;
}

/** Runs a program to its end, and gives all that it printed. Throws if it fails. */
export async function run(program, args, options) {
  const { code, stdout, stderr } = await launch(program, args, options).done;
  if (code !== 0) throw new Error(`${[program, ...args].join(' ')} ended with ${code}:\n${stdout}${stderr}`);
  return stdout + stderr;
}

/** Stops the programs that are still running. */
export async function stopAll() {
  for (const { child } of running) child.kill();
  await Promise.allSettled([...running].map(({ done }) => done));
  running.clear();
}

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a server that takes its address from the environment, and waits until it listens. Adds its `url`. */
export async function serve(program, args, options) {
  const port = await freePort();
  const env = { HOST: '127.0.0.1', HOSTNAME: '127.0.0.1', PORT: String(port) };
  const server = launch(program, args, { ...options, env });
  await until(() => {
    if (server.child.exitCode !== null) throw new Error(`the server ended:\n${server.output.stderr}`);
    const socket = connect(port, '127.0.0.1');
    return once(socket, 'connect').then(
      () => socket.destroy(),
      () => false,
    );
  }, 60_000);
  return { ...server, url: `http://127.0.0.1:${port}` };
}
