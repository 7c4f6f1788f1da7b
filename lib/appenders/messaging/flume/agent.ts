import { createHash } from 'node:crypto';
import type { Address } from '../../network/address';
import type { Conversation } from '../../network/socket/server-failover';
import { type Parse, RequestSocket } from '../../network/socket/request-socket';
import { avroBlock, avroBytes, avroCount, AvroReader } from './avro';

const STATUSES = ['OK', 'FAILED', 'UNKNOWN'];

const PROTOCOL = JSON.stringify({
  protocol: 'AvroSourceProtocol',
  namespace: 'org.apache.flume.source.avro',
  types: [
    { type: 'enum', name: 'Status', symbols: STATUSES },
    {
      type: 'record',
      name: 'AvroFlumeEvent',
      fields: [
        { name: 'headers', type: { type: 'map', values: 'string' } },
        { name: 'body', type: 'bytes' },
      ],
    },
  ],
  messages: {
    appendBatch: {
      request: [{ name: 'events', type: { type: 'array', items: 'AvroFlumeEvent' } }],
      response: 'Status',
    },
  },
});

const NO_METADATA = avroBlock([]);
/**
 * The handshake's answers are BOTH, CLIENT and NONE. Only the last means that the server does not know our
 * protocol.
 */
const MATCH_NONE = 2;

/**
 * Avro's Netty transport frames a message as a serial number, a count of buffers, and each buffer after its
 * length.
 */
function framed(serial: number, message: Buffer): Buffer {
  const head = Buffer.alloc(12);
  head.writeUInt32BE(serial);
  head.writeUInt32BE(1, 4);
  head.writeUInt32BE(message.length, 8);
  return Buffer.concat([head, message]);
}

const unframe: Parse<Buffer> = (bytes) => {
  if (bytes.length < 8) return undefined;
  const buffers: Buffer[] = [];
  let at = 8;
  for (let count = bytes.readUInt32BE(4); count > 0; count--) {
    if (at + 4 > bytes.length) return undefined;
    const end = at + 4 + bytes.readUInt32BE(at);
    if (end > bytes.length) return undefined;
    buffers.push(bytes.subarray(at + 4, end));
    at = end;
  }
  return [Buffer.concat(buffers), at];
};

/** Avro RPC with the Avro source of one Flume agent. */
export class AgentConversation implements Conversation {
  readonly socket: RequestSocket;
  private serial = 0;

  constructor(
    agent: Address,
    private readonly limits: { readonly connect: number; readonly request: number },
  ) {
    this.socket = new RequestSocket(agent);
  }

  async greet(): Promise<void> {
    const hash = createHash('md5').update(PROTOCOL).digest();
    const [present, absent] = [avroCount(1), avroCount(0)];
    // A call with an empty name is how Avro shakes hands and does nothing else.
    const request = [hash, present, avroBytes(PROTOCOL), hash, absent, NO_METADATA, avroBytes('')];
    const answer = await this.ask(request, this.limits.connect);
    if (answer.number() === MATCH_NONE) throw new Error('the server is not the Avro source of a Flume agent');
  }

  async send(events: readonly Buffer[]): Promise<void> {
    const request = [NO_METADATA, avroBytes('appendBatch'), avroBlock(events)];
    const answer = await this.ask(request, this.limits.request);
    answer.skipMap();
    const isError = answer.fixed(1).readUInt8() !== 0;
    const index = answer.number();
    if (isError) throw new Error(`the agent failed: ${answer.bytes().toString()}`);
    if (STATUSES[index] === 'OK') return;
    throw new Error(
      `the agent answered ${STATUSES[index]}; its channel may be full, or batchSize above its transactionCapacity`,
    );
  }

  private async ask(parts: readonly Buffer[], limit: number): Promise<AvroReader> {
    this.socket.write(framed(++this.serial % 2 ** 31, Buffer.concat(parts)));
    return new AvroReader(await this.socket.within(limit, () => this.socket.read(unframe)));
  }
}
