import { expect } from 'chai';
import { getLogger, MDC, NDC, ThreadContext } from 'logwright';
import { EventEmitter, once } from 'node:events';
import { Agent, createServer, get } from 'node:http';
import * as http2 from 'node:http2';
import * as net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { lines, usePattern } from '../support/logging.mjs';
import { runScript } from '../support/process.mjs';

const log = getLogger('app');
const ids = Array.from({ length: 100 }, (_, id) => String(id));

/** Every other request puts nothing, and so shows anything that leaks into it. */
async function handle(id) {
  if (id % 2 === 0) MDC.put(`k${id}`, id);
  await sleep(id % 7);
  log.info(id);
}

const expected = (base) =>
  ids.map((id) => `${id} {${[base, id % 2 === 0 && `k${id}=${id}`].filter(Boolean).join(', ')}}`);

async function serveKeepAlive() {
  const server = createServer((request, response) => handle(request.url.slice(1)).then(() => response.end()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const agent = new Agent({ keepAlive: true, maxSockets: 5 });
  const { port } = server.address();
  await Promise.all(
    ids.map(
      (id) =>
        new Promise((resolve) =>
          get({ host: '127.0.0.1', port, path: `/${id}`, agent }, (reply) =>
            reply.resume().on('end', resolve),
          ),
        ),
    ),
  );
  agent.destroy();
  server.close();
}

async function serveHttp2() {
  const server = http2.createServer((request, response) =>
    handle(request.url.slice(1)).then(() => response.end()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const session = http2.connect(`http://127.0.0.1:${server.address().port}`);
  await Promise.all(ids.map((id) => once(session.request({ ':path': `/${id}` }).resume(), 'end')));
  session.close();
  server.close();
}

async function serveTcp() {
  let count = 0;
  const server = net.createServer((socket) => handle(`${count++}`).then(() => socket.end()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await Promise.all(ids.map(() => once(net.connect(server.address().port, '127.0.0.1').resume(), 'end')));
  server.close();
}

describe('the context', () => {
  beforeEach(() => usePattern('%m %X%n'));

  it('keeps requests on keep-alive sockets apart, with no run', async () => {
    await serveKeepAlive();
    expect(lines()).to.have.members(expected());
  });

  it('keeps requests apart in a server that was started within a run', async () => {
    await MDC.run({ app: 'shop' }, serveKeepAlive);
    expect(lines()).to.have.members(expected('app=shop'));
  });

  it('keeps the streams of one HTTP/2 session apart', async () => {
    await serveHttp2();
    expect(lines()).to.have.members(expected());
  });

  for (const [what, serve] of Object.entries({ 'HTTP/2 streams': serveHttp2, 'TCP connections': serveTcp }))
    it(`keeps ${what} apart in a server that was started within a run`, async () => {
      await MDC.run({ app: 'shop' }, serve);
      expect(lines()).to.have.members(expected('app=shop'));
    });

  it('keeps apart tasks that began before the first put of the process', async () => {
    const { stdout } = await runScript(`
      const gate = new Promise((resolve) => setTimeout(resolve));
      Promise.all([0, 1, 2].map(async (id) => {
        await gate;
        if (id !== 1) lw.MDC.put('k' + id, id);
        await null;
        return lw.MDC.getContext();
      })).then((all) => console.log(JSON.stringify(all)));`);
    expect(JSON.parse(stdout)).to.deep.equal([{ k0: 0 }, {}, { k2: 2 }]);
  });

  it('follows no promise until it is first changed', async () => {
    const { stdout } = await runScript(`
      const { executionAsyncId } = require('node:async_hooks');
      (async () => {
        log.isInfoEnabled();
        lw.MDC.bind(() => lw.MDC.get('id'))();
        await null;
        console.log(executionAsyncId());
      })();`);
    expect(stdout).to.equal('0\n');
  });

  it('keeps apart tasks that were waiting at its first use, however each goes on', async () => {
    const { stdout } = await runScript(`
      const { readFile } = require('node:fs/promises');
      const steps = [
        () => null,
        () => Promise.resolve(),
        () => ({ then: (resume) => setTimeout(resume) }),
        () => readFile(__filename),
        async () => { await null; await new Promise(setImmediate); },
        () => Promise.all([1, Promise.resolve().then(() => 2)]),
      ];
      const gate = new Promise((resolve) => setTimeout(resolve));
      const put = (id) => id % 3 === 2 || lw.MDC.put('k' + id, id);
      const tasks = Array.from({ length: 90 }, (_, id) => [
        async () => { await gate; put(id); await steps[id % 7 % 6](); return lw.MDC.getContext(); },
        async () => { await gate; put(id); void steps[id % 7 % 6](); return lw.MDC.getContext(); },
        async () => { await gate; put(id); throw lw.MDC.getContext(); },
        () => gate.then(() => (put(id), lw.MDC.getContext())),
      ][id % 4]().catch((thrown) => thrown));
      Promise.all(tasks).then((all) => console.log(JSON.stringify([...all, lw.MDC.getContext()])));`);
    const own = Array.from({ length: 90 }, (_, id) => (id % 3 === 2 ? {} : { [`k${id}`]: id }));
    expect(JSON.parse(stdout)).to.deep.equal([...own, {}]);
  });

  it('keeps apart the requests that are in flight at its first use', async () => {
    const { stdout } = await runScript(`
      const http = require('node:http');
      let arrived = 0, open;
      const gate = new Promise((resolve) => (open = resolve));
      const server = http.createServer(async (request, response) => {
        if (++arrived === 10) open();
        await gate;
        if (request.url.slice(1) % 2 === 0) lw.MDC.put(request.url, 1);
        await new Promise(setImmediate);
        response.end(Object.keys(lw.MDC.getContext()).join());
      }).listen(0, '127.0.0.1', async () => {
        const ask = (id) => fetch('http://127.0.0.1:' + server.address().port + '/' + id).then((reply) => reply.text());
        const round = () => Promise.all(Array.from({ length: 10 }, (_, id) => ask(id)));
        console.log(JSON.stringify([await round(), await round()]));
        process.exit();
      });`);
    const round = Array.from({ length: 10 }, (_, id) => (id % 2 === 0 ? `/${id}` : ''));
    expect(JSON.parse(stdout)).to.deep.equal([round, round]);
  });

  it('keeps thousands of keys in order, and what an earlier moment held', () =>
    MDC.run({}, () => {
      const keys = Array.from({ length: 3000 }, (_, index) => `k${index}`);
      for (const key of keys) MDC.put(key, 1);
      MDC.run({ k0: 2, last: 3 }, () => expect(MDC.getContext()).to.include({ k0: 2, k2999: 1, last: 3 }));
      expect(Object.keys(MDC.getContext())).to.deep.equal(keys);
      expect(MDC.get('k0')).to.equal(1);
    }));

  it('keeps the name and the number of parameters of a bound function', () => {
    const onError = (error, request, response, next) => next(error);
    expect(MDC.bind(onError)).to.include({ name: 'onError', length: 4 });
  });

  it('shows a run what its awaited steps put, and nothing to the outside', async () => {
    await MDC.run({ a: 1 }, async () => {
      await sleep(1).then(() => MDC.put('b', 2));
      NDC.run('inner', () => MDC.put('c', 3));
      log.info('in');
    });
    log.info('out');
    expect(lines()).to.deep.equal(['in {a=1, b=2}', 'out {}']);
  });

  it('binds a callback', () => {
    const emitter = new EventEmitter();
    MDC.run({ a: 1 }, () => emitter.on('event', MDC.bind(log.info)));
    emitter.emit('event', 'bound');
    expect(lines()).to.deep.equal(['bound {a=1}']);
  });

  it('writes an object in the MDC as it is at each call', () => {
    const user = { name: 'ann' };
    MDC.run({ user }, () => {
      log.info('1');
      user.name = 'bob';
      log.info('2');
    });
    expect(lines()).to.deep.equal(['1 {user={"name":"ann"}}', '2 {user={"name":"bob"}}']);
  });

  it('has the methods of an MDC, an NDC and a ThreadContext', () =>
    MDC.run({ a: 1, b: 2 }, () => {
      MDC.putIfAbsent('a', 9);
      MDC.putAll(new Map([['__proto__', 3]]));
      MDC.remove('b');
      expect(Object.entries(MDC.getContext())).to.deep.equal([
        ['a', 1],
        ['__proto__', 3],
      ]);
      expect([MDC.has('toString'), MDC.get('constructor'), ThreadContext.containsKey('a')]).to.deep.equal([
        false,
        undefined,
        true,
      ]);
      ThreadContext.setStack(['one', 'two']);
      ThreadContext.push('row {}', 3);
      expect([NDC.getDepth(), NDC.peek(), NDC.pop(), NDC.getStack()]).to.deep.equal([
        3,
        'row 3',
        'row 3',
        ['one', 'two'],
      ]);
      NDC.trim(1);
      expect(ThreadContext.cloneStack()).to.deep.equal(['one']);
      ThreadContext.clearAll();
      expect([ThreadContext.isEmpty(), NDC.pop()]).to.deep.equal([true, '']);
    }));
});

describe('MDC.run', () => {
  it('takes a Map, as putAll does', () => {
    expect(MDC.run(new Map([['id', 7]]), MDC.getContext)).to.deep.equal({ id: 7 });
  });
});
