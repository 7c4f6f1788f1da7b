import { expect } from 'chai';
import { writeFileSync } from 'node:fs';
import { fileOf, xmlOf } from '../support/logging.mjs';
import { runScript } from '../support/process.mjs';

describe('what the status logger says at start', () => {
  it('names an undefined token, and advises no default for it', async () => {
    const top = '<Redaction keys="*token"/><Admin port="0" token="${env:ADMIN_TOKEN}"/>';
    writeFileSync('logging.xml', xmlOf(fileOf(), { top }));
    const { stderr } = await runScript('log.info("a")');
    expect(stderr).to.not.match(/REDACTED|default/);
    expect(stderr).to.match(/WARN.*\$\{env:ADMIN_TOKEN\} is not defined.*; define it\n/);
  });

  it('reports an invalid setting once', async () => {
    writeFileSync('logging.xml', xmlOf(fileOf()));
    const { stderr } = await runScript('log.info("a"); lw.reload()', {
      env: { LOG4J_STATUS_ENTRIES: 'many' },
    });
    expect(stderr.match(/LOG4J_STATUS_ENTRIES is ignored/g)).to.have.length(1);
  });
});
