// CRASH_ROUNDS=200 CRASH_SEED=1 npx mocha test/appenders/file/crash.test.mjs
import { expect } from 'chai';
import fc from 'fast-check';
import { configure, shutdown } from 'logwright';
import { statSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { complaints, until, xmlOf } from '../../support/logging.mjs';
import { startScript } from '../../support/process.mjs';
import { allLines, BY_TIME, KEEP_ALL, names, rollingOf } from './rolling.mjs';

const ROUNDS = Number(process.env.CRASH_ROUNDS ?? 6);
const SEED = Number(process.env.CRASH_SEED ?? 1);
const PADDING = '.'.repeat(150);
/** A writer stops here at the latest, which bounds a round on a machine that is slow to kill it. */
const MAX_LINES = 3000;

const STRATEGIES = {
  'counting up': KEEP_ALL,
  renumbering: '<DefaultRolloverStrategy fileIndex="min" max="9999"/>',
  direct: '<DirectWriteRolloverStrategy/>',
};

// A kill from outside can land anywhere, but seldom between two steps that are microseconds apart.
// So half of the writers kill themselves, just after one of the steps that move or remove a log file.
const death = fc.oneof(
  fc.record({ afterMillis: fc.integer({ min: 0, max: 120 }) }),
  fc.record({ afterSteps: fc.integer({ min: 1, max: 30 }) }),
);
const round = fc.record({
  locking: fc.boolean(),
  strategy: fc.constantFrom(...Object.keys(STRATEGIES)),
  ending: fc.constantFrom('.gz', '.gz', '.zip', ''),
  deaths: fc.array(death, { minLength: 3, maxLength: 3 }),
});

/** Each call that has returned adds a byte to the writer's receipt. */
const writer = (id, steps = 0) => `
  const fs = require('node:fs');
  const die = () => process.kill(process.pid, 'SIGKILL');
  let steps = ${steps};
  for (const name of ['renameSync', 'unlinkSync']) {
    const step = fs[name];
    fs[name] = (path, ...rest) => {
      step(path, ...rest);
      if (!path.includes('.lock') && --steps === 0) die();
    };
  }
  const receipt = fs.openSync('receipt-${id}', 'a');
  (async () => {
    for (let line = 0; line < ${MAX_LINES}; line++) {
      log.info('${id} ' + line + ' ${PADDING}');
      fs.writeSync(receipt, '.');
      if (line % 8 === 0) await new Promise((resolve) => setTimeout(resolve));
    }
    die();
  })();`;

const returned = (id) => statSync(`receipt-${id}`, { throwIfNoEntry: false })?.size ?? 0;

async function writeUntilKilled({ afterMillis, afterSteps }, id) {
  const { child, done } = startScript(writer(id, afterSteps));
  if (afterMillis !== undefined) {
    await until(() => returned(id) > 0);
    await sleep(afterMillis);
    child.kill('SIGKILL');
  }
  expect(await done).to.include({ signal: 'SIGKILL', stderr: '' });
}

describe(`writers that are killed while they roll and compress, with seed ${SEED}`, () => {
  fc.sample(round, { seed: SEED, numRuns: ROUNDS, unbiased: true }).forEach(
    ({ locking, strategy, ending, deaths }, at) => {
      it(`leave each line once in round ${at + 1}: ${strategy}, .log${ending}, ${locking ? 'side by side' : 'in turn'}`, async () => {
        const direct = strategy === 'direct';
        const inside = `${BY_TIME}<SizeBasedTriggeringPolicy size="4KB"/>${STRATEGIES[strategy]}`;
        writeFileSync(
          'logging.xml',
          xmlOf(
            rollingOf(`%d{HH-mm-ss}-%i.log${ending}`, inside, { direct, attributes: `locking="${locking}"` }),
          ),
        );
        if (locking) await Promise.all(deaths.map(writeUntilKilled));
        else for (const [id, each] of deaths.entries()) await writeUntilKilled(each, id);

        configure({ file: 'logging.xml' });
        await shutdown();

        // The call that a writer died in may have written nothing, a part of its line, or all of it.
        const lastCalls = deaths.map((_, id) => `${id} ${returned(id)} ${PADDING}`);
        const found = allLines().filter((line) => !lastCalls.some((last) => last.startsWith(line)));
        const expected = deaths.flatMap((_, id) =>
          Array.from({ length: returned(id) }, (_, line) => `${id} ${line} ${PADDING}`),
        );
        expect(found.sort()).to.deep.equal(expected.sort());
        expect(
          names().filter((name) => name.startsWith('.')),
          'leftovers',
        ).to.deep.equal([]);
        if (ending)
          expect(
            names().filter((name) => !name.endsWith(ending)),
            'uncompressed',
          ).to.have.lengthOf.at.most(1);
        expect(complaints()).to.deep.equal([]);
      });
    },
  );
});
