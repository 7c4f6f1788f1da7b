import { getField } from '../../../context/properties';
import type { LogEvent } from '../../../core/event';
import { THREAD_NAME } from '../../../system/thread';
import { compileDateFormat } from '../../../java/dates/date-format';
import { parseZone } from '../../../java/dates/zone';
import { isPlainObject } from '../../../message/simplify';
import { dataText } from '../../../message/text';
import type { PluginContext } from '../../../plugins/context';
import type { Plugin } from '../../../plugins/plugin';
import { defineLogbackConverter } from '../../pattern/logback/define-converter';

type Read = (event: LogEvent) => unknown;

/** Declares one of logback-access's words, which writes a dash where there is no value. */
function word(names: [string, ...string[]], compile: (...options: string[]) => Read): Plugin {
  return defineLogbackConverter(names, 'A part of an access event.', ({ options }) => {
    const read = compile(...options);
    return (event) => dataText(read(event) ?? '-');
  });
}

const field = (key: string) => (): Read => (event) => event.field(key);

/** The access event has these two as fields of their own, whichever headers it was told to keep. */
const HEADER_FIELDS = { 'user-agent': 'user_agent', referer: 'referer' };

function header(side: 'request' | 'response', name?: string): Read {
  const key = name?.toLowerCase();
  const own = side === 'request' && key ? getField(HEADER_FIELDS, key) : undefined;
  return (event) => {
    const headers = event.field(`${side}_headers`);
    if (key === undefined) return headers;
    const value = isPlainObject(headers) ? getField(headers, key) : undefined;
    return value ?? (typeof own === 'string' ? event.field(own) : undefined);
  };
}

function cookie(name = ''): Read {
  const read = header('request', 'cookie');
  return (event) =>
    dataText(read(event) ?? '')
      .split(/;\s*/)
      .find((pair) => pair.startsWith(`${name}=`))
      ?.slice(name.length + 1);
}

const query = (event: LogEvent): string => /\?\S*/.exec(dataText(event.field('requested_url')))?.[0] ?? '';

const WORDS = [
  word(['a', 'remoteIP', 'h', 'clientHost'], field('remote_host')),
  word(['b', 'B', 'bytesSent'], field('content_length')),
  word(['D', 'elapsedTime'], field('elapsed_time')),
  word(['T', 'elapsedSeconds'], () => (event) => {
    const elapsed = event.field('elapsed_time');
    return typeof elapsed === 'number' ? Math.floor(elapsed / 1000) : undefined;
  }),
  word(['H', 'protocol'], field('protocol')),
  word(['I', 'threadName'], () => () => THREAD_NAME),
  word(['l'], () => () => undefined),
  word(['m', 'requestMethod'], field('method')),
  word(['q', 'queryString'], () => query),
  word(['r', 'requestURL'], field('requested_url')),
  word(['s', 'statusCode'], field('status_code')),
  word(['t', 'date'], (pattern = 'dd/MMM/yyyy:HH:mm:ss Z', zone?: string) => {
    const format = compileDateFormat(pattern, zone === undefined ? undefined : parseZone(zone));
    return (event) => format(event.time);
  }),
  word(['u', 'user'], field('remote_user')),
  word(['U', 'requestURI'], field('requested_uri')),
  word(['i', 'header'], (name) => header('request', name)),
  word(['responseHeader'], (name) => header('response', name)),
  word(['reqCookie', 'requestCookie'], cookie),
  word(['reqParameter'], (name) => (event) => new URLSearchParams(query(event)).get(name ?? '')),
];

/** A context in which logback-access's conversion words come before Logback's own, as `%m` is the method there. */
export function withAccessWords(context: PluginContext): PluginContext {
  const find = (name: string): Plugin | undefined =>
    WORDS.find((each) => each.name === name || each.aliases?.includes(name));
  return {
    ...context,
    findPlugin: (kind, name) =>
      (kind === 'logbackConverter' ? find(name) : undefined) ?? context.findPlugin(kind, name),
  };
}
