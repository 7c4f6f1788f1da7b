import { expect } from 'chai';
import { checkConfiguration, configure, getLogger, MDC } from 'logwright';
import { complaints, fileOf, lines, setClock, xmlOf } from '../../support/logging.mjs';
import { appenderOf, logbackOf, written } from './logback-files.mjs';

const log = getLogger('shop.orders');
const BASE = '<include resource="org/springframework/boot/logging/logback/base.xml"/>';
const messagesOf = (xml) => checkConfiguration({ xml }).map(({ message }) => message);

/** Loads a file, and expects that it writes an event with just one warning. */
function expectRunsWith(xml, expected) {
  configure({ xml });
  log.info('x');
  expect(lines()).to.eql(['x']);
  expect(complaints()).to.have.length(1);
  expect(complaints()[0]).to.contain('warning: ').and.contain(expected);
}

describe('a habit of Logback files', () => {
  const within = (inside) => appenderOf('%m%n', { inside });
  const beside = (other) => appenderOf() + other;
  const threshold = (inside) =>
    `<filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>INFO</level>${inside}</filter>`;

  for (const [body, expected] of [
    [within(threshold('<onMatch>DENY</onMatch>')), 'use a LevelFilter'],
    [within('<Encoding>UTF-8</Encoding>'), 'the <charset> of an <encoder>'],
    [within('<param name="Threshold" value="ERROR"/>'), 'of the class ThresholdFilter'],
    [within('<rollingPolicy/>'), 'only a RollingFileAppender rolls'],
    [beside(`<logger name="shop">${threshold('')}</logger>`), 'move it directly into an <appender>'],
    [beside('<category name="shop"><priority value="off"/></category>'), 'write <logger'],
    [`<properties><property name="m" value="%m"/></properties>${appenderOf('${m}%n')}`, 'used all the same'],
    [appenderOf('%replace(%highlight{%p}){".+", ""}%m%n'), 'write %highlight(%p)'],
    [
      beside('<logger name="shop" level="WARNING"/>'),
      'DEBUG is used, as "WARNING" is not a level in Logback',
    ],
    [beside('<appender name="kept" class="ch.qos.logback.core.read.ListAppender"/>'), 'are discarded'],
    [
      beside(
        '<appender name="kept" class="ch.qos.logback.core.read.CyclicBufferAppender"><MaxSize>9</MaxSize></appender>',
      ),
      'only Java code can read',
    ],
    [
      beside(
        '<appender name="q" class="ch.qos.logback.classic.AsyncAppender"><queueSize>100000000</queueSize><appender-ref ref="out"/></appender>',
      ),
      'holds at most 16777216',
    ],
  ]) {
    it(`is a warning, and the file runs: ${expected}`, () => expectRunsWith(logbackOf(body), expected));
  }

  it("overrides the loggers of Spring Boot's files without a warning, but not its own", () => {
    const root = '<root level="DEBUG"/>';
    const check = (body) =>
      checkConfiguration({ xml: `<configuration>${body}</configuration>`, logbackVersion: '1.5' });
    expect(check(BASE + root)).to.eql([]);
    expect(check(BASE + root + root)).to.have.length(1);
  });

  it('overrides a logger under a profile without a warning', () => {
    const body =
      '<logger name="shop" level="WARN"/><springProfile name="dev"><logger name="shop" level="INFO"/></springProfile>';
    configure({ xml: logbackOf(appenderOf() + body), profiles: 'dev' });
    log.info('x');
    expect(lines()).to.eql(['x']);
    expect(complaints()).to.eql([]);
  });

  it("colours the level as the Play Framework's converter does", () => {
    const top = '<conversionRule conversionWord="tint" converterClass="play.api.Logger$ColoredLevel"/>';
    expect(written('%tint %m', { top })).to.equal('[\x1b[37minfo\x1b[0m] hi');
    expect(written('%tint', { top, properties: { 'sbt.log.noformat': 'true' } })).to.equal('[info]');
  });

  it("reads a date's letters as the JDK does, and not as Log4j does", () => {
    setClock('2024-03-09T17:04:05.067Z');
    expect(written(`%d{HH:mmZZ'ZZ', GMT+2}`)).to.equal('19:04+0200ZZ');
    expect(written('%d{ABSOLUTE, UTC}')).to.equal('2024-03-09 17:04:05,067');
    expect(complaints().join()).to.contain("ABSOLUTE is a format of Log4j's");
  });

  describe('with two dates in a fileNamePattern', () => {
    const rolling = (pattern) =>
      logbackOf(`<appender name="out" class="ch.qos.logback.core.rolling.RollingFileAppender">
        <file>out.log</file><encoder><pattern>%m%n</pattern></encoder>
        <rollingPolicy class="ch.qos.logback.core.rolling.TimeBasedRollingPolicy">
          <fileNamePattern>${pattern}</fileNamePattern></rollingPolicy></appender>`);

    function logOnTwoDays(pattern) {
      setClock('2024-03-09T12:00Z');
      configure({ xml: rolling(pattern) });
      log.info('first');
      setClock('2024-03-12T12:00Z');
      log.info('second');
    }

    it('rolls by the first, and says so', () => {
      logOnTwoDays('%d{yyyy-MM}/out.%d.log');
      expect(lines()).to.eql(['first', 'second']);
      expect(complaints().join()).to.contain('roll each month').and.contain('%d{yyyy-MM, aux}');
    });

    it('rolls by the second where the first is aux', () => {
      logOnTwoDays('%d{yyyy-MM, aux}/out.%d.log');
      expect(lines()).to.eql(['second']);
      expect(complaints()).to.eql([]);
    });
  });

  it('asks the MDC by its class in an evaluator', () => {
    const filter = `<filter class="ch.qos.logback.core.filter.EvaluatorFilter"><onMatch>DENY</onMatch>
      <evaluator><expression>org.slf4j.MDC.get("user") == null</expression></evaluator></filter>`;
    configure({ xml: logbackOf(within(filter)) });
    log.info('nobody');
    MDC.run({ user: 'ann' }, () => log.info('somebody'));
    expect(lines()).to.eql(['somebody']);
  });

  it("names HTMLLayout's usual renderer of errors", () => {
    const layout = `<layout class="ch.qos.logback.classic.html.HTMLLayout">
      <throwableRenderer class="ch.qos.logback.classic.html.DefaultThrowableRenderer"/></layout>`;
    const appender = `<appender name="out" class="ch.qos.logback.core.ConsoleAppender">${layout}</appender>`;
    expect(messagesOf(logbackOf(appender))).to.eql([]);
  });
});

