import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { fileOf, lines, xmlOf } from '../support/logging.mjs';
import { runScript } from '../support/process.mjs';

describe('an async function that rejects while an event is logged', () => {
  const uses = {
    'a lazy argument': ["log.info('a {}', lw.lazy(fail))"],
    'a lazy field': ["log.info('a', { b: { c: lw.lazy(fail) } })"],
    'the text': ['log.info(fail)'],
    'a serialiser for a key': ["lw.registerSerializer('b', fail); log.info('a', { b: 1 })"],
    'a serialiser for a class': ["lw.registerSerializer(Error, fail); log.info('a', new Error('b'))"],
    "a serialiser's test": ["lw.registerSerializer({ test: fail }, () => 1); log.info('a', { b: {} })"],
    toJSON: ["log.info('a', { b: { toJSON: fail } }); lw.MDC.run({ toJSON: fail }, () => {})"],
    toString: ["log.info('a {} ', { toString: fail }); log.info('a %s', { toString: fail })"],
    "an error's methods": ["log.info('a', Object.assign(new Error('b'), { toJSON: fail, cause: fail }))"],
    'an enricher': ["log.info('a')", '<FunctionEnricher function="fail"/>'],
    'a mask': ["log.info('a', { b: 1 })", '<Redaction><MaskRule keys="b" function="fail"/></Redaction>'],
    'a status listener': ["lw.statusLogger.addListener(fail); lw.statusLogger.warn('b'); log.info('a')"],
  };
  for (const [name, [source, top]] of Object.entries(uses)) {
    it(`is reported, and does not end the process, as ${name}`, async () => {
      writeFileSync('logging.xml', xmlOf(fileOf(), { top }));
      const fail = "const fail = async () => { throw new Error('no'); }; lw.registerObject('fail', fail);";
      const { code, stderr } = await runScript(fail + source);
      expect(code, stderr).to.equal(0);
      expect(stderr).to.match(/cannot be async|listener failed/);
      expect(lines()).to.not.eql([]);
    });
  }

  it('is not started by logging, if it is a query that runs when it is awaited', async () => {
    const { stdout } = await runScript(
      "log.info('a {}', lw.lazy(() => ({ then: () => console.log('RAN') })))",
    );
    expect(stdout).to.contain('then').and.not.contain('RAN');
  });

  for (const [kind, method] of Object.entries({ filter: 'decide', layout: 'format', enricher: 'enrich' }))
    it(`is refused when the file is read, as a plugin's ${method}`, async () => {
      const [top, inside] = kind === 'enricher' ? ['<Own/>', ''] : ['', '<Own/>'];
      writeFileSync('logging.xml', xmlOf(`<Console name="out">${inside}</Console>`, { top }));
      const create = `() => ({ async ${method}() { throw new Error('no'); } })`;
      const { code, stderr } = await runScript(
        `lw.registerPlugin(lw.definePlugin({ kind: '${kind}', name: 'Own', create: ${create} })); log.info('a')`,
      );
      expect(code, stderr).to.equal(0);
      expect(stderr).to.contain(`its ${method} method is async`);
    });
});
