import { readdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { keyFile } from '../../../appenders/network/certificates.mjs';
import { startDatagramServer, startStreamServer } from '../../../appenders/network/servers.mjs';
import { lines, until } from '../../../support/logging.mjs';
import { start } from '../../../support/process.mjs';
import { fromConda } from '../../support/daemon.mjs';

const unpacked = (path) => fromConda(`syslog-ng/${path}`);

function configuration(version, source, protocol, port) {
  const tls = `tls(key-file("${keyFile('server.key')}") cert-file("${keyFile('server.pem')}") ca-file("${keyFile('ca.pem')}"))`;
  const options = [
    `ip("127.0.0.1") port(${port}) transport("${protocol.toLowerCase()}")`,
    protocol === 'TLS' ? tls : '',
    source === 'network' ? 'flags(syslog-protocol)' : '',
  ];
  const json = '$(format-json level=$LEVEL app=$PROGRAM user=${.SDATA.mdc@32473.user} msg=$MSG)\\n';
  return `@version: ${version}
    options { use-dns(no); dns-cache(no); };
    log {
      source { ${source}(${options.join(' ')}); };
      destination { file("${resolve('parsed.json')}" template("${json}")); };
    };`;
}

/**
 * Starts syslog-ng in the working directory, with its default limits and one source: `syslog` or `network`.
 * `records()` gives what it parsed.
 */
export async function startSyslogNg(source, protocol) {
  const placeholder = await (protocol === 'UDP' ? startDatagramServer() : startStreamServer());
  const { port } = placeholder;
  await placeholder.close();
  const version = readdirSync(unpacked('usr/lib/syslog-ng')).find((name) => /^\d/.test(name));
  const libraries = ['lib', 'usr/lib'].flatMap((lib) =>
    readdirSync(unpacked(lib)).map((name) => unpacked(`${lib}/${name}`)),
  );
  writeFileSync('syslog-ng.conf', configuration(version, source, protocol, port));
  const { child, done, output } = start('env', [
    `LD_LIBRARY_PATH=${libraries.join(':')}`,
    unpacked('usr/sbin/syslog-ng'),
    ...['-F', '-e', '--no-caps', `--module-path=${unpacked(`usr/lib/syslog-ng/${version}`)}`],
    ...[
      '-f',
      resolve('syslog-ng.conf'),
      '-R',
      resolve('persist'),
      '-p',
      resolve('pid'),
      '-c',
      resolve('control'),
    ],
  ]);
  const close = () => (child.kill('SIGKILL'), done);
  await until(() => output.stderr.includes('starting up')).catch(async () => {
    await close();
    throw new Error(`syslog-ng did not start: ${output.stderr}`);
  });
  return { port, records: () => lines('parsed.json').map((line) => JSON.parse(line)), close };
}
