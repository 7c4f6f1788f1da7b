import { expect } from 'chai';
import { checkConfiguration, getLogger, getMarker } from 'logwright';
import { complaints, read, usePattern } from '../../support/logging.mjs';
import { logbackOf, written } from './logback-files.mjs';

const messagesOf = (className, inside) =>
  checkConfiguration({
    xml: logbackOf(`<appender name="out" class="${className}">${inside}</appender>`),
  }).map(({ severity, message }) => `${severity}: ${message}`);

describe("JHipster's CRLFLogConverter", () => {
  const top =
    '<conversionRule conversionWord="crlf" converterClass="com.acme.shop.config.CRLFLogConverter"/>';
  const call = (log) => log.info('a\r\nb\tc');

  it('replaces line breaks and tabs, in any package', () => {
    expect(written('%crlf(%m){red}%n', { top, call })).to.equal('a__b_c\n');
    expect(written('%crlf%n', { top, call })).to.equal('a__b_c\n');
  });

  it("colours them where Spring Boot's colours are on", () => {
    const properties = { 'spring.output.ansi.enabled': 'always' };
    expect(written('%crlf(%m){red}', { top, call: (log) => log.info('a\nb'), properties })).to.equal(
      'a\x1b[31m_\x1b[0;39mb',
    );
  });

  it('leaves the events that are marked as safe', () => {
    expect(written('%crlf(%m)', { top, call: (log) => log.info(getMarker('CRLF_SAFE'), 'a\nb') })).to.equal(
      'a\nb',
    );
  });
});

describe('a part of an appender that Node cannot use', () => {
  const TCP = 'net.logstash.logback.appender.LogstashTcpSocketAppender';
  const usual =
    '<destination>localhost:5000</destination><encoder class="net.logstash.logback.encoder.LogstashEncoder"/>';

  it('is a warning that names addDeliveryListener, for a listener', () => {
    const messages = messagesOf(TCP, `${usual}<listener class="com.acme.Alerts"/>`);
    expect(messages).to.have.length(1);
    expect(messages[0]).to.match(/^warning: .*com\.acme\.Alerts.*addDeliveryListener/);
  });

  it('is an error that advises no layout, for another class', () => {
    expect(messagesOf(TCP, `${usual}<gadget class="com.acme.Thing"/>`).join()).to.match(
      /^error: the Java class com\.acme\.Thing cannot run on Node, .* takes no <gadget>; remove it$/,
    );
  });

  it('is a warning, for an element inside a plain property', () => {
    const messages = messagesOf(TCP, `${usual}<keepAliveDuration><minutes>5</minutes></keepAliveDuration>`);
    expect(messages).to.have.length(1);
    expect(messages[0]).to.match(/^warning: <keepAliveDuration> takes text/);
  });
});

describe("Log4j's %style without a style", () => {
  it('writes its pattern, with a warning', () => {
    usePattern('%style{%p} %m');
    getLogger().info('hi');
    expect(read()).to.equal('INFO hi');
    expect(complaints().join()).to.contain('names no style');
  });
});
