import { shutdown, statusLogger } from 'logwright';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const home = process.cwd();
const realNow = Date.now;
const { setTimeout, clearTimeout } = globalThis;
const SHUTDOWN_LIMIT = 30_000;
let folder;
let environment;

for (const name of Object.keys(process.env)) {
  if (/^(LOGWRIGHT_|LOG4J|LOGGING_|LOG_LEVEL$|NO_COLOR$|FORCE_COLOR$|NODE_ENV$|SPRING_PROFILES)/.test(name))
    delete process.env[name];
}

async function shutDownInTime() {
  let timer;
  const tooLate = new Promise((_, reject) => {
    timer = setTimeout(reject, SHUTDOWN_LIMIT, new Error(`shutdown() took more than ${SHUTDOWN_LIMIT} ms`));
  });
  await Promise.race([shutdown(), tooLate]).finally(() => clearTimeout(timer));
}

const CLEAN_UP = [
  () => (Date.now = realNow),
  shutDownInTime,
  () => {
    for (const name of Object.keys(process.env)) if (!(name in environment)) delete process.env[name];
    Object.assign(process.env, environment);
  },
  () => process.chdir(home),
  () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }),
];

// Every test runs in an empty folder of its own, and leaves no configuration, clock or variable behind.
// Mocha skips all the remaining tests once a root hook throws or times out, so these hooks have no timeout,
// and a clean-up that fails is reported as a failure of the test that it follows.
export const mochaHooks = {
  beforeEach() {
    this.timeout(0);
    environment = { ...process.env };
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'logwright-')));
    process.chdir(folder);
    statusLogger.setLevel('OFF');
    statusLogger.clear();
  },
  async afterEach() {
    this.timeout(0);
    for (const step of CLEAN_UP) {
      try {
        await step();
      } catch (error) {
        this.test.error(error);
      }
    }
  },
};
