import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { keyFile } from '../../../appenders/network/certificates.mjs';
import { startDatagramServer, startStreamServer } from '../../../appenders/network/servers.mjs';
import { lines, read, until } from '../../../support/logging.mjs';
import { start } from '../../../support/process.mjs';

const FIELDS = [
  'syslogfacility-text',
  'syslogseverity-text',
  'protocol-version',
  'hostname',
  'app-name',
  'procid',
  'msgid',
  'msg',
];

const INPUTS = {
  UDP: (port) => `module(load="imudp") input(type="imudp" address="127.0.0.1" port="${port}" ruleset="test")`,
  TCP: (port, driver = '') =>
    `module(load="imtcp" ${driver}) input(type="imtcp" address="127.0.0.1" port="${port}" ruleset="test")`,
  TLS: (port) =>
    INPUTS.TCP(
      port,
      'StreamDriver.Name="gtls" StreamDriver.Mode="1" StreamDriver.AuthMode="x509/name" PermittedPeer="client.test"',
    ),
};

function configuration(protocol, port, limits) {
  const members = [
    ...FIELDS.map((name) => `property(name="${name}" outname="${name}" format="jsonf")`),
    'property(name="timereported" outname="time" dateFormat="rfc3339" format="jsonf")',
    'property(name="$!rfc5424-sd" outname="data" format="jsonf")',
  ];
  return `
    global(workDirectory="${resolve()}" ${limits} processInternalMessages="on"
      parser.escapeControlCharactersOnReceive="off"
      defaultNetstreamDriverCAFile="${keyFile('ca.pem')}" defaultNetstreamDriverCertFile="${keyFile('server.pem')}"
      defaultNetstreamDriverKeyFile="${keyFile('server.key')}")
    module(load="mmpstrucdata")
    template(name="parsed" type="list" option.jsonf="on") { ${members.join('\n')} }
    ruleset(name="test") {
      action(type="mmpstrucdata" sd_name.lowercase="off")
      action(type="omfile" file="${resolve('parsed.json')}" template="parsed")
    }
    ${INPUTS[protocol](port)}
    action(type="omfile" file="${resolve('rsyslog.log')}")`;
}

/**
 * Starts rsyslog in the working directory. Over TLS it demands the client's certificate. `records()` gives
 * what it parsed.
 */
export async function startRsyslog(protocol, limits = 'maxMessageSize="128k"') {
  const placeholder = await (protocol === 'UDP' ? startDatagramServer() : startStreamServer());
  const { port } = placeholder;
  await placeholder.close();
  writeFileSync('rsyslog.conf', configuration(protocol, port, limits));
  const { child, done, output } = start('/usr/sbin/rsyslogd', [
    '-n',
    '-iNONE',
    '-f',
    resolve('rsyslog.conf'),
  ]);
  const close = () => (child.kill('SIGKILL'), done);
  await until(() => read('rsyslog.log').includes('] start')).catch(async () => {
    await close();
    throw new Error(`rsyslogd did not start: ${output.stderr}`);
  });
  return {
    port,
    records: () => lines('parsed.json').map((line) => JSON.parse(line)),
    close,
  };
}
