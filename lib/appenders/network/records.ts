import { bytesOf, type Payload } from '../delivery/transport';

/** Several payloads as one run of bytes. */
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

/** One payload for a record and what must travel beside it, such as its key. */
export function wrap(label: unknown, record: Payload): Payload {
  const head = `${JSON.stringify(label)}\n`;
  return typeof record === 'string' ? head + record : joined([head, record]);
}

/** The two parts that `wrap` was given. */
export function unwrap<Label>(payload: Payload): [label: Label, record: Buffer] {
  const bytes = bytesOf(payload);
  const end = bytes.indexOf('\n');
  return [JSON.parse(bytes.toString('utf8', 0, end)) as Label, bytes.subarray(end + 1)];
}
