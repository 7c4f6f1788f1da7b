import { expect } from 'chai';
import { configure, definePlugin, flush, getLogger, metrics, registerPlugin } from 'logwright';
import { complaints, fileOf, lines, xmlOf } from '../support/logging.mjs';
import { runScript } from '../support/process.mjs';

const log = getLogger('app');
const failingOver = (primary) =>
  xmlOf(
    `${primary}${fileOf('%m%n', { name: 'spare' })}
     <Failover name="out" primary="first"><Failovers><AppenderRef ref="spare"/></Failovers></Failover>`,
  );

describe("a user's plugin that fails", () => {
  let remove;
  afterEach(() => remove?.());

  it('as a filter, loses that event alone, which is counted and kept from the failover', () => {
    const decide = ({ message }) => {
      if (message === 'secret') throw new Error('cannot decide');
      return 'NEUTRAL';
    };
    remove = registerPlugin(definePlugin({ kind: 'filter', name: 'Shaky', create: () => ({ decide }) }));
    configure({ xml: failingOver(fileOf('%m%n', { name: 'first', inside: '<Shaky/>' })) });
    for (const text of ['a', 'secret', 'b']) log.info(text);
    expect([lines('first.log'), lines('spare.log')]).to.deep.equal([['a', 'b'], []]);
    expect(metrics().appenders.first).to.include({ written: 2, failed: 1 });
    expect(complaints().join()).to.contain('cannot write events');
  });

  it('as an appender that rejects, hands the event to the failover as it was at the call', async () => {
    const append = () => Promise.reject(new Error('refused'));
    remove = registerPlugin(definePlugin({ kind: 'appender', name: 'Shaky', create: () => ({ append }) }));
    configure({ xml: failingOver('<Shaky name="first"/>') });
    const order = { state: 'new' };
    log.info('saved', { order });
    order.state = 'paid';
    await flush();
    expect(lines('spare.log')).to.deep.equal(['saved order={"state":"new"}']);
  });

  it('as an appender that never finishes closing, is still told of the exit', async () => {
    const { stdout } = await runScript(`
      const appender = { append() {}, close: () => new Promise(() => {}), exit: () => console.log('told') };
      lw.registerPlugin(lw.definePlugin({ kind: 'appender', name: 'Stuck', create: () => appender }));
      lw.configure({ xml: ${JSON.stringify(xmlOf('<Stuck name="out"/>'))} });
      void lw.shutdown();
      setTimeout(() => process.exit(), 0);`);
    expect(stdout).to.equal('told\n');
  });
});
