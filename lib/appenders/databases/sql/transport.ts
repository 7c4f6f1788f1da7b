import type { Appender } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import type { AppenderContext } from '../../../plugins/context';
import type { DeliverySettings } from '../../delivery/attributes';
import { deliver } from '../../delivery/deliver';
import { BlanketRefusal, type ConnectionReports, Refusal, type Transport } from '../../delivery/transport';
import { expectRegistered } from '../registered';
import { verdictOf } from './errors';
import { plainName } from './names';
import type { Dialect, Session, Source, Statement } from './session';
import type { Table } from './table';

/** How events become rows. */
export interface Schema {
  /** Names the form of the payloads. */
  readonly kind: string;
  readonly tables: readonly [Table, ...Table[]];
  encode(event: LogEvent): string;
  statements(batch: readonly string[], dialect: Dialect): Statement[];
}

function sqlTransport(source: Source, schema: Schema, reports: ConnectionReports): Transport<string> {
  const { tables } = schema;
  let held: Session | undefined;

  async function release(broken: boolean): Promise<void> {
    const session = held;
    held = undefined;
    if (session && !session.borrowed) reports.disconnected(source.destination);
    await session?.release(broken || !session.isOpen);
  }

  async function acquire(signal: AbortSignal): Promise<Session> {
    if (held?.isOpen) return held;
    await release(true);
    const session = await source.open(signal);
    // A pool may answer long after the time is up.
    if (signal.aborted) await session.release(false);
    signal.throwIfAborted();
    if (!session.borrowed) reports.connected(source.destination);
    return (held = session);
  }

  return {
    kind: schema.kind,
    destination: `${plainName(tables[0].name)} in ${source.destination}`,
    secrets: source.secrets,
    encode: schema.encode,
    async send(batch, { signal }) {
      signal.addEventListener('abort', () => void release(true).catch(() => {}));
      let broken = false;
      try {
        const session = await acquire(signal);
        for (const table of tables) await table.measure(session);
        await session.transact(schema.statements(batch, session.dialect));
      } catch (error) {
        const verdict = verdictOf(error);
        broken = !(verdict instanceof Refusal) || verdict instanceof BlanketRefusal;
        for (const table of tables) table.forget();
        throw verdict;
      } finally {
        // After an abort, the session that is held belongs to a later attempt.
        if (!signal.aborted && (broken || held?.borrowed)) await release(broken);
      }
    },
    disconnect: () => release(false),
  };
}

/** An appender that writes each batch in a transaction. */
export function sqlAppender(
  source: Source,
  schema: Schema,
  settings: DeliverySettings,
  context: AppenderContext,
): Appender {
  source.load?.();
  expectRegistered(source.find, context);
  return deliver((reports) => sqlTransport(source, schema, reports), settings, context);
}
