import { checkConfiguration, configure, statusLogger } from 'logwright';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** A configuration whose root sends to the appender `out`. `top` goes first within the root element. */
export function xmlOf(appenders, { level = 'trace', loggers = '', top = '', attributes = '' } = {}) {
  const root = `<Root level="${level}"><AppenderRef ref="out"/></Root>`;
  return `<Configuration ${attributes}>${top}<Appenders>${appenders}</Appenders><Loggers>${loggers}${root}</Loggers></Configuration>`;
}

/** A File appender that writes NAME.log. */
export function fileOf(pattern = '%m%n', { name = 'out', attributes = '', inside = '' } = {}) {
  return `<File name="${name}" fileName="${name}.log" ${attributes}>${inside}<PatternLayout><Pattern><![CDATA[${pattern}]]></Pattern></PatternLayout></File>`;
}

/** Sends everything to out.log in a pattern. */
export function usePattern(pattern, options) {
  configure({ xml: xmlOf(fileOf(pattern), options) });
}

/** Sends everything to out.log through a layout, given as XML. */
export function useLayout(layout, options) {
  configure({ xml: xmlOf(`<File name="out" fileName="out.log">${layout}</File>`, options) });
}

/** A file's text, or '' if there is no such file. */
export function read(file = 'out.log') {
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}

/** A file's complete lines. */
export function lines(file) {
  return read(file).split('\n').slice(0, -1);
}

/** The status messages at WARN and ERROR. */
export function complaints() {
  return statusLogger
    .entries()
    .filter(({ level }) => level === 'WARN' || level === 'ERROR')
    .map(({ message }) => message);
}

/** The problems of a text, as `line:column severity: message`. */
export function problemsOf(xml, options) {
  return checkConfiguration({ xml, ...options }).map(
    (each) => `${each.line}:${each.column} ${each.severity}: ${each.message}`,
  );
}

/** Makes `Date.now()` give a time, until the test ends. */
export function setClock(time) {
  const now = new Date(time).getTime();
  Date.now = () => now;
}

/** Waits for a condition, and gives its value. */
export async function until(condition, limit = 60_000) {
  for (const started = performance.now(); performance.now() - started < limit; await sleep(5)) {
    const value = await condition();
    if (value) return value;
  }
  throw new Error(`this never came true: ${condition}`);
}
