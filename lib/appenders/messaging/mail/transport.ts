import { connect, type Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { describeFailure, status } from '../../../status/status-logger';
import { guardSocket, missingDriver, registeredDriver } from '../../delivery/driver';
import { BlanketRefusal, Refusal, type Transport } from '../../delivery/transport';
import { type Address, addressText } from '../../network/address';
import type { Mail } from './mail';

/** The part of a nodemailer transporter that is used. */
export interface Mailer {
  sendMail(message: object): Promise<{ rejected?: readonly unknown[] } | undefined>;
}

/** An SMTP server, with its TLS settings and the account to log in with. */
export interface SmtpServer extends Address {
  /** TLS from the first byte. */
  readonly secure: boolean;
  /**
   * Whether STARTTLS is a must, or is never used. If undefined, it is used to protect a password where it is
   * offered.
   */
  readonly startTls: boolean | undefined;
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly clientName?: string;
  readonly tls?: ConnectionOptions;
}

/** The transport that the outbox sends its mails through. The outbox adds `encode`. */
export type MailTransport = Omit<Transport<string>, 'encode'>;

function loadNodemailer(): { createTransport(options: object): Mailer } {
  try {
    return (
      registeredDriver('nodemailer') ??
      (typeof __webpack_require__ === 'function'
        ? __non_webpack_require__('nodemailer')
        : require('nodemailer'))
    );
  } catch (error) {
    throw missingDriver(error, 'nodemailer');
  }
}

function verdictOf(error: unknown): Error {
  const { code, responseCode = 0 } = Object(error) as { code?: string; responseCode?: number };
  const message = describeFailure(error);
  // nodemailer itself has rejected the addresses, and would do so at every attempt.
  if (code === 'EENVELOPE' && responseCode === 0) return new Refusal(message);
  if (responseCode < 500 || code === 'ETLS') return Object.assign(new Error(message), { code });
  return code === 'EAUTH' || responseCode === 530 ? new BlanketRefusal(message) : new Refusal(message);
}

function sendingThrough(appender: string, mailer: () => Mailer): Pick<MailTransport, 'kind' | 'send'> {
  async function sendOne(payload: string): Promise<void> {
    const { body, isHtml, time, ...headers } = JSON.parse(payload) as Mail;
    const sent = await mailer().sendMail({
      ...headers,
      date: new Date(time),
      [isHtml ? 'html' : 'text']: body,
    });
    if (sent?.rejected?.length) status.warn(appender, `a mail did not reach ${sent.rejected.join(', ')}`);
  }
  return {
    kind: 'mail',
    async send(batch, { signal }) {
      const verdicts: (Error | undefined)[] = [];
      let trouble: Error | undefined;
      for (const payload of batch) {
        signal.throwIfAborted();
        const verdict: Error | undefined =
          trouble ?? (await sendOne(payload).then(() => undefined, verdictOf));
        // The mails behind one that must be tried again keep their place.
        if (!(verdict instanceof Refusal)) trouble = verdict;
        verdicts.push(verdict);
      }
      return verdicts;
    },
  };
}

/** Sends each mail over a connection of its own. */
export function smtpPostbox(appender: string, server: SmtpServer): MailTransport {
  const { host, port, secure, user, password, startTls, tls } = server;
  let socket: Socket | undefined;
  const mailer = loadNodemailer().createTransport({
    ...{ host, port, secure, tls, name: server.clientName },
    auth: user === undefined ? undefined : { user, pass: password },
    requireTLS: startTls,
    ignoreTLS: !(startTls ?? (user !== undefined || tls !== undefined)),
    // nodemailer cannot be interrupted, but a socket of our own can.
    getSocket(_: unknown, done: (error: Error | null, options?: object) => void) {
      const connection = (socket = guardSocket(connect(port, host)).setNoDelay().unref());
      const failed = (): void => done(connection.errored ?? new Error('the connection was closed'));
      connection.on('error', () => {}).once('close', failed);
      connection.once('connect', () => done(null, { connection: connection.off('close', failed) }));
    },
  });
  return {
    ...sendingThrough(appender, () => mailer),
    destination: addressText(server),
    secrets: [password],
    // nodemailer has a timer running until the server's first answer.
    timers: () => (socket?.readyState === 'open' && socket.bytesRead === 0 ? 1 : 0),
    disconnect: () => void socket?.destroy(),
  };
}

/** Sends through a transporter of the application's, which stays open. */
export function registeredPostbox(appender: string, mailer: () => Mailer): MailTransport {
  return { ...sendingThrough(appender, mailer), destination: 'the registered mail transporter' };
}
