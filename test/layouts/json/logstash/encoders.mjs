import { configure, shutdown } from 'logwright';
import { rmSync } from 'node:fs';
import { read } from '../../../support/logging.mjs';
import { log } from '../json-records.mjs';

export const PACKAGE = 'net.logstash.logback';

/** A Logback file that writes out.log through an encoder. `top` comes before the appender. */
export function logbackXml(encoder, top = '') {
  const appender = `<appender name="out" class="ch.qos.logback.core.FileAppender"><file>out.log</file>${encoder}</appender>`;
  return `<configuration>${top}${appender}<root level="trace"><appender-ref ref="out"/></root></configuration>`;
}

/** One of the library's encoders, as a Logback file names it. */
export const encoder = (stem, inside = '') =>
  `<encoder class="${PACKAGE}.encoder.${stem}Encoder">${inside}</encoder>`;

/** What a Logback file with this encoder writes for some calls. */
export async function textOf(encoderXml, call = () => log.info('hello'), top = '') {
  rmSync('out.log', { force: true });
  configure({ xml: logbackXml(encoderXml, top) });
  await call();
  await shutdown();
  return read();
}

/** The same, for one record, parsed. */
export async function parsedOf(...args) {
  return JSON.parse(await textOf(...args));
}

/** A composite encoder in a native file. */
export const composite = (providers, more = '') =>
  `<LoggingEventCompositeJsonEncoder><providers>${providers}</providers>${more}</LoggingEventCompositeJsonEncoder>`;
