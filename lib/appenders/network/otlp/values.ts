import { isMutable } from '../../../context/properties';
import { quoteJson, toJson } from '../../../message/json';

function dataValue(data: unknown): string {
  if (typeof data === 'string') return `{"stringValue":${quoteJson(data)}}`;
  if (typeof data === 'boolean') return `{"boolValue":${data}}`;
  if (typeof data === 'number')
    return Number.isSafeInteger(data) ? `{"intValue":"${data}"}` : `{"doubleValue":${toJson(data)}}`;
  if (Array.isArray(data)) return `{"arrayValue":{"values":[${data.map(dataValue).join()}]}}`;
  return isMutable(data) ? `{"kvlistValue":{"values":${keyValues(Object.entries(data), dataValue)}}}` : '{}';
}

/** Any value as OTLP's `AnyValue`, in JSON. */
export function anyValue(value: unknown): string {
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return `{"intValue":"${value}"}`;
  // Converting through JSON applies the layouts' limits and their handling of cycles, errors and collections.
  const plain = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return dataValue(plain ? value : JSON.parse(toJson(value)));
}

/** Named values as a list of OTLP's `KeyValue`, in JSON. Those that are undefined are left out. */
export function keyValues(entries: Iterable<readonly [string, unknown]>, write = anyValue): string {
  const members: string[] = [];
  for (const [key, value] of entries)
    if (value !== undefined) members.push(`{"key":${quoteJson(key)},"value":${write(value)}}`);
  return `[${members.join()}]`;
}
