import { compileDateFormat } from '../../java/dates/date-format';
import type { AccessFields } from './options';

/** Writes an access event's message. `time` is when the request arrived. */
export type MessageFormat = (access: AccessFields, time: number) => string;

const apacheTime = compileDateFormat('dd/MMM/yyyy:HH:mm:ss Z');
const NEEDS_ESCAPE = /[^ !#-[\]-~]/;
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\v': '\\v',
};

function escapeCharacter(character: string): string {
  // Node reads a request's bytes as Latin-1, so only text from elsewhere has wider characters.
  const bytes = Buffer.from(character, character > '\xff' ? 'utf8' : 'latin1');
  return NAMED_ESCAPES[character] ?? bytes.toString('hex').replace(/../g, '\\x$&');
}

/** Escapes a client's text as Apache does, so that nothing in it can end the field or the line. */
function escaped(value: string | undefined): string {
  if (!value) return '-';
  const text = String(value);
  return NEEDS_ESCAPE.test(text) ? text.replace(/["\\]|[^ -~]/gu, escapeCharacter) : text;
}

/** Escapes spaces too, for a field that has no quotes around it. */
function word(value: string | undefined): string {
  return escaped(value).replaceAll(' ', '\\x20');
}

const short: MessageFormat = (access) => {
  const line = access.requested_url;
  const target = escaped(line.endsWith(' HTTP/1.1') ? line.slice(0, -9) : line.replace(/ HTTP\/[\d.]+$/, ''));
  return `${target} ${access.status_code} ${access.elapsed_time} ms${access.aborted ? ' (aborted)' : ''}`;
};

const common: MessageFormat = (access, time) => {
  const who = `${word(access.remote_host)} - ${word(access.remote_user)}`;
  const outcome = `${access.status_code} ${access.content_length > 0 ? access.content_length : '-'}`;
  return `${who} [${apacheTime(time)}] "${escaped(access.requested_url)}" ${outcome}`;
};

const combined: MessageFormat = (access, time) =>
  `${common(access, time)} "${escaped(access.referer)}" "${escaped(access.user_agent)}"`;

/** The built-in formats, by name. */
export const FORMATS = { short, common, combined };
