// The examples and links of the generated pages are checked with those of the other pages, in examples.test.mjs.
import { expect } from 'chai';
import { EXAMPLES } from '../../dist/cli/schema/examples.js';
import { writeReference } from '../../dist/cli/schema/reference.js';
import { Vocabulary } from '../../dist/cli/schema/vocabulary.js';

const MAIN_KINDS = ['appender', 'layout', 'filter', 'enricher', 'service'];

/** These exist so that Java's files keep working. A new file uses another element, so they have no example. */
const JAVA_ONLY = `
  EvaluatorFilter MdcThresholdFilter LogstashUdpSocketAppender SocketAppender SSLSocketAppender
  LogstashSocketAppender SyslogAppender GelfUdpAppender GelfTcpAppender GelfTcpTlsAppender GelfHttpAppender
  OpenTelemetry SMTPAppender DBAppender LogstashEncoderLayout LoggingEventCompositeJsonLayout
  AccessEventCompositeJsonEncoder AccessEventCompositeJsonLayout LogstashAccessLayout LogbackJsonLayout
  Log4j1SyslogLayout Log4j1XmlLayout LogbackXmlLayout GelfEncoder Lambda Loki4jAppender
`.split(/\s+/);

describe('the element reference', () => {
  const vocabulary = new Vocabulary();

  it('has an example of each main element, in lib/cli/schema/examples.ts', () => {
    const main = vocabulary.terms.filter(
      ({ id, plugin }) => MAIN_KINDS.includes(plugin.kind) && !JAVA_ONLY.includes(id),
    );
    expect(main.map(({ id }) => id).filter((id) => !EXAMPLES.has(id))).to.eql([]);
    for (const [id, { xml }] of EXAMPLES) {
      const name = vocabulary.terms.find((term) => term.id === id)?.plugin.name;
      expect(xml, id).to.contain(`<${name}`);
    }
  });

  it('names every attribute in the entry of its element, and explains a shared one once', () => {
    const text = Object.values(writeReference(vocabulary, [], () => '# Guide')).join('');
    const entries = new Map(text.split(/^## /m).map((entry) => [entry.split('\n')[0], entry]));
    for (const { id, attributes } of vocabulary.terms)
      for (const [name] of attributes) expect(entries.get(id), id).to.contain(`\`${name}\``);
    expect(text.match(/^\| `ignoreExceptions`/gm)).to.have.length(1);
  });
});
