import type { Parse } from '../../network/socket/request-socket';

/** A STOMP frame from the broker. */
export interface Frame {
  readonly command: string;
  readonly headers: ReadonlyMap<string, string>;
  readonly body: Buffer;
}

const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', ':': '\\c' };
const UNESCAPES = Object.fromEntries(Object.entries(ESCAPES).map(([plain, escaped]) => [escaped, plain]));

/** Header lines, escaped as STOMP 1.2 wants them in every frame but CONNECT. */
export function headerLines(
  headers: Readonly<Record<string, string | number | boolean | undefined>>,
): string {
  const escape = (text: string): string => text.replace(/[\\\n\r:]/g, (each) => ESCAPES[each] as string);
  return Object.entries(headers)
    .map(([name, value]) => (value === undefined ? '' : `${name}:${escape(`${value}`)}\n`))
    .join('');
}

/** Reads a frame, after any heart-beats. */
export const parseFrame: Parse<Frame> = (bytes) => {
  // Only the start is decoded, since a broker's headers are short and one chunk may hold hundreds of frames.
  const head = /^[\r\n]*([A-Z]+)\r?\n((?:[^\r\n]+\r?\n)*)\r?\n/.exec(bytes.toString('latin1', 0, 16_384));
  if (!head) {
    if (!/^[\r\n]*[A-Z]*(\r|\n|$)/.test(bytes.toString('latin1', 0, 32)))
      throw new Error("the server does not speak STOMP; give the port of the broker's STOMP connector");
    return undefined;
  }
  const headers = new Map<string, string>();
  for (const [, name = '', value = ''] of Buffer.from(head[2] ?? '', 'latin1')
    .toString()
    .matchAll(/^(.*?):(.*)$/gm))
    if (!headers.has(name))
      headers.set(
        name,
        value.replace(/\\./g, (each) => UNESCAPES[each] ?? each),
      );
  const end = bytes.indexOf(0, head[0].length + Math.max(0, Number(headers.get('content-length')) || 0));
  if (end < 0) return undefined;
  return [{ command: head[1] as string, headers, body: bytes.subarray(head[0].length, end) }, end + 1];
};
