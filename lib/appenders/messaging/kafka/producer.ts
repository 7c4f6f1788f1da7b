import type { Socket } from 'node:net';
import { hostname } from 'node:os';
import { monotonicNow } from '../../delivery/backoff';
import { guardEvents, type OnThrow } from '../../delivery/driver';
import {
  BlanketRefusal,
  blamesContent,
  type ConnectionReports,
  LaneUnavailable,
  type Verdicts,
} from '../../delivery/transport';
import { type Address, addressText } from '../../network/address';
import type { Connection, Driver, KafkaMessage, Producer } from './driver';
import { classify, PartitionError } from './errors';
import { guardConnection } from './guard';
import { type Login, saslOption } from './sasl';

/**
 * The share of a SASL session's lifetime for which it is used. The rest leaves time for the last batch to
 * finish.
 */
const SESSION_SHARE = 0.8;
/**
 * The driver's limit on requests under way. It can be high without harming the order, since we send one
 * request at a time to each partition.
 */
const MAX_REQUESTS = 10_000;
/** After this many refused requests, the search for a partition's bad records goes on only after a pause. */
const MAX_REFUSALS = 40;

/** A record before it has a partition. */
export type KafkaRecord = Omit<KafkaMessage, 'topic' | 'partition'>;

/** Where and how records are produced. */
export interface ProducerPlan {
  readonly brokers: readonly Address[];
  readonly login: Login | undefined;
  readonly topic: string;
  readonly partition: number | undefined;
  readonly acks: number;
  /** More options for the driver's producer. */
  readonly options: object;
}

interface Placed {
  /** Its place in the batch. */
  readonly index: number;
  readonly message: KafkaMessage;
}

/** The records that a partition has not taken, and why. */
interface Unsent {
  readonly group: Placed[];
  readonly error: Error;
}

/** Settles once the system has taken all that was written. */
function drained(socket: Socket): Promise<void> | undefined {
  if (socket.writableLength === 0) return undefined;
  return new Promise((resolve, reject) => socket.write('', (error) => (error ? reject(error) : resolve())));
}

/**
 * Writes to a topic through the driver's producer, which is made on demand and kept from holding the process
 * open.
 */
export class TopicWriter {
  private producer: Producer | undefined = undefined;
  private readonly connections = new Map<Socket, Connection>();
  private opened = 0;
  private readonly calls = new Set<Promise<unknown>>();
  private partitionCount = 0;
  private isMetadataStale = false;
  /** How often the partition for records without a key has failed, and another was chosen. */
  private keylessMoves = 0;
  /** Rejects the `send` that is under way, if there is one. */
  private failSend: (error: unknown) => void = () => {};
  private sessionEnd = Infinity;
  /** Stands in for the key of records that have none, so that processes spread over the partitions. */
  private readonly ownKey = Buffer.from(`${hostname()} ${process.pid}`);

  constructor(
    private readonly driver: Driver,
    private readonly plan: ProducerPlan,
    private readonly reports: ConnectionReports,
  ) {}

  /** The driver has a timer for each call that is under way, and another for each login. */
  get timers(): number {
    return (
      this.calls.size +
      [...this.connections.values()].filter(({ status }) => status === 'authenticating').length
    );
  }

  /** The partition that a record's key ties it to, if that is known yet. */
  partitionOf({ key }: KafkaRecord): number | undefined {
    if (key === undefined || this.plan.partition !== undefined || this.partitionCount < 2) return undefined;
    return this.driver.compatibilityPartitioner(undefined, key) % this.partitionCount;
  }

  send(records: readonly KafkaRecord[]): Promise<Verdicts> {
    if (monotonicNow() >= this.sessionEnd) void this.disconnect().catch(() => {});
    return new Promise((resolve, reject) => {
      this.failSend = reject;
      this.sendByPartition((this.producer ??= this.open()), records).then(resolve, reject);
    });
  }

  async disconnect(): Promise<void> {
    const closed = this.producer?.close(true);
    this.producer = undefined;
    this.sessionEnd = Infinity;
    // The driver would wait for a stalled broker to read what is pending.
    for (const socket of this.connections.keys()) socket.destroy();
    this.connections.clear();
    // A call in which the driver has thrown never settles.
    this.calls.clear();
    await closed;
  }

