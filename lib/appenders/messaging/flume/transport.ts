import type { Layout } from '../../../core/components';
import { bytesOf, type ConnectionReports, type Transport } from '../../delivery/transport';
import { type Address, addressText } from '../../network/address';
import { ServerFailover } from '../../network/socket/server-failover';
import { AgentConversation } from './agent';
import { encodeFlumeEvent, type EventSettings } from './event';
import { SpoolCipher } from './spool-cipher';

/** The settings of the Flume transport. */
export interface FlumeOptions extends EventSettings {
  readonly agents: readonly Address[];
  readonly layout: Layout;
  readonly keyProvider: string | undefined;
  readonly attempts: number;
  readonly limits: { readonly connect: number; readonly request: number };
}

/** Sends batches to the first agent that takes them. */
export function flumeTransport(options: FlumeOptions, reports: ConnectionReports): Transport<Uint8Array> {
  const { agents, layout, keyProvider, attempts, limits } = options;
  const cipher = keyProvider === undefined ? undefined : new SpoolCipher(keyProvider);
  const failover = new ServerFailover(
    agents,
    (agent) => new AgentConversation(agent, limits),
    reports,
    attempts,
  );
  return {
    kind: cipher ? 'flume, encrypted' : 'flume',
    destination: agents.map(addressText).join(', '),
    encode(event) {
      const bytes = encodeFlumeEvent(event, layout, options);
      return cipher?.encrypt(bytes) ?? bytes;
    },
    send: (batch, { signal }) =>
      failover.send(
        batch.map(bytesOf).map((bytes) => cipher?.decrypt(bytes) ?? bytes),
        signal,
      ),
    disconnect: () => failover.disconnect(),
  };
}
