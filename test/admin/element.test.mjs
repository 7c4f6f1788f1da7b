import { expect } from 'chai';
import { configure, registerObject, shutdown, statusLogger } from 'logwright';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { Agent, createServer } from 'node:http';
import { afterTest, closeAll, listen, send } from '../integrations/serving.mjs';
import { complaints, fileOf, problemsOf, until, xmlOf } from '../support/logging.mjs';
import { startScript } from '../support/process.mjs';

const TOKEN = 'a-token-for-the-tests';
const bearing = (token) => ({ authorization: `Bearer ${token}` });
const withAdmin = (attributes) => xmlOf(fileOf(), { top: `<Admin ${attributes}/>` });
const addresses = () =>
  statusLogger.entries().flatMap(({ message }) => /^listening at (.*)\/$/.exec(message)?.[1] ?? []);

function start(attributes = `port="0" token="${TOKEN}"`) {
  writeFileSync('logging.xml', withAdmin(attributes));
  configure({ file: 'logging.xml' });
  return until(() => addresses()[0]);
}

async function expectFree(url) {
  const server = createServer().listen(new URL(url).port, '127.0.0.1');
  await once(server, 'listening');
  expect(server.listening).to.equal(true);
  server.close();
}

describe('<Admin>', () => {
  afterEach(closeAll);

  it('listens on loopback until shutdown', async () => {
    const url = await start();
    expect(url).to.match(/^http:\/\/127\.0\.0\.1:/);
    expect((await send(`${url}/loggers/root`, { headers: bearing(TOKEN) })).json.level).to.equal('TRACE');
    await shutdown();
    await expectFree(url);
  });

  it('keeps its port and connections through a reload, and takes the new token', async () => {
    const url = await start();
    const agent = new Agent({ keepAlive: true });
    afterTest(() => agent.destroy());
    const reloadWith = async (token) =>
      (await send(`${url}/reload`, { agent, body: {}, headers: bearing(token) })).status;
    writeFileSync('logging.xml', withAdmin(`port="0" token="${TOKEN}-2"`));
    expect(await reloadWith(TOKEN)).to.equal(200);
    const [socket] = Object.values(agent.freeSockets)[0];
    expect([await reloadWith(TOKEN), await reloadWith(`${TOKEN}-2`)]).to.eql([401, 200]);
    expect(Object.values(agent.freeSockets)[0][0]).to.equal(socket);
    expect([addresses(), complaints()]).to.eql([[url], []]);
  });

  it('answers the reload that removes it', async () => {
    const url = await start();
    writeFileSync('logging.xml', xmlOf(fileOf()));
    expect((await send(`${url}/reload`, { body: {}, headers: bearing(TOKEN) })).status).to.equal(200);
    await expectFree(url);
  });

  it('says that its port is taken, and listens once it is free', async () => {
    const other = createServer();
    const url = await listen(other);
    const started = start(`port="${new URL(url).port}" token="${TOKEN}"`);
    expect(await until(() => complaints()[0])).to.match(
      /cannot listen on port \d+, and will keep trying.*EADDRINUSE/,
    );
    other.close();
    expect(await started).to.equal(url);
  });

  it('asks a registered function, and lets nobody in while there is none', async () => {
    const url = await start('port="0" authorize="gate"');
    expect((await send(`${url}/status`)).status).to.equal(500);
    afterTest(registerObject('gate', ({ headers }) => headers.who === 'operator'));
    expect((await send(`${url}/status`)).status).to.equal(403);
    expect((await send(`${url}/status`, { headers: { who: 'operator' } })).status).to.equal(200);
  });

  it('keeps no process alive, even with an open connection and a level that is yet to lapse', async () => {
    const { output, child, done } = startScript(`
      lw.statusLogger.addListener(({ message }) => console.log(message));
      lw.configure({ xml: ${JSON.stringify(withAdmin(`port="0" token="${TOKEN}"`))} });
      process.stdin.resume();`);
    afterTest(() => child.kill());
    const url = await until(() => /listening at (.*)\n/.exec(output.stdout)?.[1]);
    const agent = new Agent({ keepAlive: true });
    afterTest(() => agent.destroy());
    const body = { level: 'debug', duration: '1h' };
    expect((await send(`${url}loggers/app`, { agent, body, headers: bearing(TOKEN) })).status).to.equal(200);
    child.stdin.end();
    expect(await done).to.include({ code: 0, stderr: '' });
  });

  const unsetTokens = {
    'its own dialect': withAdmin('port="0" token="${env:A_VARIABLE_THAT_IS_NOT_SET}"'),
    "Logback's":
      '<configuration><Admin port="0" token="${A_VARIABLE_THAT_IS_NOT_SET}"/><root level="off"/></configuration>',
  };
  for (const [dialect, xml] of Object.entries(unsetTokens)) {
    it(`passes a check but does not listen while the token's variable is unset, in ${dialect}`, async () => {
      expect(problemsOf(xml).join('\n')).to.match(/^\S+ warning: .* is not defined.*$/);
      configure({ xml });
      expect(complaints()).to.include(
        'not listening, as the token names a variable that is not defined (A_VARIABLE_THAT_IS_NOT_SET)',
      );
      const url = await start();
      expect(addresses()).to.eql([url]);
    });
  }

  it('is refused without protection, and its token is never quoted', () => {
    const problems = (attributes) => problemsOf(withAdmin(`port="0" ${attributes}`)).join('\n');
    expect(problems('')).to.match(/error: .*needs a token or an authorize function/);
    expect(problems('token="hunter2"'))
      .to.match(/error: .*16 characters/)
      .and.not.to.contain('hunter2');
    expect(problems(`token="${TOKEN}" host="0.0.0.0"`)).to.match(/warning: .*plain HTTP/);
    expect([problems(`token="${TOKEN}"`), addresses()]).to.eql(['', []]);
  });
});
