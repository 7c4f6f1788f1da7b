import avro from 'avsc';
import { simpleParser } from 'mailparser';
import { createServer } from 'node:net';
import { SMTPServer } from 'smtp-server';
import { serverKeys } from '../../../appenders/network/certificates.mjs';
import { listening } from '../../../appenders/databases/listening.mjs';
import { PASSWORD } from '../../support/daemon.mjs';

const FLUME = avro.Service.forProtocol(
  avro.readProtocol(`
    @namespace("org.apache.flume.source.avro")
    protocol AvroSourceProtocol {
      enum Status { OK, FAILED, UNKNOWN }
      record AvroFlumeEvent { map<string> headers; bytes body; }
      Status append(AvroFlumeEvent event);
      Status appendBatch(array<AvroFlumeEvent> events);
    }`),
);

/**
 * An Avro RPC server with the protocol of Flume's Avro source. `answer()` gives each batch's status, or
 * throws.
 */
export function startFlumeSource(answer = () => 'OK') {
  const batches = [];
  const rpc = FLUME.createServer({ silent: true }).onAppendBatch((events, done) => {
    const status = answer();
    if (status === 'OK') batches.push(events);
    if (status) done(null, status);
  });
  const server = createServer((socket) => rpc.createChannel(socket).on('error', () => {}));
  const events = () => batches.flat();
  return listening(server, { batches, events, messages: () => events().map(({ body }) => `${body}`) });
}

/** smtp-server, with the account `logger`. Each of its `mails` is parsed, and has its `session`. */
export function startMailServer(options) {
  const mails = [];
  const smtp = new SMTPServer({
    ...serverKeys(),
    authOptional: true,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) =>
      username === 'logger' && password === PASSWORD
        ? done(null, { user: username })
        : done(new Error(`${password} is not the password`)),
    async onData(stream, { secure, user, envelope, hostNameAppearsAs: greeting }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      mails.push({ ...(await simpleParser(stream)), session: { secure, user, recipients, greeting } });
      done();
    },
    ...options,
  }).on('error', () => {});
  return listening(smtp.server, { mails, messages: () => mails.map(({ subject }) => subject) });
}
