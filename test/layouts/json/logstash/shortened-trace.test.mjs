import { expect } from 'chai';
import { definePlugin, registerPlugin } from 'logwright';
import { declined, errorAt, log } from '../json-records.mjs';
import { encoder, PACKAGE, parsedOf, textOf } from './encoders.mjs';

const CONVERTER = `${PACKAGE}.stacktrace.ShortenedThrowableConverter`;
const deep = errorAt('deep', ['A.a', 'B.b', 'Proxy.x', 'Proxy.y', 'C.c', 'D.d']);

async function traceOf(settings, error = deep) {
  const xml = encoder(
    'Logstash',
    `<throwableConverter class="${CONVERTER}">${settings}</throwableConverter>`,
  );
  return (await parsedOf(xml, () => log.error('failed', error))).stack_trace;
}

const outline = (trace) => trace.split('\n').map((line) => line.trim().replace(/^at | \(.*/g, ''));

describe('ShortenedThrowableConverter', () => {
  it('limits the frames of each error', async () => {
    expect(outline(await traceOf('<maxDepthPerThrowable>1</maxDepthPerThrowable>', declined()))).to.eql([
      'TypeError: declined',
      'Card.charge',
      '... 1 frames truncated',
      'Caused by: TypeError: reset',
      'Socket.read',
    ]);
  });

  it('limits the whole length', async () => {
    expect(await traceOf('<maxLength>12</maxLength>')).to.equal('TypeError...');
  });

  it("shortens the folders of a frame's path", async () => {
    expect(await traceOf('<shortenedClassNameLength>16</shortenedClassNameLength>')).to.contain(
      'at A.a (/s/s/lib/code.js:1:9)',
    );
  });

  it('leaves out runs of frames, and stops after one', async () => {
    expect(
      outline(await traceOf('<exclude>^Proxy\\.</exclude><truncateAfter>^C\\.c</truncateAfter>')),
    ).to.eql(['TypeError: deep', 'A.a', 'B.b', '... 2 frames excluded', 'C.c', '... 1 frames truncated']);
  });

  it('starts with the root cause, and shows the hash that stackHash gives', async () => {
    const trace = await traceOf(
      '<rootCauseFirst>true</rootCauseFirst><inlineHash>true</inlineHash>',
      declined(),
    );
    const { stack_hash } = await parsedOf(
      encoder('LoggingEventCompositeJson', '<providers><stackHash/></providers>'),
      () => log.error(declined()),
    );
    expect(trace)
      .to.match(/^<#[\da-f]{8}> TypeError: reset/)
      .and.contain(`Wrapped by: <#${stack_hash}> TypeError: declined`);
  });

  it('hides the trace of an event that an evaluator matches', async () => {
    const create = () => (event) => event.error.message === 'deep';
    const remove = registerPlugin(definePlugin({ kind: 'evaluator', name: 'com.shop.Expected', create }));
    try {
      const settings = '<evaluator class="com.shop.Expected"/>';
      expect(await traceOf(settings)).to.equal('');
      expect(await traceOf(settings, declined())).to.contain('Card.charge');
    } finally {
      remove();
    }
  });

  it('serves the stackTrace provider, which can write an array', async () => {
    const converter = `<throwableConverter class="${CONVERTER}"><maxDepthPerThrowable>0</maxDepthPerThrowable></throwableConverter>`;
    const providers = `<providers><stackTrace><writeAsArray>true</writeAsArray>${converter}</stackTrace></providers>`;
    expect(await parsedOf(encoder('LoggingEventCompositeJson', providers), () => log.error(deep))).to.eql({
      stack_trace: ['TypeError: deep', '    ... 6 frames truncated'],
    });
  });

  it('is a conversion word too', async () => {
    const rule = `<conversionRule conversionWord="stack" converterClass="${CONVERTER}"/>`;
    const text = await textOf(
      '<encoder><pattern>%m%n%stack{3,full,full,rootFirst,Proxy}</pattern></encoder>',
      () => log.error('failed', deep),
      rule,
    );
    expect(outline(text)).to.eql([
      'failed',
      'TypeError: deep',
      'A.a',
      'B.b',
      '... 2 frames excluded',
      'C.c',
      '... 1 frames truncated',
      '',
    ]);
  });
});
