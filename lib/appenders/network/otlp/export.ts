import { quoteJson } from '../../../message/json';
import { Refusal, type Verdicts } from '../../delivery/transport';
import type { HttpResponse } from '../http/exchange';
import { expectSuccess } from '../http/status';

/** The only statuses after which the protocol allows a request to be repeated. */
const RETRYABLE_STATUSES = [429, 502, 503, 504];

/** Consecutive records of one logger. The name and the records are JSON texts. */
export interface ScopeRecords {
  readonly name: string;
  readonly records: string[];
}

/** What a collector says when it has accepted a request only in part, or with a warning. */
export interface PartialSuccess {
  readonly rejectedLogRecords?: string | number;
  readonly errorMessage?: string;
}

/** One of the two ways in which OTLP/HTTP writes its messages. */
export interface Encoding {
  readonly contentType: string;
  /** The body of an export request. `resource` is the JSON text of the resource's attributes. */
  request(resource: string, scopes: readonly ScopeRecords[]): Buffer;
  partialSuccess(response: Buffer): PartialSuccess;
  /** The reason in the body of an error response, if the body cannot be shown as it is. */
  failure?(response: Buffer): string | undefined;
}

/** The encoding `http/json`. */
export const jsonEncoding: Encoding = {
  contentType: 'application/json',
  request(resource, scopes) {
    const scopeLogs = scopes.map(
      ({ name, records }) => `{"scope":{"name":${name}},"logRecords":[${records.join()}]}`,
    );
    return Buffer.from(
      `{"resourceLogs":[{"resource":{"attributes":${resource}},"scopeLogs":[${scopeLogs.join()}]}]}`,
    );
  },
  partialSuccess(response) {
    try {
      return (JSON.parse(String(response)) as { partialSuccess?: PartialSuccess }).partialSuccess ?? {};
    } catch {
      return {};
    }
  },
};

/**
 * Makes the payload that waits in the queue: a line with the scope, which is the logger's name, and the
 * record.
 */
export function withScope(loggerName: string, record: string): string {
  return `${quoteJson(loggerName || 'ROOT')}\n${record}`;
}

/** Groups payloads by their scope. Only neighbours share a group, which keeps the records in order. */
export function groupByScope(batch: readonly string[]): ScopeRecords[] {
  const scopes: ScopeRecords[] = [];
  for (const payload of batch) {
    const [name = '', record = ''] = payload.split('\n');
    const last = scopes.at(-1);
    if (last?.name === name) last.records.push(record);
    else scopes.push({ name, records: [record] });
  }
  return scopes;
}

/**
 * Reads the response to an export of `count` records, and throws if the whole request failed. A partial
 * success says how many records were rejected but not which, so the first ones are counted as failed.
 */
export function readExportResponse(
  response: HttpResponse,
  encoding: Encoding,
  count: number,
  warn: (text: string) => void,
): Verdicts {
  const body = encoding.failure?.(response.bytes) ?? response.body;
  expectSuccess({ ...response, body }, (status) => RETRYABLE_STATUSES.includes(status));
  const { rejectedLogRecords, errorMessage } = encoding.partialSuccess(response.bytes);
  const rejected = Math.min(Math.trunc(Number(rejectedLogRecords)), count);
  if (!(rejected > 0)) {
    if (errorMessage) warn(errorMessage);
    return [];
  }
  const refusal = new Refusal(
    `the collector rejected ${rejected} of ${count} records: ${errorMessage || 'no reason was given'}`,
  );
  return Array<Refusal>(rejected).fill(refusal);
}