  /** Sends each partition's records by themselves, so that a failure of one repeats nothing in the others. */
  private async sendByPartition(producer: Producer, records: readonly KafkaRecord[]): Promise<Verdicts> {
    const { topic } = this.plan;
    const available = await this.availablePartitions(producer);
    const keyless = this.plan.partition ?? this.keylessPartition(available);
    const groups = new Map<number, Placed[]>();
    records.forEach((record, index) => {
      const partition = this.partitionOf(record) ?? keyless;
      const placed = { index, message: { ...record, topic, partition } };
      if (!groups.get(partition)?.push(placed)) groups.set(partition, [placed]);
    });
    const verdicts: Error[] = [];
    await Promise.all(
      Array.from(groups, async ([partition, group]) => {
        const unsent = available.includes(partition)
          ? await this.produce(producer, group, verdicts)
          : {
              group,
              error: new PartitionError(`partition ${partition} of the topic ${topic} has no leader`),
            };
        if (unsent) this.postpone(partition, unsent, verdicts);
      }),
    );
    // With no answer to wait for, the driver would pile up records for a stalled broker without limit.
    if (this.plan.acks === 0) await Promise.all([...this.connections.keys()].map(drained));
    return verdicts;
  }

  /**
   * Records without a key all go to one partition, so that those of one process stay in order while it works.
   */
  private keylessPartition(available: readonly number[]): number {
    const hash = this.driver.compatibilityPartitioner(undefined, this.ownKey);
    const preferred = (hash + this.keylessMoves) % this.partitionCount;
    return available.find((partition) => partition >= preferred) ?? (available[0] as number);
  }

  /**
   * Gives the verdicts for records that a partition has not taken. Those with a key wait for that partition.
   */
  private postpone(partition: number, { group, error }: Unsent, verdicts: Error[]): void {
    const lane = error instanceof PartitionError ? new LaneUnavailable(error.message, partition) : undefined;
    this.isMetadataStale = true;
    if (lane && group.some(({ message }) => message.key === undefined)) this.keylessMoves++;
    for (const { index, message } of group)
      verdicts[index] = lane && this.partitionOf(message) !== undefined ? lane : error;
  }

  private async counted<T>(call: Promise<T>): Promise<T> {
    const { calls } = this;
    calls.add(call);
    return call.finally(() => calls.delete(call));
  }

  /** The partitions of the topic that have a leader. Throws if there are none. */
  private async availablePartitions(producer: Producer): Promise<number[]> {
    const { topic, partition = 0 } = this.plan;
    const asked = producer.metadata({ topics: [topic], forceUpdate: this.isMetadataStale });
    const { topics, brokers } = await this.counted(asked).catch((error: unknown) => {
      throw classify(error);
    });
    this.isMetadataStale = false;
    const partitions = topics.get(topic)?.partitions ?? [];
    if (partitions.length === 0) throw new Error(`the topic ${topic} has no partitions yet`);
    if (partition >= partitions.length)
      throw new BlanketRefusal(`the topic ${topic} has no partition ${partition}`);
    this.partitionCount = partitions.length;
    const available = partitions.flatMap(({ leader }, index) => (brokers.has(leader) ? index : []));
    if (available.length === 0) throw new Error(`no partition of the topic ${topic} has a leader`);
    return available;
  }

  /**
   * Sends one partition's records. A refused request is halved until the bad record is found, which gets its
   * verdict.
   */
  private async produce(producer: Producer, group: Placed[], verdicts: Error[]): Promise<Unsent | undefined> {
    const parts = [group];
    let refusals = 0;
    for (let part; (part = parts.shift());) {
      try {
        const messages = part.map(({ message }) => message);
        await this.counted(producer.send({ messages, acks: this.plan.acks }));
      } catch (thrown) {
        const error = classify(thrown);
        const rest = [part, ...parts].flat();
        if (!blamesContent(error)) return { group: rest, error };
        if (++refusals > MAX_REFUSALS) return { group: rest, error: new PartitionError(error.message) };
        if (part.length === 1) verdicts[(part[0] as Placed).index] = error;
        else parts.unshift(part.slice(0, part.length >> 1), part.slice(part.length >> 1));
      }
    }
    return undefined;
  }

  private open(): Producer {
    const { brokers, login, options } = this.plan;
    // The driver always starts at the head of the list, where one broker that hangs would use up every
    // attempt.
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
    const onThrow = (error: unknown): void => {
      if (this.producer !== producer) return;
      this.failSend(classify(error));
      // The driver's state is not to be trusted after that, so the next attempt makes a new producer.
      this.sessionEnd = 0;
    };
    connections.on('connecting', ({ connection }) => {
      // The driver listens for only one error of a connection. Its requests fail when the socket closes.
      connection.on('error', () => {});
      guardConnection(connection, onThrow);
      // The socket is made just after this event.
      queueMicrotask(() => this.adopt(connection, onThrow));
    });
    connections.on('connect', ({ broker }) => this.reports.connected(`kafka://${addressText(broker)}`));
    connections.on('disconnect', ({ broker }) => this.reports.disconnected(`kafka://${addressText(broker)}`));
    return producer;
  }

  private adopt(connection: Connection, onThrow: OnThrow): void {
    const { socket } = connection;
    if (!socket) return;
    guardEvents(socket, onThrow);
    this.connections.set(socket, connection);
    socket.unref().once('close', () => this.connections.delete(socket));
  }
}
