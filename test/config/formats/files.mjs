import { checkConfiguration, configure, getLogger, shutdown } from 'logwright';
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { lines } from '../../support/logging.mjs';

/** Writes files, given by their paths. The lines of each text lose the indentation of its first line. */
export function write(files) {
  for (const [path, text] of Object.entries(files)) {
    const indent = /^\n( *)/.exec(text)?.[1] ?? '';
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text.replace(/^\n/, '').replace(new RegExp(`^${indent}`, 'gm'), ''));
  }
}

/** The problems of a file, as `name:line:column severity: message`. */
export function problemsIn(file, options) {
  return checkConfiguration({ file, ...options }).map(
    (each) => `${basename(each.file)}:${each.line}:${each.column} ${each.severity}: ${each.message}`,
  );
}

/** Logs at DEBUG, INFO and WARN on `shop` and on `shop.db`. */
export function logSamples() {
  for (const name of ['shop', 'shop.db'])
    for (const level of ['debug', 'info', 'warn']) getLogger(name)[level]('m');
}

/** Runs a configuration, and gives the lines of out.log. */
export async function run(options, log = logSamples) {
  configure(typeof options === 'string' ? { file: options } : options);
  log();
  await shutdown();
  return lines();
}
