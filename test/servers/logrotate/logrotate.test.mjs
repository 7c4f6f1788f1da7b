import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { contents } from '../../appenders/file/rolling.mjs';
import { fileOf, lines, until, xmlOf } from '../../support/logging.mjs';
import { start, startScript } from '../../support/process.mjs';

const LOG = 'logs/out.log';
const ROTATIONS = 3;

/** Rotates the file of a program that logs a rising number each millisecond. Gives the numbers in each file, oldest first. */
async function rotateWhileLogging(directives, attributes = '') {
  writeFileSync('logging.xml', xmlOf(fileOf().replace('out.log', LOG), { attributes }));
  const { child, done } = startScript(`
    let count = 0;
    const timer = setInterval(() => log.info(String(count++)), 1);
    process.stdin.resume().on('end', () => { clearInterval(timer); console.log(count); });`);
  const rules = [`rotate ${ROTATIONS}`, ...directives(child.pid)].join('\n');
  writeFileSync('logrotate.conf', `${resolve(LOG)} {\n${rules}\n}\n`, { mode: 0o644 });
  const written = () => until(() => lines(LOG).length >= 20);
  try {
    for (let round = 0; round < ROTATIONS; round++) {
      await written();
      const rotation = start('/usr/sbin/logrotate', ['--force', '--state', 'state', 'logrotate.conf']);
      expect(await rotation.done).to.include({ code: 0, stderr: '' });
    }
    await written();
  } finally {
    child.stdin.end();
  }
  const { code, stdout, stderr } = await done;
  expect({ code, stderr }).to.deep.equal({ code: 0, stderr: '' });
  const texts = Object.values(contents()).reverse();
  expect(texts).to.have.lengthOf(ROTATIONS + 1);
  for (const text of texts) expect(text).to.match(/^(\d+\n)+$/);
  const files = texts.map((text) => text.trimEnd().split('\n').map(Number));
  return { files, logged: Array.from({ length: Number(stdout) }, (_, line) => line) };
}

describe('logrotate', () => {
  it('loses no line with create and delaycompress, and needs no script', async () => {
    const { files, logged } = await rotateWhileLogging(() => ['create', 'compress', 'delaycompress']);
    expect(files.flat()).to.deep.equal(logged);
  });

  it('loses no line with nocreate and a signal', async () => {
    const directives = (pid) => ['nocreate', 'postrotate', `kill -HUP ${pid}`, 'endscript'];
    const { files, logged } = await rotateWhileLogging(directives, 'reopenOnSignal="SIGHUP"');
    expect(files.flat()).to.deep.equal(logged);
  });

  it('leaves no hole and no line twice with copytruncate, and loses lines only between files', async () => {
    const { files, logged } = await rotateWhileLogging(() => ['copytruncate']);
    for (const numbers of files) expect(numbers).to.deep.equal(logged.slice(numbers[0], numbers.at(-1) + 1));
    expect(files.flat()).to.deep.equal([...new Set(files.flat())]);
    expect(files.flat().at(-1)).to.equal(logged.at(-1));
  });
});
