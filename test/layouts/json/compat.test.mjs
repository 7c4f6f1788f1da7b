import { expect } from 'chai';
import { getMarker, MDC } from 'logwright';
import { setClock } from '../../support/logging.mjs';
import { parsedOf, textOf } from './logstash/encoders.mjs';
import { declined, log, recordOf, TIME } from './json-records.mjs';

const busy = () => MDC.run({ rank: 3 }, () => log.info(getMarker('AUDIT'), 'Order {}', 7, { id: 7 }));

describe("Logback's JsonEncoder", () => {
  const jsonEncoder = (inside = '') =>
    `<encoder class="ch.qos.logback.classic.encoder.JsonEncoder">${inside}</encoder>`;
  beforeEach(() => setClock(TIME));

  it('writes the template and its arguments, with the fields as pairs', async () => {
    const text = await textOf(jsonEncoder(), busy, '<property scope="context" name="team" value="core"/>');
    expect(text.replace(/"birthdate":\d{13}/, '"birthdate":0')).to.equal(
      '{"sequenceNumber":0,"timestamp":1710000245067,"nanoseconds":67000000,"level":"INFO","threadName":"main",' +
        '"loggerName":"shop.orders","context":{"name":"default","birthdate":0,"properties":{"team":"core"}},' +
        '"markers": ["AUDIT"],"mdc": {"rank":"3"},"kvpList": [{"id":"7"}],"message":"Order {}","arguments": ["7"],"throwable":null}\n',
    );
  });

  it('writes an error step by step, and not as an argument', async () => {
    const record = await parsedOf(jsonEncoder(), () => log.error('failed', declined()));
    expect(record).not.to.have.any.keys('arguments', 'markers', 'kvpList');
    expect(record.throwable.cause).to.eql({
      className: 'TypeError',
      message: 'reset',
      stepArray: [{ className: 'Socket', methodName: 'read', fileName: 'code.js', lineNumber: 1 }],
    });
  });

  it('has a switch for each member', async () => {
    const off =
      'SequenceNumber Timestamp Nanoseconds Level ThreadName LoggerName Context Markers MDC KVPList Message Arguments Throwable';
    const switches = off
      .split(' ')
      .map((name) => `<with${name}>false</with${name}>`)
      .join('');
    const xml = jsonEncoder(`${switches}<withFormattedMessage>true</withFormattedMessage>`);
    expect(await parsedOf(xml, busy)).to.eql({ formattedMessage: 'Order 7' });
  });
});

describe("logback-contrib's JsonLayout", () => {
  const layout = (inside = '') =>
    `<layout class="ch.qos.logback.contrib.json.classic.JsonLayout">${inside}</layout>`;
  beforeEach(() => setClock(TIME));

  it('writes its members, and then the fields', async () => {
    expect(await textOf(layout(), busy)).to.equal(
      '{"timestamp":"1710000245067","level":"INFO","thread":"main","mdc":{"rank":"3"},"logger":"shop.orders","message":"Order 7","context":"default","id":7}',
    );
  });

  it('takes a date pattern, switches, and a formatter that indents', async () => {
    const formatter =
      '<jsonFormatter class="ch.qos.logback.contrib.jackson.JacksonJsonFormatter"><prettyPrint>true</prettyPrint></jsonFormatter>';
    const time =
      '<timestampFormat>HH:mmX</timestampFormat><timestampFormatTimezoneId>Etc/UTC</timestampFormatTimezoneId>';
    const switches =
      '<appendLineSeparator>true</appendLineSeparator><includeMessage>true</includeMessage><includeLevel>false</includeLevel>';
    expect(await textOf(layout(formatter + time + switches), busy)).to.match(
      /^\{\n {2}"timestamp" : "16:04Z",\n {2}"thread"[^]*"raw-message" : "Order \{\}"[^]*\n\}\n$/,
    );
  });
});

describe("Elastic's EcsLayout", () => {
  beforeEach(() => setClock(TIME));

  it('names the service, and shows markers and additional fields', async () => {
    const settings = '<serviceName>shop</serviceName><includeMarkers>true</includeMarkers>';
    const field = '<additionalField><key>team</key><value>core</value></additionalField>';
    expect(
      await parsedOf(
        `<encoder class="co.elastic.logging.logback.EcsEncoder">${settings}${field}</encoder>`,
        busy,
      ),
    ).to.eql({
      '@timestamp': '2024-03-09T16:04:05.067Z',
      'log.level': 'INFO',
      message: 'Order 7',
      'ecs.version': '1.2.0',
      tags: ['AUDIT'],
      'service.name': 'shop',
      'event.dataset': 'shop',
      'process.thread.name': 'main',
      'log.logger': 'shop.orders',
      team: 'core',
      rank: '3',
      id: 7,
    });
  });

  it('shows the origin, and a stack trace as an array', () => {
    const record = recordOf('<EcsLayout includeOrigin="true" stackTraceAsArray="true"/>', () =>
      log.error(declined()),
    );
    expect(record.log.origin.file.name).to.equal('compat.test.mjs');
    expect(record['error.stack_trace']).to.include('Caused by: TypeError: reset');
  });
});

describe("Spring Boot's structured formats", () => {
  const inFormat = (format, call = busy) =>
    parsedOf(
      `<encoder class="org.springframework.boot.logging.logback.StructuredLogEncoder"><format>${format}</format></encoder>`,
      call,
    );
  beforeEach(() => {
    setClock(TIME);
    Object.assign(process.env, {
      SPRING_APPLICATION_NAME: 'shop',
      LOGGING_STRUCTURED_ECS_SERVICE_VERSION: '2',
    });
  });

  it('write ECS with nested objects', async () => {
    expect(await inFormat('ecs')).to.eql({
      '@timestamp': '2024-03-09T16:04:05.067Z',
      log: { level: 'INFO', logger: 'shop.orders' },
      process: { pid: process.pid, thread: { name: 'main' } },
      service: { name: 'shop', version: '2' },
      message: 'Order 7',
      rank: '3',
      id: 7,
      tags: ['AUDIT'],
      ecs: { version: '8.11' },
    });
    expect((await inFormat('ecs', () => log.error(declined()))).error).to.have.keys(
      'type',
      'message',
      'stack_trace',
    );
  });

  it('write GELF, with the application as the host', async () => {
    expect(await inFormat('gelf')).to.include({
      short_message: 'Order 7',
      level: 6,
      _level_name: 'INFO',
      host: 'shop',
      _id_: 7,
    });
  });

  it("write what LogstashEncoder writes for Logstash's format", async () => {
    const call = () =>
      MDC.run({ user: 'ann' }, () => log.error(getMarker('AUDIT'), 'x', { id: 7 }, declined()));
    expect(await inFormat('logstash', call)).to.eql(recordOf('<LogstashEncoder/>', call));
  });
});
