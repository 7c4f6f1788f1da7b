import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import { missingDriver, registeredDriver } from '../../delivery/driver';
import type { Address } from '../../network/address';

/** A record for `Producer.send`. */
export interface KafkaMessage {
  readonly topic: string;
  readonly partition: number;
  readonly key: Buffer | undefined;
  readonly value: Buffer;
  readonly timestamp: bigint | undefined;
}

type Callback = (...args: never[]) => unknown;

/** The parts of the driver's connection to one broker that we use. */
export interface Connection extends EventEmitter {
  readonly socket?: Socket;
  readonly status: string;
  ready(callback?: Callback): unknown;
  send(
    api: number,
    version: number,
    payload: unknown,
    parse: Callback,
    requestTags: boolean,
    responseTags: boolean,
    callback: Callback,
  ): void;
}

/** The brokers of a cluster by their ids, and the partitions of its topics. */
export interface Metadata {
  readonly brokers: Map<number, Address>;
  readonly topics: Map<string, { readonly partitions: readonly { readonly leader: number }[] } | undefined>;
}

/** The argument of the events of the driver's connection pool. */
export interface ConnectionEvent {
  readonly broker: Address;
  readonly connection: Connection;
}

/** The parts of the driver's producer that we use. */
export interface Producer {
  readonly connections: EventEmitter<Record<'connecting' | 'connect' | 'disconnect', [ConnectionEvent]>>;
  metadata(options: { topics: string[]; forceUpdate: boolean }): Promise<Metadata>;
  send(options: { messages: KafkaMessage[]; acks: number }): Promise<unknown>;
  close(force: boolean): Promise<void>;
}

/** Takes the outcome of a login. */
export type SaslDone = (error: unknown, response?: { readonly sessionLifetimeMs: bigint }) => void;

/** One way to log in. */
interface SaslMechanism {
  authenticate(...args: [api: unknown, connection: unknown, ...credentials: unknown[], done: SaslDone]): void;
}

/** The parts of the driver that we use. They are the same in versions 1 and 2. */
export interface Driver {
  Producer: new (options: object) => Producer;
  saslPlain: SaslMechanism;
  saslScramSha: SaslMechanism;
  /** The hash by which Java's producer picks a key's partition. */
  compatibilityPartitioner(message: undefined, key: Buffer): number;
}

/** Loads the driver, or says how to install it. */
export function loadDriver(): Driver {
  try {
    return (
      registeredDriver('@platformatic/kafka') ??
      (typeof __webpack_require__ === 'function'
        ? __non_webpack_require__('@platformatic/kafka')
        : require('@platformatic/kafka'))
    );
  } catch (error) {
    // Version 2 needs Node 22.22, 24.6 or later.
    const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
    const isRecent = major > 24 || (major === 24 && minor >= 6) || (major === 22 && minor >= 22);
    throw missingDriver(error, isRecent ? '@platformatic/kafka' : '@platformatic/kafka@1');
  }
}
