import { expect } from 'chai';
import { flush, getLogger, registerObject } from 'logwright';
import { writeFileSync } from 'node:fs';
import { complaints, xmlOf } from '../../support/logging.mjs';
import { runScript } from '../../support/process.mjs';
import { counts, logAll } from '../delivery/contract.mjs';
import { QUICK, use } from '../network/servers.mjs';

const log = getLogger('app');
const JPA = `<JPA name="out" entityClassName="a.Entity" persistenceUnitName="logs" ${QUICK}/>`;

describe('JPA', () => {
  let removers = [];
  afterEach(() => removers.forEach((remove) => remove()));

  /** `veto` sees each batch before it is saved, and may throw. */
  function useUnit(mapper, veto = () => {}) {
    const saved = [];
    const save = async (entities) => {
      veto(entities);
      saved.push(...entities);
    };
    removers = [registerObject('a.Entity', mapper), registerObject('logs', save)];
    use(JPA);
    return saved;
  }

  it('makes an entity of a class, from the event as it was at the call', async () => {
    class Entity {
      constructor(event) {
        this.event = event;
      }
    }
    const saved = useUnit(Entity);
    const order = { total: 1 };
    const error = new Error('circular');
    error.cause = error;
    log.warn('Late', { order }, error);
    order.total = 2;
    await flush();
    expect(saved[0]).to.be.instanceOf(Entity);
    expect(saved[0].event).to.nested.include({
      level: 'WARN',
      'fields.order.total': 1,
      'source.fileName': 'jpa.test.mjs',
      'thrown.cause.message': 'circular',
    });
    expect(saved[0].event.date).to.deep.equal(new Date(saved[0].event.millis));
  });

  it('fails only the events that the mapper or the database will never take', async () => {
    const faults = {
      permanent: { permanent: true },
      postgres: { cause: { code: '23505', message: 'duplicate key' } },
      mysql: { driverError: { code: 'ER_DATA_TOO_LONG', sqlState: '22001', message: 'too long' } },
      sqlite: { original: { code: 'SQLITE_CONSTRAINT_CHECK', message: 'check' } },
    };
    const saved = useUnit(
      ({ message }) => (message === 'unmappable' ? undefined.x : message),
      (messages) => {
        const bad = messages.find((message) => faults[message]);
        if (bad) throw Object.assign(new Error('failed'), faults[bad]);
      },
    );
    logAll(['a', ...Object.keys(faults), 'unmappable', 'b']);
    await flush();
    expect(saved).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 5 });
  });

  it('waits for a mapper that promises its entity', async () => {
    const saved = useUnit(async ({ message }) => (message === 'unmappable' ? undefined.x : message));
    logAll(['a', 'unmappable', 'b']);
    await flush();
    expect(saved).to.deep.equal(['a', 'b']);
    expect(counts()).to.include({ written: 2, failed: 1 });
  });

  it("tries again after any other error, and leaves out an ORM's copy of the values", async () => {
    let tries = 0;
    const saved = useUnit(
      ({ message }) => message,
      () => {
        if (++tries < 3) throw new Error('Failed query, params: private', { cause: new Error('down') });
      },
    );
    log.info('private');
    await flush();
    expect(saved).to.deep.equal(['private']);
    expect(complaints().join()).to.include('down').and.not.to.include('private');
  });

  it('starts to save once the functions are registered, if its file was found before that', async () => {
    writeFileSync('logging.xml', xmlOf(JPA));
    const { stdout, stderr } = await runScript(`
      log.info('early');
      lw.flush().then(() => {
        lw.registerObject('a.Entity', (event) => event.message);
        lw.registerObject('logs', (messages) => console.log('saved', messages.join()));
        log.info('late');
      });`);
    expect(stderr).to.include('registerObject("a.Entity"');
    expect(stdout).to.match(/early\nsaved late\n$/);
  });
});
