import { parseServerUrl, type ServerUrl } from '../../network/server-url';

/** One broker of a provider's URL. */
export interface Broker extends ServerUrl {
  readonly secure: boolean;
}

function brokerOf(url: string): Broker {
  const scheme = /^(stomp|auto|tcp|nio|ssl)(\+nio)?(\+ssl)?:\/\//i.exec(url)?.[0].toLowerCase();
  if (scheme === undefined) throw new Error('it must start with stomp://, stomp+ssl:// or failover:');
  const secure = scheme.includes('ssl');
  const broker = parseServerUrl(url, secure ? 61_614 : 61_613);
  return {
    ...broker,
    secure: secure || broker.parameters.get('sslEnabled') === 'true',
  };
}

/** Reads `stomp://host:port`, or `failover:(first,second)`. */
export function parseBrokers(url: string): Broker[] {
  const list = /^(?:failover:\/*)?\((.*)\)(?:\?.*)?$/i.exec(url)?.[1] ?? url.replace(/^failover:\/*/i, '');
  return list.split(/,\s*(?=[\w+]+:\/\/)/).map(brokerOf);
}
