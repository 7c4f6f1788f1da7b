import { expect } from 'chai';
import { getLogger, registerSerializer } from 'logwright';
import { EventEmitter } from 'node:events';
import { open } from 'node:fs/promises';
import { Stream } from 'node:stream';
import { parse } from 'node:url';
import { toJson } from '../../dist/message/json.js';
import { snapshot } from '../../dist/message/snapshot.js';
import { stackTraceText } from '../../dist/message/stack-trace.js';
import { lines, usePattern } from '../support/logging.mjs';

const log = getLogger('app');
const data = (value) => JSON.parse(toJson(value));
const errorWith = (properties) => Object.assign(new Error('failed'), properties);

/** An instance of a class that has these methods, and a password among its options, as drivers' objects do. */
function driverObject(...methods) {
  class Driver extends EventEmitter {
    options = { password: 's3cr3t' };
  }
  for (const name of methods) Driver.prototype[name] = () => undefined;
  return new Driver();
}

describe('unusual values', () => {
  for (const [way, top] of [
    ['', ''],
    [' under redaction', '<Redaction keys="password"/>'],
  ]) {
    it(`keeps the event of a revoked proxy${way}`, () => {
      usePattern('%m%n', { top });
      const { proxy, revoke } = Proxy.revocable({}, {});
      revoke();
      log.info('a %s', proxy);
      log.info('b {}', proxy);
      log.info('c', { proxy });
      expect(lines()).to.eql(['a [Unreadable]', 'b [Unreadable]', 'c proxy=[Unreadable]']);
    });

    it(`reads a proxy that throws for the keys that it lacks${way}`, () => {
      usePattern('%m%n', { top });
      const get = (target, key) => (key in target ? target[key] : expect.fail('unknown setting'));
      const settings = new Proxy({ port: 80 }, { get });
      log.info('a', settings);
      log.info('b', { settings });
      expect(lines()).to.eql(['a port=80', 'b settings={"port":80}']);
    });
  }

  it('names file handles, sessions, mail transports, pipelines and cursors', async () => {
    const file = await open(import.meta.filename);
    expect(data(file)).to.equal('[FileHandle]');
    await file.close();
    for (const methods of [
      ['startTransaction', 'commitTransaction'],
      ['sendMail', 'use'],
      ['sendCommand'],
      ['stream', 'close'],
    ])
      expect(data(driverObject(...methods))).to.equal('[Driver]');
    expect(data(driverObject('close'))).to.have.property('options');
  });

  it("masks the credentials in what a live handle's toJSON gives", () => {
    class Reply extends Stream {
      toJSON() {
        return { status: 422, req: { headers: { cookie: 'a', accept: 'b' }, data: { password: 'c' } } };
      }
    }
    expect(data(new Reply())).to.eql({
      status: 422,
      req: { headers: { cookie: '[REDACTED]', accept: 'b' }, data: { password: '[REDACTED]' } },
    });
  });

  it('masks the result of url.parse', () => {
    expect(data(parse('http://ann:s3cr3t@shop.example/a?token=s3cr3t&page=2'))).to.equal(
      'http://[REDACTED]@shop.example/a?token=[REDACTED]&page=2',
    );
  });

  it("masks a URL in any of an error's properties, also one that is invalid", () => {
    for (const input of ['postgres://ann:s3cr3t@bad host/a', 'postgres://ann:s3#cr/3t@db/a'])
      expect(data(errorWith({ input })).input).to.match(/^postgres:\/\/\[REDACTED]@[a-z ]+\/a$/);
    const input = 'http://shop.example:80/users/ann@shop.example';
    expect(data(errorWith({ input })).input).to.equal(input);
  });

  it("keeps an error's own `type` and `errors` beside its class", () => {
    const error = errorWith({ type: 'entity.too.large', errors: [{ path: 'email' }] });
    for (const value of [error, snapshot(error)])
      expect(data(value)).to.deep.include({
        type: 'Error',
        _type: 'entity.too.large',
        errors: [{ path: 'email' }],
      });
  });

  it("leaves out an error's properties that are not set", () => {
    expect(stackTraceText(errorWith({ code: '57P01', hint: undefined }))).to.match(/with code=57P01$/);
  });

  it("does not give null to a key's serialiser", () => {
    usePattern('%m%n');
    const remove = registerSerializer('user', (user) => user.id);
    log.info('a', { user: null });
    remove();
    expect(lines()).to.eql(['a user=null']);
  });
});
