// Request and response bodies for the access event. A body is logged only in a form in which its credentials
// can be found: JSON, a URL-encoded form, or plain text. Of any other, the event says why it was left out.
import { setField } from '../../context/properties';
import { MASK, type Masker } from '../../secrets/credentials';
import type { RawHeaders } from './exchange';

/** Keeps the first bytes of a body as they pass. */
export class BodySample {
  /** False if the end of the body was not seen, or did not fit. */
  complete = true;
  private readonly chunks: Buffer[] = [];
  private size = 0;

  constructor(private readonly limit: number) {}

  /** Copies as much of a chunk as there is room for. Anything but text or bytes is ignored. */
  add(chunk: unknown, encoding?: BufferEncoding): void {
    const room = this.limit - this.size;
    let bytes: Uint8Array;
    // No encoding takes more than two characters for a byte, so the rest of a long text need not be encoded.
    if (typeof chunk === 'string') bytes = Buffer.from(chunk.slice(0, 2 * room + 2), encoding);
    else if (ArrayBuffer.isView(chunk))
      bytes = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
    else return;
    if (bytes.length > room) this.complete = false;
    const kept = Math.min(bytes.length, room);
    if (kept > 0) this.chunks.push(Buffer.from(bytes.subarray(0, kept)));
    this.size += kept;
  }

  /** The bytes that were kept. */
  bytes(): Buffer {
    return Buffer.concat(this.chunks);
  }
}

/** A body as the access event shows it, or else the reason that it is not shown. */
export type ShownBody = { readonly value: unknown } | { readonly omitted: string };

function mediaTypeOf(headers: RawHeaders): string {
  return (String(headers['content-type'] ?? '').split(';', 1)[0] as string).trim().toLowerCase();
}

const FORM = 'application/x-www-form-urlencoded';
const isJsonType = (type: string): boolean => /[/+]json$/.test(type);

/** Why a body with these headers cannot be logged, or undefined if it can. */
export function reasonToOmit(headers: RawHeaders): string | undefined {
  const encoding = String(headers['content-encoding'] ?? 'identity');
  if (encoding.toLowerCase() !== 'identity') return `content encoding ${encoding}`;
  const type = mediaTypeOf(headers);
  const readable = type === '' || type === 'text/plain' || type === FORM || isJsonType(type);
  return readable ? undefined : `content type ${type}`;
}

/** Makes valid JSON of the start of a document, by dropping its unfinished member and closing what is open. */
function closedJson(start: string): string {
  const closers: string[] = [];
  let end = 0;
  let inString = false;
  for (let at = 0; at < start.length; at++) {
    const character = start[at];
    if (inString) {
      if (character === '\\') at++;
      else inString = character !== '"';
    } else if (character === '"') inString = true;
    else if (character === ',') end = at;
    else if (character === '{' || character === '[') {
      closers.push(character === '{' ? '}' : ']');
      end = at + 1;
    } else if (character === '}' || character === ']') {
      closers.pop();
      end = at + 1;
    }
  }
  return start.slice(0, end) + closers.reverse().join('');
}

function maskedJson(text: string, complete: boolean, masker: Masker): ShownBody | undefined {
  const mask = (key: string, value: unknown): unknown => {
    if (masker.hides(key)) return MASK;
    return typeof value === 'string' ? masker.urls(value) : value;
  };
  try {
    return { value: JSON.parse(complete ? text : closedJson(text), mask) };
  } catch {
    return undefined;
  }
}

function maskedForm(text: string, complete: boolean, masker: Masker): Record<string, unknown> {
  const lists = new Map<string, string[]>();
  const whole = complete ? text : text.slice(0, text.lastIndexOf('&') + 1);
  for (const [name, value] of new URLSearchParams(whole)) {
    if (!lists.has(name)) lists.set(name, []);
    // In `password[new]`, as in a JSON object, the outer name covers what is inside.
    const hidden = name.split(/[[\]]/).some((part) => masker.hides(part));
    lists.get(name)?.push(hidden || masker.hides(name) ? MASK : masker.urls(value));
  }
  const form: Record<string, unknown> = {};
  for (const [name, values] of lists) setField(form, name, values.length === 1 ? values[0] : values);
  return form;
}

const NAME_BEFORE_VALUE = /(?<![\w-])([\w-]+)["']?[ \t]*[:=>][ \t]*/g;

/** Plain text does not say where a value ends, so everything after the first credential's name is masked. */
function maskedText(text: string, complete: boolean, masker: Masker): string {
  // A word that was cut short could be part of a secret that redaction would no longer recognise.
  const whole = complete ? text : text.slice(0, Math.max(text.lastIndexOf(' '), text.lastIndexOf('\n'), 0));
  for (const match of whole.matchAll(NAME_BEFORE_VALUE)) {
    if (masker.hides(match[1] as string))
      return masker.urls(whole.slice(0, match.index + match[0].length)) + MASK;
  }
  return masker.urls(whole);
}

function decoded(bytes: Buffer, complete: boolean, headers: RawHeaders): string | undefined {
  const charset = /;\s*charset="?([\w-]+)/i.exec(String(headers['content-type']))?.[1] ?? 'utf-8';
  try {
    return new TextDecoder(charset, { fatal: true }).decode(bytes, { stream: !complete });
  } catch {
    return undefined;
  }
}

/** A body with its credentials masked, or undefined if it is empty. */
export function showBody(sample: BodySample, headers: RawHeaders, masker: Masker): ShownBody | undefined {
  const { complete } = sample;
  const bytes = sample.bytes();
  if (bytes.length === 0 && complete) return undefined;
  const omitted = reasonToOmit(headers) ?? (bytes.length === 0 ? 'not read' : undefined);
  if (omitted) return { omitted };
  const text = decoded(bytes, complete, headers);
  if (text === undefined) return { omitted: 'not text' };
  const type = mediaTypeOf(headers);
  if (isJsonType(type)) return maskedJson(text, complete, masker) ?? { omitted: 'invalid JSON' };
  // JSON is often sent under another type: `fetch` calls it plain text, and `curl -d` calls it a form.
  if (/^\s*[{[]/.test(text))
    return maskedJson(text, complete, masker) ?? { value: maskedText(text, complete, masker) };
  return { value: (type === FORM ? maskedForm : maskedText)(text, complete, masker) };
}
