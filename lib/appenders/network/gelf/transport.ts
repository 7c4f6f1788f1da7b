import { unzipSync } from 'node:zlib';
import type { Appender, Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { attr } from '../../../plugins/attributes';
import type { AppenderContext } from '../../../plugins/context';
import { deliver } from '../../delivery/deliver';
import type { HttpSettings } from '../http/settings';
import { expectSuccess } from '../http/status';
import { httpTransport } from '../http/transport';
import { payloadText, unterminated } from '../records';
import { MAX_DATAGRAM } from '../socket/datagram';
import type { SocketSettings } from '../socket/settings';
import { deliverBySocket } from '../socket/transport';
import { type Compression, gelfDatagrams } from './chunks';

/** The port of Graylog's GELF inputs. */
export const GELF_PORT = 12_201;

/** The size of a datagram. */
export const maxChunkSize = attr.size('The most bytes in a datagram.', { min: 64, max: MAX_DATAGRAM });

/** Graylog's HTTP input takes 64 KB unless it is told otherwise. The rest is room for the line breaks. */
export const BULK_BYTES = 60 * 1024;

/** The first byte of gzip and of zlib. JSON starts with neither. */
const COMPRESSED = [0x1f, 0x78];

/**
 * Gives a layout's records as bare JSON on one line, since compressing and delimiting depend on the protocol.
 */
function messagesOf(layout: Layout): (event: LogEvent) => string {
  return (event) => {
    const record = layout.format(event);
    const compressed = typeof record !== 'string' && COMPRESSED.includes(record[0] as number);
    return unterminated(payloadText(compressed ? unzipSync(record) : record)).replace(/[\0\r\n]/g, ' ');
  };
}

/** Makes an appender that sends GELF over UDP, TCP or TLS. */
export function gelfBySocket(
  layout: Layout,
  settings: SocketSettings & { maxChunkSize: number; compression: Compression },
  context: AppenderContext,
): Appender {
  return deliverBySocket(
    {
      kind: 'gelf',
      encode: messagesOf(layout),
      delimiter: '\0',
      datagramsOf: (message) => gelfDatagrams(message, settings.maxChunkSize, settings.compression),
    },
    settings,
    context,
  );
}

/** Makes an appender that sends GELF over HTTP. Without `bulk`, Graylog reads one message of each request. */
export function gelfByHttp(
  layout: Layout,
  settings: HttpSettings & { url: string; bulk?: boolean },
  context: AppenderContext,
): Appender {
  const transport = httpTransport<string>(
    {
      kind: 'gelf',
      urls: [settings.url],
      headers: { 'content-type': 'application/json' },
      encode: messagesOf(layout),
      send: async (endpoint, batch, attempt) =>
        expectSuccess(await endpoint.send(Buffer.from(batch.join('\n')), attempt)),
    },
    settings,
  );
  return deliver(transport, settings.bulk ? settings : { ...settings, batchSize: 1 }, context);
}
