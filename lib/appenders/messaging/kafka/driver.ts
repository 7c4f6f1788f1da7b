import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import { missingDriver } from '../../delivery/driver';
import type { Address } from '../../network/address';

/** A record for `Producer.send`. */
export interface KafkaMessage {
  readonly topic: string;
  readonly partition: number;
  readonly key: Buffer | undefined;
  readonly value: Buffer;
  readonly timestamp: bigint | undefined;
}

/** What the pool of connections tells of each. */
export interface ConnectionNews {
  readonly broker: Address;
  readonly connection: EventEmitter & { readonly socket?: Socket; readonly status: string };
}

/** What is used of the driver's producer. */
export interface Producer {
  readonly connections: EventEmitter<Record<'connecting' | 'connect' | 'disconnect', [ConnectionNews]>>;
  metadata(options: { topics: string[] }): Promise<{ topics: Map<string, { partitionsCount: number }> }>;
  send(options: { messages: KafkaMessage[]; acks: number }): Promise<unknown>;
  close(force: boolean): Promise<void>;
}

/** Takes the outcome of a login. */
export type SaslDone = (error: unknown, response?: { readonly sessionLifetimeMs: bigint }) => void;

/** One way to log in. */
interface SaslMechanism {
  authenticate(...args: [api: unknown, connection: unknown, ...credentials: unknown[], done: SaslDone]): void;
}

/** What is used of the driver. */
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
    return require('@platformatic/kafka') as Driver;
  } catch (error) {
    throw missingDriver(error, '@platformatic/kafka@1');
  }
}
