import type { Socket } from 'node:net';
import { hostname } from 'node:os';
import { monotonicNow } from '../../delivery/backoff';
import { type ConnectionReports, BlanketRefusal, Refusal, type Verdicts } from '../../delivery/transport';
import { type Address, addressText } from '../../network/address';
import type { ConnectionNews, Driver, KafkaMessage, Producer } from './driver';
import { classify } from './errors';
import { type Login, saslOption } from './sasl';

/** The part of a session's lifetime for which it is used. The rest is for the last batch to finish in. */
const SESSION_SHARE = 0.8;
/** Each partition has one request under way at most, so none need wait in the driver for the sake of order. */
const MAX_REQUESTS = 10_000;

/** A record before it has a partition. */
export type KafkaRecord = Omit<KafkaMessage, 'topic' | 'partition'>;

/** Where and how records are produced. */
export interface ProducerPlan {
  readonly brokers: readonly Address[];
  readonly login: Login | undefined;
  readonly topic: string;
  readonly partition: number | undefined;
  readonly acks: number;
  /** For the driver. */
  readonly options: object;
}

interface Placed {
  /** Its place in the batch. */
  readonly index: number;
  readonly message: KafkaMessage;
}

/** Settles once the system has taken all that was written. */
function drained(socket: Socket): Promise<void> | undefined {
  if (socket.writableLength === 0) return undefined;
  return new Promise((resolve, reject) => socket.write('', (error) => (error ? reject(error) : resolve())));
}

/** The driver's producer, made on demand and kept from holding the process open. */
export class TopicWriter {
  private producer: Producer | undefined = undefined;
  private readonly connections = new Map<Socket, ConnectionNews['connection']>();
  private opened = 0;
  private calls = 0;
  private sessionEnd = Infinity;
  /** Records without a key go where this would, so that those of one process stay in order. */
  private readonly ownKey = Buffer.from(`${hostname()} ${process.pid}`);

  constructor(
    private readonly driver: Driver,
    private readonly plan: ProducerPlan,
    private readonly reports: ConnectionReports,
  ) {}

  /** The driver has a timer for each call that is under way, and another for each login. */
  get timers(): number {
    return (
      this.calls + [...this.connections.values()].filter(({ status }) => status === 'authenticating').length
    );
  }

  /** Sends each partition's records by themselves, so that a failure of one repeats nothing in the others. */
  async send(records: readonly KafkaRecord[]): Promise<Verdicts> {
    const { topic } = this.plan;
    if (monotonicNow() >= this.sessionEnd) void this.disconnect().catch(() => {});
    const producer = (this.producer ??= this.open());
    const count = await this.partitionCount(producer);
    const partitions = new Map<number, Placed[]>();
    records.forEach((record, index) => {
      const partition =
        this.plan.partition ??
        this.driver.compatibilityPartitioner(undefined, record.key ?? this.ownKey) % count;
      const placed = { index, message: { ...record, topic, partition } };
      if (!partitions.get(partition)?.push(placed)) partitions.set(partition, [placed]);
    });
    const verdicts: Error[] = [];
    await Promise.all([...partitions.values()].map((group) => this.produce(producer, group, verdicts)));
    // With no answer to wait for, the driver would pile up records for a stalled broker without limit.
    if (this.plan.acks === 0) await Promise.all([...this.connections.keys()].map(drained));
    return verdicts;
  }

  async disconnect(): Promise<void> {
    const closed = this.producer?.close(true);
    this.producer = undefined;
    this.sessionEnd = Infinity;
    // The driver would wait for a stalled broker to read what is pending.
    for (const socket of this.connections.keys()) socket.destroy();
    this.connections.clear();
    await closed;
  }

  private async counted<T>(call: Promise<T>): Promise<T> {
    this.calls++;
    return call.finally(() => this.calls--);
  }

  private async partitionCount(producer: Producer): Promise<number> {
    const { topic, partition = 0 } = this.plan;
    const { topics } = await this.counted(producer.metadata({ topics: [topic] })).catch((error: unknown) => {
      throw classify(error);
    });
    const count = topics.get(topic)?.partitionsCount;
    if (!count) throw new Error(`the topic ${topic} has no partitions yet`);
    if (partition >= count) throw new BlanketRefusal(`the topic ${topic} has no partition ${partition}`);
    return count;
  }

  /** Returns the error if some must be tried again. A refused group is halved until the bad record is found. */
  private async produce(producer: Producer, group: Placed[], verdicts: Error[]): Promise<Error | undefined> {
    const fail = (some: Placed[], error: Error): void =>
      some.forEach(({ index }) => (verdicts[index] = error));
    try {
      const messages = group.map(({ message }) => message);
      await this.counted(producer.send({ messages, acks: this.plan.acks }));
      return undefined;
    } catch (thrown) {
      const error = classify(thrown);
      const blamesRecords = error instanceof Refusal && !(error instanceof BlanketRefusal);
      if (!blamesRecords || group.length === 1) {
        fail(group, error);
        return blamesRecords ? undefined : error;
      }
    }
    const rest = group.splice(group.length >> 1);
    const trouble = await this.produce(producer, group, verdicts);
    if (trouble) fail(rest, trouble);
    return trouble ?? this.produce(producer, rest, verdicts);
  }

  private open(): Producer {
    const { brokers, login, options } = this.plan;
    // The driver always starts at the head of the list, where one broker that hangs would use up every try.
    const first = this.opened++ % brokers.length;
    const onLimit = (lifetime: number): void => {
      this.sessionEnd = Math.min(this.sessionEnd, monotonicNow() + lifetime * SESSION_SHARE);
    };
    const producer = new this.driver.Producer({
      ...options,
      bootstrapBrokers: [...brokers.slice(first), ...brokers.slice(0, first)],
      sasl: login && saslOption(this.driver, login, onLimit),
      maxInflights: MAX_REQUESTS,
      retries: 0,
    });
    const { connections } = producer;
    connections.on('connecting', ({ connection }) => {
      // The driver listens for only one error of a connection, and a second would end the process.
      connection.on('error', () => {});
      queueMicrotask(() => this.adopt(connection));
    });
    connections.on('connect', ({ broker }) => this.reports.connected(`kafka://${addressText(broker)}`));
    connections.on('disconnect', ({ broker }) => this.reports.disconnected(`kafka://${addressText(broker)}`));
    return producer;
  }

  private adopt(connection: ConnectionNews['connection']): void {
    const { socket } = connection;
    if (!socket) return;
    this.connections.set(socket, connection);
    socket.unref().once('close', () => this.connections.delete(socket));
  }
}
