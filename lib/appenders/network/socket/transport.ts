import type { Appender } from '../../../core/components';
import type { AppenderContext } from '../../../plugins/context';
import { deliver } from '../../delivery/deliver';
import type { ConnectionReports, Transport } from '../../delivery/transport';
import { parseAddress } from '../address';
import type { Connect } from './connection';
import { datagramConnector, type DatagramOptions } from './datagram';
import { Dialer } from './dialer';
import { schemeOf, type SocketSettings } from './settings';
import { preferringPrimary } from './strategies';
import { streamConnector, type StreamOptions } from './stream';

/** How one kind of appender encodes and frames its records. */
export type RecordFormat = Pick<Transport, 'kind' | 'encode'> &
  Pick<StreamOptions, 'delimiter' | 'separator' | 'header' | 'footer'> &
  Pick<DatagramOptions, 'datagramsOf'>;

function connectorOf(format: RecordFormat, settings: SocketSettings): Connect {
  const { initialSendDelay, keepAliveDuration: every, keepAliveMessage, socketOptions } = settings;
  const scheme = schemeOf(settings);
  if (scheme === 'udp')
    return datagramConnector({ ...format, initialSendDelay, lookupInterval: settings.lookupInterval });
  return streamConnector({
    ...format,
    initialSendDelay,
    tls: scheme === 'tls' ? (settings.ssl?.() ?? {}) : undefined,
    keepAlive: socketOptions?.keepAlive ?? true,
    noDelay: socketOptions?.tcpNoDelay ?? true,
    heartbeat: every ? { every, message: keepAliveMessage ?? format.delimiter ?? '\n' } : undefined,
  });
}

/** Makes an appender that delivers over TCP, TLS or UDP. */
export function deliverBySocket(
  format: RecordFormat,
  settings: SocketSettings,
  context: AppenderContext,
): Appender {
  const { destination, host, port, connectTimeout } = settings;
  const plan = {
    scheme: schemeOf(settings),
    addresses: destination?.length ? destination.map((each) => parseAddress(each, port)) : [{ host, port }],
    strategy: settings.strategy ?? preferringPrimary(settings.secondaryConnectionTTL),
    connect: connectorOf(format, settings),
    connectTimeout,
  };
  const transport = (reports: ConnectionReports): Transport => {
    const dialer = new Dialer(plan, reports);
    return {
      kind: format.kind,
      destination: dialer.names.join(', '),
      encode: format.encode,
      send: (batch, attempt) => dialer.send(batch, attempt),
      disconnect: () => dialer.disconnect(),
    };
  };
  return deliver(transport, settings, context);
}
