import { expect } from 'chai';
import fc from 'fast-check';
import { flush, shutdown } from 'logwright';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { decodeRecords, encodeRecord } from '../../../dist/appenders/delivery/spool/format.js';
import { BlanketRefusal } from '../../../dist/appenders/delivery/transport.js';
import { complaints, until } from '../../support/logging.mjs';
import { counts, logAll, numbered } from './contract.mjs';
import { scriptedDestination } from './scripted.mjs';

const files = () => readdirSync('spool').map((name) => `spool/${name}`);

describe('the spool', () => {
  const destination = scriptedDestination();
  const use = (settings) => destination.use({ spoolDirectory: 'spool', ...settings });

  async function leave(messages, settings) {
    destination.down();
    use({ shutdownTimeout: 0, ...settings });
    logAll(messages);
    await shutdown();
    destination.up();
  }

  async function restart() {
    use();
    await shutdown();
    return destination.received;
  }

  const change = (edit) => writeFileSync(files()[0], edit(readFileSync(files()[0])));

  it('carries text and bytes over a restart, in order, and then leaves no file', async () => {
    await leave([...numbered(100), 'bytes', '日本語'], { spoolSize: 4096 });
    expect(files()).to.have.length.above(1);
    expect(counts()).to.include({ dropped: 0, failed: 0, queued: 0 });
    expect(await restart()).to.deep.equal([...numbered(100), Buffer.from('bytes'), '日本語']);
    expect(files()).to.be.empty;
  });

  it('does not send again what was delivered before the restart', async () => {
    destination.answer = (batch) => (batch.includes('m2') ? Promise.reject(new Error('down')) : undefined);
    use({ batchSize: 2, shutdownTimeout: 0 });
    logAll(numbered(5));
    await until(() => destination.attempts.length > 1);
    await shutdown();
    destination.up();
    expect(await restart()).to.deep.equal(numbered(5));
  });

  it('stays within spoolSize, counts what it drops, and has room again once it has sent', async () => {
    use({ spoolSize: 1024 });
    for (let round = 1; round <= 3; round++) {
      logAll(numbered(200));
      expect(files().reduce((sum, file) => sum + statSync(file).size, 0)).to.be.within(900, 1024);
      await flush();
      expect(counts().written + counts().dropped).to.equal(200 * round);
      expect(counts().written).to.be.above(60 * round);
    }
    expect(complaints().join()).to.include('the spool is full');
  });

  it('gives the room of delivered events back while it runs', async () => {
    use();
    logAll(numbered(3));
    await flush();
    expect(files()).to.be.empty;
  });

  it('keeps events through a flush() that runs out of time, and through a wrong password', async () => {
    destination.answer = () => Promise.reject(new BlanketRefusal('wrong password'));
    use({ shutdownTimeout: 20 });
    logAll(numbered(2));
    await flush();
    expect(counts()).to.include({ queued: 2, dropped: 0, failed: 0 });
    destination.up();
    await until(() => counts().written === 2);
  });

  it('skips a torn last record, and counts it', async () => {
    await leave(numbered(3));
    change((bytes) => bytes.subarray(0, -1));
    expect(await restart()).to.deep.equal(numbered(2));
    expect(counts().failed).to.equal(1);
  });

  it('reads on after a damaged record', async () => {
    await leave(numbered(3));
    change((bytes) => bytes.fill('?', bytes.indexOf('m1'), bytes.indexOf('m1') + 1));
    expect(await restart()).to.deep.equal(['m0', 'm2']);
  });

  it('leaves a file of another version as it is', async () => {
    await leave(numbered(3));
    change((bytes) => bytes.fill(2, 7, 8));
    const before = readFileSync(files()[0]);
    expect(await restart()).to.be.empty;
    expect(readFileSync(files()[0])).to.deep.equal(before);
    expect(complaints().join()).to.include('version 2');
  });

  it('counts the events of files that are deleted under it, and goes on', async () => {
    use({ spoolSize: 2048 });
    logAll(numbered(100));
    rmSync('spool', { recursive: true });
    await flush();
    const { written, failed, queued } = counts();
    expect([written + failed, failed > 0, queued]).to.deep.equal([100, true, 0]);
    logAll(numbered(50, 100));
    await flush();
    expect([destination.received.at(-1), counts().written + counts().failed]).to.deep.equal(['m149', 150]);
  });

  it('counts an event that it cannot write, and takes the next once the fault has cleared', async () => {
    use();
    rmSync('spool', { recursive: true });
    writeFileSync('spool', '');
    logAll(['lost']);
    rmSync('spool');
    logAll(['kept']);
    await flush();
    expect(destination.received).to.deep.equal(['kept']);
    expect(counts()).to.include({ written: 1, failed: 1, queued: 0 });
  });

  it('keeps trying a file that cannot be read for now', async () => {
    await leave(numbered(3));
    use();
    const [file] = files();
    renameSync(file, 'aside');
    mkdirSync(file);
    await until(() => complaints().join().includes('EISDIR'));
    rmSync(file, { recursive: true });
    renameSync('aside', file);
    await flush();
    expect([destination.received, counts().failed]).to.deep.equal([numbered(3), 0]);
  });

  it('refuses a folder that cannot be made', () => {
    writeFileSync('spool', '');
    expect(use).to.throw('spool');
  });

  it('reads exactly the whole records of a file that is cut anywhere', () => {
    const payloads = fc.array(fc.oneof(fc.string({ unit: 'grapheme' }), fc.uint8Array().map(Buffer.from)));
    const property = fc.property(payloads, fc.nat(), (written, place) => {
      const records = written.map(encodeRecord);
      const bytes = Buffer.concat(records);
      const cut = place % (bytes.length + 1);
      let end = 0;
      const whole = written.filter((_, index) => (end += records[index].length) <= cut);
      expect(decodeRecords(bytes.subarray(0, cut), 0).records.map(({ payload }) => payload)).to.deep.equal(
        whole,
      );
    });
    fc.assert(property, { seed: 1 });
  });
});
