// Reads the parts of a request from an access event of the HTTP integration, for the conversion words and the
// evaluators of logback-access. Each function gives undefined where the event lacks the part.
import { getField } from '../../context/properties';
import type { LogEvent } from '../../core/event';
import { isPlainObject } from '../../message/simplify';
import { dataText } from '../../message/text';

/** An access event has these two headers as fields of their own, whichever headers it was told to keep. */
const HEADER_FIELDS = { 'user-agent': 'user_agent', referer: 'referer' };

/** Whether an access event has a request header without the option `requestHeaders` asking for it. */
export function isAlwaysKept(name: string): boolean {
  return Object.hasOwn(HEADER_FIELDS, name.toLowerCase());
}

/** One header of the request or the response, by its name in any letter case. */
export function headerOf(event: LogEvent, side: 'request' | 'response', name: string): unknown {
  const key = name.toLowerCase();
  const headers = event.field(`${side}_headers`);
  const value = isPlainObject(headers) ? getField(headers, key) : undefined;
  const own = side === 'request' ? getField(HEADER_FIELDS, key) : undefined;
  return value ?? (typeof own === 'string' ? event.field(own) : undefined);
}

/** The value of one of the request's cookies. */
export function cookieOf(event: LogEvent, name: string): string | undefined {
  return dataText(headerOf(event, 'request', 'cookie') ?? '')
    .split(/;\s*/)
    .find((pair) => pair.startsWith(`${name}=`))
    ?.slice(name.length + 1);
}

/** The query with its question mark, or the empty text if there is none. */
export function queryOf(event: LogEvent): string {
  return /\?\S*/.exec(dataText(event.field('requested_url')))?.[0] ?? '';
}

/** The decoded values that the query gives one parameter. */
export function parametersOf(event: LogEvent, name: string): string[] {
  return new URLSearchParams(queryOf(event)).getAll(name);
}

/** The whole seconds that the request took. */
export function elapsedSecondsOf(event: LogEvent): number | undefined {
  const elapsed = event.field('elapsed_time');
  return typeof elapsed === 'number' ? Math.floor(elapsed / 1000) : undefined;
}

/** The name in the Host header, without its port. */
export function serverNameOf(event: LogEvent): string | undefined {
  const host = headerOf(event, 'request', 'host');
  return typeof host === 'string' ? host.replace(/:\d+$/, '') : undefined;
}

/** Node's requests have no attributes, so a field of the event or a value of the MDC stands in for one. */
export function requestAttributeOf(event: LogEvent, name: string): unknown {
  return event.field(name) ?? event.mdc.get(name);
}
