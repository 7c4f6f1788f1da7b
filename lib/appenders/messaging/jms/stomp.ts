import type { ConnectionOptions } from 'node:tls';
import { BlanketRefusal, Refusal } from '../../delivery/transport';
import type { Conversation } from '../../network/socket/server-failover';
import { RequestSocket } from '../../network/socket/request-socket';
import type { Broker } from './brokers';
import { type Frame, headerLines, parseFrame } from './frames';

/** The settings that apply to all the brokers. */
export interface StompOptions {
  readonly user: string | undefined;
  readonly password: string | undefined;
  readonly virtualHost: string | undefined;
  readonly destination: string;
  readonly persistent: boolean;
  readonly connectTimeout: number;
  readonly tls: ConnectionOptions | undefined;
}

const NUL = Buffer.of(0);

// STOMP has no error codes, so these go by the words of ActiveMQ, Artemis and RabbitMQ.
const BAD_LOGIN = /password|validate user|access refused|authenticat/i;
const TOO_LARGE = /maximum (data|frame)|max(imum)? ?frame ?size|too (large|big)|larger than/i;

/**
 * The reason in an ERROR frame. RabbitMQ has only a code in the header and the reason in the body, while
 * ActiveMQ has the reason in both.
 */
function reasonOf({ headers, body }: Frame): string {
  const message = headers.get('message') ?? '';
  const [detail = ''] = body.toString('utf8', 0, 500).trim().split('\n');
  return message.includes(detail) || detail.includes(message) ? message || detail : `${message}: ${detail}`;
}

/** The headers that say where a message goes. */
function addressOf(destination: string, server: string): Record<string, string> {
  const [, kind, name] = /^\/(queue|topic)\/(.+)/.exec(destination) ?? [];
  if (name === undefined || !/artemis/i.test(server)) return { destination };
  // Artemis would take the prefix for a part of the name. It would also treat a queue as a topic, which drops
  // messages that have no subscriber.
  return { destination: name, 'destination-type': kind === 'queue' ? 'ANYCAST' : 'MULTICAST' };
}

/** STOMP 1.2 with one broker. */
export class StompConversation implements Conversation {
  readonly socket: RequestSocket;
  readonly farewell = 'DISCONNECT\n\n\0';
  private transactions = 0;
  /** The name that the broker gives for itself, such as `ActiveMQ/5.17.2`. */
  private server = '';

  constructor(
    private readonly broker: Broker,
    private readonly options: StompOptions,
  ) {
    this.socket = new RequestSocket(broker, options.tls ?? (broker.secure ? {} : undefined));
  }

  async greet(): Promise<void> {
    const { broker, options } = this;
    const headers = Object.entries({
      'accept-version': '1.1,1.2',
      // RabbitMQ refuses a name that is none of its virtual hosts, and the others ignore this.
      host: options.virtualHost ?? '/',
      login: options.user ?? broker.user,
      passcode: options.password ?? broker.password,
    }).flatMap(([name, value]) => (value === undefined ? [] : `${name}:${value}`));
    // CONNECT is the one frame whose headers cannot be escaped.
    if (headers.some((line) => /[\r\n\0]/.test(line)))
      throw new BlanketRefusal('STOMP cannot carry a line break in a user name or a password');
    this.socket.write(`CONNECT\n${headers.join('\n')}\n\n\0`);
    const explain = (message: string): Error =>
      new (BAD_LOGIN.test(message) ? BlanketRefusal : Error)(message);
    const connected = await this.socket.within(options.connectTimeout, () =>
      this.expect('CONNECTED', explain),
    );
    this.server = connected.headers.get('server') ?? '';
  }

  /** Sends messages in one transaction. Each consists of its own headers, an empty line and its body. */
  async send(messages: readonly Buffer[]): Promise<void> {
    const { destination, persistent } = this.options;
    const address = addressOf(destination, this.server);
    const transaction = ++this.transactions;
    const head = (command: string, receipt: string, more?: object): Buffer =>
      Buffer.from(
        `${command}\n${headerLines({ transaction, receipt: `${transaction}-${receipt}`, ...more })}`,
      );
    const bare = (command: string): Buffer[] => [head(command, command), Buffer.from('\n\0')];
    const sends = messages.flatMap((message, index) => [
      head('SEND', `${index}`, { ...address, persistent }),
      message,
      NUL,
    ]);
    const explain = (message: string): Error => new (TOO_LARGE.test(message) ? Refusal : Error)(message);
    this.socket.write(Buffer.concat([...bare('BEGIN'), ...sends]));
    // ActiveMQ would commit the rest of a transaction of which it has refused a part, so its receipts come
    // first. RabbitMQ gives none for a message until after the commit, when it has stored it.
    const early = /activemq|artemis/i.test(this.server) ? messages.length + 1 : 0;
    for (let owed = early; owed > 0; owed--) await this.expect('RECEIPT', explain);
    this.socket.write(Buffer.concat(bare('COMMIT')));
    for (let owed = messages.length + 2 - early; owed > 0; owed--) await this.expect('RECEIPT', explain);
  }

  private async expect(wanted: string, explain: (message: string) => Error): Promise<Frame> {
    const frame = await this.socket.read(parseFrame);
    if (frame.command !== wanted) throw explain(`the broker answered ${frame.command}: ${reasonOf(frame)}`);
    return frame;
  }
}
