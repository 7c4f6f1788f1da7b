import { expect } from 'chai';
import fc from 'fast-check';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { load } from 'js-yaml';
import { getLogger, getMarker, MDC, shutdown } from 'logwright';
import { troublesomeFields, troublesomeText } from '../../support/arbitraries.mjs';
import { problemsOf, read, setClock, useLayout, xmlOf } from '../../support/logging.mjs';
import { captureRecords } from '../../support/records.mjs';

const log = getLogger('app');
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
});

function readXml(text) {
  expect(XMLValidator.validate(text)).to.equal(true);
  expect(text.match(NOT_XML)).to.equal(null);
  return parser.parse(text);
}

/** Logs events made of any text and values, and gives `check` each record with its message. */
function forAnyEvent(layout, check) {
  const records = captureRecords(layout);
  fc.assert(
    fc.property(troublesomeText, troublesomeFields, troublesomeFields, (text, mdc, fields) => {
      const error = Object.assign(new Error(text, { cause: text }), { details: fields });
      MDC.run(mdc, () => log.child(fields).error(getMarker(text), '{}', text, error));
      check(records.pop(), text.toWellFormed());
    }),
    { seed: 1998, numRuns: 150 },
  );
}

function nestedError() {
  const error = new AggregateError([new TypeError('first'), 'second'], 'both', {
    cause: new RangeError('root'),
  });
  error.cause.cause = error;
  return Object.assign(error, { code: 'E_BOTH' });
}

describe('XmlLayout', () => {
  it('is well-formed for any event, and keeps the message', () => {
    forAnyEvent('<XmlLayout properties="true" locationInfo="true"/>', (record, text) =>
      expect(readXml(record).Event.Message).to.equal(text.replace(NOT_XML, '\ufffd')),
    );
  });

  it('makes a complete file one document', async () => {
    useLayout('<XmlLayout complete="true"><KeyValuePair key="user" value="$${ctx:user}"/></XmlLayout>');
    for (const user of ['ann', '<bob>']) MDC.run({ user }, () => log.info('paid', { id: 7 }));
    await shutdown();
    const events = readXml(read()).Events.Event;
    expect(events.map(({ user }) => user)).to.eql(['ann', '<bob>']);
    expect(events[0].Fields.item).to.eql({ key: 'id', value: '7' });
  });

  it('shows causes, members and properties, and ends a cycle', () => {
    const records = captureRecords('<XmlLayout compact="true"/>');
    log.error(nestedError());
    const { Thrown } = readXml(records[0]).Event;
    expect(Thrown.Properties.item).to.eql({ key: 'code', value: 'E_BOTH' });
    expect(Thrown.Suppressed.SuppressedItem.map(({ message }) => message)).to.eql(['first', 'second']);
    expect(Thrown.Cause.ExtendedStackTrace.ExtendedStackTraceItem[0]).to.include({ method: 'nestedError' });
    expect(Thrown.Cause.Cause).to.include({ message: 'both' }).and.not.have.property('Cause');
  });

  it('refuses a key that cannot name an element', () => {
    const xml = xmlOf('<Console name="out"><XmlLayout><KeyValuePair key="a b"/></XmlLayout></Console>');
    expect(problemsOf(xml).join()).to.include('the key "a b" cannot name an element');
  });
});

for (const name of ['Log4j1XmlLayout', 'LogbackXmlLayout']) {
  describe(name, () => {
    it('is well-formed for any event', () => {
      forAnyEvent(`<${name} properties="true" locationInfo="true"/>`, (record) =>
        expect(readXml(record)['log4j:event']).to.include({ level: 'ERROR', logger: 'app' }),
      );
    });
  });
}

describe('YamlLayout', () => {
  it('is read back for any event', () => {
    forAnyEvent('<YamlLayout properties="true" locationInfo="true"/>', (record, text) => {
      const { message, marker, thrown } = load(record);
      expect([message, marker.name, thrown.message]).to.eql([text, text, text]);
    });
  });

  it('keeps the structure of fields, under keys of any length, and its own keys to itself', () => {
    const records = captureRecords('<YamlLayout><KeyValuePair key="level" value="forged"/></YamlLayout>');
    const fields = { order: { items: [1, null] }, ['k'.repeat(2000)]: 1, null: 2 };
    log.info('paid', fields);
    expect(load(records[0])).to.deep.include({ level: 'INFO', fields });
  });

  it('writes the whole chain as one text when asked', () => {
    const records = captureRecords('<YamlLayout stacktraceAsString="true"/>');
    log.error(nestedError());
    expect(load(records[0]).thrown.extendedStackTrace).to.match(
      /both[^]*first[^]*Caused by: RangeError: root/,
    );
  });
});

describe('a file that a later run appends to', () => {
  for (const [layout, open, close] of [
    ['<XmlLayout complete="true"/>', '<Events', '</Events>'],
    ['<HtmlLayout/>', '<table>', '</table>'],
  ]) {
    it(`stays one document under ${layout}`, async () => {
      for (const run of ['first', 'second']) {
        useLayout(layout);
        log.info(run);
        await shutdown();
      }
      expect(read().match(new RegExp(`${open}|first|second|${close}`, 'g'))).to.eql([
        open,
        'first',
        'second',
        close,
      ]);
    });
  }
});

describe('HtmlLayout', () => {
  it("accepts Logback's cssBuilder", () => {
    const xml = `<configuration><appender name="out" class="ch.qos.logback.core.ConsoleAppender">
      <layout class="ch.qos.logback.classic.html.HTMLLayout">
        <cssBuilder class="ch.qos.logback.classic.html.UrlCssBuilder"><url>log.css</url></cssBuilder>
      </layout></appender><root/></configuration>`;
    expect(problemsOf(xml)).to.deep.equal([]);
  });

  it('lets no logged text become markup', () => {
    forAnyEvent('<HtmlLayout locationInfo="true"/>', (record) =>
      expect(record.replace(/<\/?t[rd]( (class|colspan)="[\w ]+")?>/g, '')).to.not.match(/[<>"']/),
    );
  });

  it('writes a whole page', async () => {
    useLayout('<HtmlLayout title="&lt;Shop>" datePattern="HH:mm" timezone="GMT+2"/>');
    setClock(0);
    MDC.run({ user: 'ann' }, () => getLogger().warn('paid', { id: 7 }));
    await shutdown();
    expect(read())
      .to.match(/^<!DOCTYPE html>[^]*<title>&lt;Shop&gt;<\/title>[^]*<\/html>\n$/)
      .and.include(
        '<tr class="warn"><td>02:00</td><td>main</td><td>WARN</td><td>root</td><td>paid id=7</td></tr>',
      )
      .and.include('MDC: {user=ann}');
  });

  it('makes a column of each conversion in a pattern', () => {
    useLayout('<HtmlLayout pattern="%level %X{user}%msg%n"/>');
    MDC.run({ user: 'ann' }, () => log.info('paid'));
    expect(read()).to.include(
      '<tr><th>Level</th><th>X</th><th>Msg</th></tr>\n<tr class="info"><td>INFO</td><td>ann</td><td>paid</td></tr>\n',
    );
  });

  it('refuses a font that would leave the style sheet', () => {
    const xml = xmlOf('<Console name="out"><HtmlLayout fontName="a&lt;/style>"/></Console>');
    expect(problemsOf(xml).join()).to.include('is not a list of fonts');
  });
});

describe('MessageLayout', () => {
  it('writes the message and its fields, and nothing else', () => {
    const records = captureRecords('<MessageLayout/>');
    log.info('paid {}', 9, { id: 7 });
    expect(records).to.eql(['paid 9 id=7']);
  });
});
