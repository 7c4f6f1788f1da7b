import { expect } from 'chai';
import { Level, statusLogger } from 'logwright';
import { existsSync, writeFileSync } from 'node:fs';
import { status } from '../../dist/status/status-logger.js';
import { complaints, fileOf, read, setClock, until, xmlOf } from '../support/logging.mjs';
import { runScript, startScript } from '../support/process.mjs';

describe('the status logger', () => {
  it('keeps only the latest entries', () => {
    for (let count = 0; count < 600; count++) status.warn('test', `entry ${count}`);
    expect(statusLogger.entries()).to.have.length(500);
    expect(statusLogger.entries().at(-1)).to.include({ level: 'WARN', source: 'test', message: 'entry 599' });
  });

  it('takes the aliases of a level, as loggers do', () => {
    const heardAt = (level) => {
      const heard = [];
      const remove = statusLogger.addListener((entry) => heard.push(entry.level), level);
      for (const say of Object.values(status)) say('test', 'x');
      remove();
      statusLogger.clear();
      return heard;
    };
    const aliases =
      'critical crit ftl err severe warning wrn information inf dbg fine verbose vrb trc finer finest none silent';
    for (const alias of aliases.split(' '))
      expect(heardAt(alias), alias).to.deep.equal(heardAt(Level.get(alias)));
    expect(heardAt('wrn')).to.deep.equal(['WARN', 'ERROR']);
  });

  it('holds back repeats, and later says how many', () => {
    setClock(0);
    for (let count = 0; count < 100; count++) status.warn('test', 'again');
    setClock(61_000);
    status.warn('test', 'again');
    expect(complaints()).to.deep.equal(['again', 'again', 'again', 'again (97 repeats were not shown)']);
  });

  it('calls listeners at their level until they are removed, whatever another throws', () => {
    const heard = [];
    const removers = [
      statusLogger.addListener(() => JSON.parse('{')),
      statusLogger.addListener(({ message }) => heard.push(message), 'error'),
    ];
    status.warn('test', 'low');
    status.error('test', 'high');
    removers.forEach((remove) => remove());
    status.error('test', 'after');
    expect(heard).to.deep.equal(['high']);
  });

  it('prints warnings on stderr, and nothing when all is well', async () => {
    writeFileSync('logging.xml', xmlOf(fileOf()));
    expect(await runScript('log.info("x")')).to.include({ stdout: '', stderr: '' });
    writeFileSync('logging.xml', xmlOf(fileOf('%m', { attributes: 'apend="true"' })));
    expect((await runScript('log.info("x")')).stderr).to.match(
      /^\S+ logwright WARN config: .*logging.xml:1:\d+ warning: unknown attribute "apend".*\n$/,
    );
  });

  it("takes the application's own entries, with placeholders and an error", () => {
    const error = new Error('refused');
    const unprintable = { toString: () => expect.fail() };
    statusLogger.debug('nobody asked for this');
    statusLogger.info('{} of {} at 100%s', 1);
    statusLogger.warn('Cannot reach {}', '{}', { port: 1 }, error);
    statusLogger.fatal(unprintable);
    expect(
      statusLogger.entries().map(({ level, source, message }) => `${level} ${source} ${message}`),
    ).to.eql([
      'INFO application 1 of {} at 100%s',
      'WARN application Cannot reach {} { port: 1 }: refused',
      'ERROR application [a value that cannot be shown]',
    ]);
    expect(statusLogger.entries()[1].error).to.equal(error);
  });

  it('has the lowest level that is printed or has a listener', () => {
    expect(statusLogger.getLevel()).to.equal('OFF');
    statusLogger.setLevel('severe');
    expect(statusLogger.getLevel()).to.equal('ERROR');
    const remove = statusLogger.addListener(() => undefined, 'trace');
    expect(statusLogger.getLevel()).to.equal('DEBUG');
    remove();
  });

  describe("under Log4j's settings", () => {
    const stateUnder = async (env, first = '') => {
      const { stdout, stderr } = await runScript(
        `${first};
        for (let count = 0; count < 5; count++) lw.statusLogger.info('entry {}', count);
        console.log(lw.statusLogger.getLevel(), lw.statusLogger.entries().length);`,
        { env },
      );
      return { state: stdout.trim(), stderr };
    };
    const configuring = (attributes, properties) =>
      `lw.configure(${JSON.stringify({ xml: xmlOf(fileOf(), { attributes }), properties })})`;

    it('prints everything with LOG4J_DEBUG, whatever the file says', async () => {
      const { stderr } = await stateUnder({ LOG4J_DEBUG: 'true' }, configuring('status="off"'));
      expect(stderr).to.contain('DEBUG config: appender "out"');
      expect(await stateUnder({ LOG4J_DEBUG: 'false' })).to.eql({ state: 'WARN 5', stderr: '' });
    });

    it('takes its level and its size from the environment, and the file wins', async () => {
      const env = { LOG4J_STATUS_LOGGER_LEVEL: 'info', LOG4J_STATUS_ENTRIES: '2' };
      const { state, stderr } = await stateUnder(env);
      expect([state, stderr.match(/entry/g).length]).to.eql(['INFO 2', 5]);
      expect(await stateUnder(env, configuring('status="error"'))).to.eql({ state: 'ERROR 2', stderr: '' });
    });

    it('takes them from properties before the environment', async () => {
      const properties = { 'log4j2.debug': '', 'log4j2.status.entries': '0' };
      expect((await stateUnder({ LOG4J_STATUS_ENTRIES: '2' }, configuring('', properties))).state).to.equal(
        'DEBUG 0',
      );
    });

    it('warns of a bad value, and goes on', async () => {
      const { state, stderr } = await stateUnder({
        LOG4J_STATUS_LOGGER_LEVEL: 'loud',
        LOG4J_STATUS_ENTRIES: '-1',
      });
      expect(state).to.equal('WARN 7');
      expect(stderr)
        .to.contain('LOG4J_STATUS_ENTRIES is ignored: "-1"')
        .and.contain('"loud" is not a status level');
    });
  });

  it('does not wait again for each message while the reader of stderr has stalled', async () => {
    const { child, done } = startScript(`
      for (let count = 0; count < 20_000; count++) lw.statusLogger.error('entry' + count + 'x'.repeat(500));
      require('node:fs').writeFileSync('finished', '');`);
    child.stderr.pause();
    try {
      await until(() => existsSync('finished'));
    } finally {
      child.stderr.resume();
    }
    expect((await done).stderr)
      .to.contain('entry0x')
      .and.not.contain('entry19999x');
  });

  it('obeys status and dest', async () => {
    writeFileSync(
      'logging.xml',
      xmlOf(fileOf(), { attributes: 'status="info" dest="logs/status.log" packages="a.b"' }),
    );
    expect(await runScript('log.info("x")')).to.include({ stderr: '' });
    expect(read('logs/status.log')).to.match(
      /INFO config: .*"packages" on <Configuration> has no effect[^]*configured from/,
    );
  });

  it('tells under LOGWRIGHT_DEBUG where it looked and what it built', async () => {
    writeFileSync('log4j2.xml', xmlOf(fileOf()));
    const { stderr } = await runScript('log.info("x")', { env: { LOGWRIGHT_DEBUG: '1' } });
    expect(stderr).to.match(
      /looked for .*config.logging.xml[^]*found .*log4j2.xml[^]*appender "out": File[^]*logger "root": level TRACE/,
    );
  });
});
