import { expect } from 'chai';
import { getLogger, MDC } from 'logwright';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { lines, until, usePattern } from '../support/logging.mjs';
import { afterTest, send, sendRaw, signal } from './serving.mjs';

const log = getLogger('app');

/** What every adapter must do. `serve(handle)` starts an application that passes all to `handle(request, response)`. */
export function keepsRequestsApart(serve) {
  it('gives each of 100 overlapping requests on shared sockets only its own id', async () => {
    usePattern('%X{requestId} %X{own} %c %m%n', { loggers: '<Logger name="nest" level="off"/>' });
    const waiting = [];
    const url = await serve(async (incoming, response) => {
      const id = incoming.url.slice(1);
      log.info('{} before', id);
      MDC.put('own', id);
      // Ten at a time, answered in reverse by whichever came last.
      const released = signal();
      if (waiting.unshift(released) === 10) for (const each of waiting.splice(0)) each.resolve();
      await released;
      await nextTurn();
      log.info('{} after', id);
      response.end();
    });
    const agent = new Agent({ keepAlive: true, maxSockets: 10 });
    afterTest(() => agent.destroy());
    const ids = Array.from({ length: 100 }, (_, index) => `r${index}`);
    await Promise.all(ids.map((id) => send(`${url}/${id}`, { agent, headers: { 'x-request-id': id } })));
    await until(() => lines().length === 300);
    expect(lines().map((line) => line.replace(/\d+ ms$/, 'N ms'))).to.have.members(
      ids.flatMap((id) => [
        `${id}  app ${id} before`,
        `${id} ${id} app ${id} after`,
        `${id} ${id} http.access GET /${id} 200 N ms`,
      ]),
    );
  });

  it("keeps the scope in a POST's data and end listeners", async () => {
    usePattern('%X{requestId} %m%n', { loggers: '<Logger name="nest" level="off"/>' });
    const listening = signal();
    const url = await serve((incoming, response) => {
      incoming.on('data', (chunk) => log.info('data {}', String(chunk)));
      incoming.on('end', () => {
        log.info('end');
        response.end();
      });
      listening.resolve();
    });
    const headers = { 'x-request-id': 'post', 'content-type': 'application/octet-stream' };
    const outgoing = request(`${url}/upload`, { method: 'POST', agent: false, headers });
    outgoing.flushHeaders();
    await listening;
    await once(outgoing.end('late'), 'response');
    expect(lines().slice(0, 2)).to.eql(['post data late', 'post end']);
  });

  it('writes one access event for a request whose client left', async () => {
    usePattern('%p %X{requestId} %K{status_code} %K{aborted} %K{remote_host}%n', {
      loggers: '<Logger name="nest" level="off"/>',
    });
    const arrived = signal();
    const url = await serve((_, response) => arrived.resolve({ response }));
    const socket = sendRaw(url, 'GET /slow HTTP/1.1\r\nHost: a\r\nX-Request-Id: gone\r\n\r\n');
    const { response } = await arrived;
    socket.destroy();
    await once(response, 'close');
    response.end('too late');
    await nextTurn();
    expect(lines()).to.eql(['WARN gone 499 true 127.0.0.1']);
  });
}
