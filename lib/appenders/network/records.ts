import { bytesOf, type Payload } from '../delivery/transport';

/** Concatenates payloads into one buffer. */
export function joined(parts: readonly Payload[]): Buffer {
  const allText = parts.every((part) => typeof part === 'string');
  return allText ? Buffer.from(parts.join('')) : Buffer.concat(parts.map(bytesOf));
}

/** A record as text. Bytes are read as UTF-8. */
export function payloadText(record: Payload): string {
  return typeof record === 'string' ? record : bytesOf(record).toString();
}

/** A record without the line break or NUL that its layout ends it with. */
export function unterminated(record: string): string {
  let end = record.length;
  while (end > 0 && '\n\r\0'.includes(record.charAt(end - 1))) end--;
  return record.slice(0, end);
}

/** Packs a record and the data that must travel with it, such as its key, into one payload. */
export function wrap(label: unknown, record: Payload): Payload {
  const head = `${JSON.stringify(label)}\n`;
  return typeof record === 'string' ? head + record : joined([head, record]);
}

/** Splits a payload that `wrap` made into its two parts. */
export function unwrap<Label>(payload: Payload): [label: Label, record: Buffer] {
  const bytes = bytesOf(payload);
  const end = bytes.indexOf('\n');
  return [JSON.parse(bytes.toString('utf8', 0, end)) as Label, bytes.subarray(end + 1)];
}
