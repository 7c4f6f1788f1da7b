import { expect } from 'chai';
import { spawn } from 'node:child_process';
import { createSecretKey } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { Agent, createServer } from 'node:http';
import { PassThrough } from 'node:stream';
import { getLogger } from 'logwright';
import { causeChain } from '../../dist/message/errors.js';
import { toJson } from '../../dist/message/json.js';
import { snapshot } from '../../dist/message/snapshot.js';
import { stackTraceText } from '../../dist/message/stack-trace.js';
import { fileOf, read, xmlOf } from '../support/logging.mjs';
import { runScript } from '../support/process.mjs';

const data = (value) => JSON.parse(toJson(value));
const headings = (error, options) =>
  stackTraceText(error, options)
    .split('\n')
    .filter((line) => !/^ +(at|\.\.\.) /.test(line));

describe('a live handle', () => {
  it('is named at any depth', () => {
    const timer = setTimeout(() => undefined, 0);
    const child = spawn(process.execPath, ['-v'], { stdio: 'ignore' });
    const { port1 } = new MessageChannel();
    const handles = [
      new Agent(),
      createServer(),
      new PassThrough(),
      timer,
      child,
      port1,
      new ReadableStream(),
      process,
      getLogger('db'),
    ];
    const names = [
      'Agent',
      'Server',
      'PassThrough',
      'Timeout',
      'ChildProcess',
      'MessagePort',
      'ReadableStream',
      'process',
      'Logger db',
    ];
    for (const copy of [(value) => value, snapshot])
      expect(data(copy({ a: new Map([['b', handles]]) })).a.b).to.deep.equal(
        names.map((name) => `[${name}]`),
      );
    port1.close();
  });

  it('is not any object that emits events or can be closed', () => {
    class Ticket extends EventEmitter {
      id = 7;
      close() {}
    }
    expect(data(new Ticket())).to.deep.equal({ id: 7 });
  });
});

describe('an object without visible data', () => {
  it('says what it is', () => {
    const values = [
      new WeakRef({}),
      createSecretKey(Buffer.from('k')),
      new FormData(),
      [].values(),
      new Blob(['ab']),
      new AbortController(),
      {},
    ];
    expect(data(values)).to.deep.equal([
      '[WeakRef]',
      '[SecretKeyObject]',
      '[FormData]',
      '[Array Iterator]',
      { type: '', size: 2 },
      '[AbortController]',
      {},
    ]);
  });
});

describe('an error', () => {
  it('shows the properties that its toJSON gives, and keeps its own type, message and cause', () => {
    const error = Object.assign(new TypeError('outer', { cause: new Error('inner') }), { pin: 1 });
    error.toJSON = () => ({ message: 'other', type: 'auth', user: 'ann', unset: undefined });
    for (const each of [error, snapshot(error)]) {
      expect(headings(each)).to.deep.equal([
        'TypeError: outer',
        '    with _type=auth user=ann',
        'Caused by: Error: inner',
      ]);
      expect(data(each)).to.include({ type: 'TypeError', message: 'outer' }).and.not.have.property('pin');
    }
  });

  it('has the credentials masked in the client options that it carries, and nothing else', () => {
    const options = { host: 'db', password: 'x', headers: { Cookie: 'x', accept: 'a' } };
    const error = Object.assign(new Error('x'), { code: 'E', token: '}', url: 'pg://a:x@db', options });
    expect(data(error)).to.deep.include({
      code: 'E',
      token: '}',
      url: 'pg://[REDACTED]@db',
      options: { host: 'db', password: '[REDACTED]', headers: { Cookie: '[REDACTED]', accept: 'a' } },
    });
    expect(options.password).to.equal('x');
  });

  it('may give its cause by a method', () => {
    const inner = new Error('inner');
    const error = Object.assign(new Error('outer'), { cause: () => inner });
    expect(causeChain(error)).to.deep.equal([error, inner]);
    expect(headings(Object.assign(new Error('alone'), { cause() {} }))).to.deep.equal(['Error: alone']);
  });

  it('shows both errors of a SuppressedError', () => {
    const error = Object.assign(new Error('both'), {
      name: 'SuppressedError',
      error: new Error('close'),
      suppressed: 'full',
    });
    for (const each of [error, snapshot(error)])
      expect(headings(each).slice(1)).to.deep.equal(['    Thrown: Error: close', '    Suppressed: full']);
  });

  it('keeps the first line of each cause and member when its trace must be cut', () => {
    const big = (message, options) =>
      Object.assign(new Error(`${message}\n${'m'.repeat(3000)}`, options), { sql: 's'.repeat(20_000) });
    const error = new AggregateError([big('one'), big('two', { cause: big('three') })], 'many', {
      cause: big('root'),
    });
    for (const maxLength of [30_000, 16_384, 4000, 900]) {
      const text = stackTraceText(error, { maxLength });
      expect(text.length).to.be.at.most(maxLength);
      for (const line of [
        'AggregateError: many',
        'Error: one',
        'Error: two',
        'Caused by: Error: three',
        'Caused by: Error: root',
      ])
        expect(text).to.contain(line);
    }
  });
});

describe('an unhandled rejection whose reason is no Error', () => {
  it('is logged with that reason, and still ends the process', async () => {
    const xml = xmlOf(fileOf(), { attributes: 'logUncaught="true"' });
    const { code, stderr } = await runScript(
      `lw.configure({ xml: ${JSON.stringify(xml)} }); Promise.reject({ code: 'P116' });`,
    );
    expect(read()).to.equal('Unhandled rejection cause={"code":"P116"}\n');
    expect([code, stderr.includes('ERR_UNHANDLED_REJECTION')]).to.deep.equal([1, true]);
  });
});