describe('a habit of Log4j files', () => {
  const rolling = `<RollingFile name="out" fileName="out.log" filePattern="out.%i.log"><SizeBasedTriggeringPolicy/>
    <DefaultRolloverStrategy><IfLastModified age="7d"/></DefaultRolloverStrategy></RollingFile>`;

  for (const [xml, expected] of [
    [xmlOf(fileOf('%m%n', { inside: '<param name="Threshold" value="OFF"/>' })), 'as an attribute'],
    [xmlOf(fileOf(), { loggers: '<Logger name="shop"><priority value="off"/></Logger>' }), 'write level='],
    [xmlOf(fileOf(), { top: '<Logger name="shop" level="off"/>' }), 'move it into <Loggers>'],
    [xmlOf(`${fileOf()}<ThresholdFilter level="error"/>`), 'move it directly into an appender'],
    [xmlOf(rolling), 'move it into a <Delete>'],
  ]) {
    it(`is a warning, and the file runs: ${expected}`, () => expectRunsWith(xml, expected));
  }

  it('puts off a lookup in a file pattern without a warning', () => {
    const dated = rolling.replace('out.%i', () => '$${date:yyyy-MM}/out.%i').replace(/<If.*?>/, '');
    expect(messagesOf(xmlOf(dated))).to.eql([]);
  });

  it('stays an error where the misplaced filter may have been hiding secrets', () => {
    expect(() => configure({ xml: xmlOf(`${fileOf()}<RegexFilter regex=".*pin.*"/>`) })).to.throw(
      'RegexFilter',
    );
  });
});
