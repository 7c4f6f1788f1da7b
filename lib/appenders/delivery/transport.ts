import type { LogEvent } from '../../core/event';

/** One event as it waits to be sent. It is text or bytes, so that it can be measured and spooled. */
export type Payload = string | Uint8Array;

/** The outcome for each payload of a batch, by index: `undefined` if it was delivered, or else the reason. */
export type Verdicts = readonly (Error | undefined)[];

/** One attempt at sending a batch. */
export interface Attempt {
  /** Aborted when the time is up. The transport must then let go of whatever keeps the process alive. */
  readonly signal: AbortSignal;
}

/** How a transport with connections of its own tells listeners about them. */
export interface ConnectionReports {
  connected(destination: string): void;
  disconnected(destination: string, error?: unknown): void;
}

/**
 * The part of an appender that knows a destination. Queueing, batching, retries and counting are done for it.
 */
export interface Transport<P extends Payload = Payload> {
  /**
   * Names the form of the payloads. Waiting events pass only to a transport of the same kind, after a reload
   * or a restart.
   */
  readonly kind: string;
  /** Where the events go, for messages. It must hold no credential. */
  readonly destination: string;
  /**
   * Tells apart destinations that are shown alike. It may hold a credential, and is never shown or stored.
   */
  readonly address?: string;
  /** Texts that are taken out of every error before it is shown. */
  readonly secrets?: readonly (string | undefined)[];
  /** For a client that keeps the process alive: `disconnect` is called after this many idle milliseconds. */
  readonly idleTimeout?: number;
  /** For a client whose timers keep the process alive during a `send`: how many it has now. */
  timers?(): number;
  /**
   * For a destination whose parts fail one by one: the part that a payload is bound to. See
   * `LaneUnavailable`.
   */
  laneOf?(payload: P): LaneId | undefined;
  /** Turns an event into its payload. It runs in the log call, and if it throws, that event alone fails. */
  encode(event: LogEvent): P;
  /**
   * Connects if need be, and sends. It is never called again before it has settled or been aborted. Any
   * error, thrown for the batch or returned for a payload, means "try again", unless it is a `Refusal`.
   */
  send(batch: readonly P[], attempt: Attempt): Promise<Verdicts | void>;
  /**
   * Lets go of all connections: after a failure, when idle, and at the end. A later `send` connects again.
   */
  disconnect?(): void | Promise<void>;
}

/**
 * The destination will never take this. Thrown for a batch, it has the batch halved until the bad event is
 * found.
 */
export class Refusal extends Error {
  readonly code: string = 'REFUSED';
}

/**
 * A refusal that no event is to blame for, such as a wrong password. The whole batch fails, unless a spool
 * can keep it.
 */
export class BlanketRefusal extends Refusal {
  override readonly code = 'REFUSED_ALL';
}

/** Whether an error is a refusal that some event is to blame for. */
export function blamesContent(error: unknown): boolean {
  return error instanceof Refusal && !(error instanceof BlanketRefusal);
}

/** Names a part of a destination that can fail by itself, such as a partition or an index. */
export type LaneId = number | string;

/**
 * A verdict: one part of the destination is unavailable. Its events wait, while those of the other parts go
 * on.
 */
export class LaneUnavailable extends Error {
  constructor(
    message: string,
    readonly lane: LaneId,
  ) {
    super(message);
  }
}

/** The destination asks for a pause of at least `delay` milliseconds. */
export class RetryLater extends Error {
  constructor(
    message: string,
    readonly delay: number,
  ) {
    super(message);
  }
}

/** A payload's bytes, without a copy if it has them already. */
export function bytesOf(payload: Payload): Buffer {
  return typeof payload === 'string'
    ? Buffer.from(payload)
    : Buffer.from(payload.buffer, payload.byteOffset, payload.byteLength);
}
