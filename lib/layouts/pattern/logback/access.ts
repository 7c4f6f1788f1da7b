// The conversion words of logback-access, which read the access events of the HTTP integration.
import { EOL } from 'node:os';
import type { LogEvent } from '../../../core/event';
import {
  cookieOf,
  elapsedSecondsOf,
  headerOf,
  isAlwaysKept,
  parametersOf,
  queryOf,
  requestAttributeOf,
  serverNameOf,
} from '../../../filters/logback/access-event';
import { isPlainObject } from '../../../message/simplify';
import { dataText } from '../../../message/text';
import type { PluginContext } from '../../../plugins/context';
import type { Converter, Plugin } from '../../../plugins/plugin';
import { THREAD_NAME } from '../../../system/thread';
import type { PatternOptions } from '../compiler';
import { mapText } from '../converters/message';
import { compileLogbackPattern } from './compile';
import { dateFormat } from './date';
import { defineLogbackConverter } from './define-converter';
import { parseLogbackPattern } from './parse';

type Read = (event: LogEvent) => unknown;
type Compile = (options: readonly string[], context: PluginContext) => Read;
type Names = [string, ...string[]];

const COMMON = '%h %l %u [%t] "%r" %s %b';
const NAMED_PATTERNS = new Map([
  ['common', COMMON],
  ['clf', COMMON],
  ['combined', `${COMMON} "%i{Referer}" "%i{User-Agent}"`],
]);

const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** Escapes what a client sent, so that it can end neither a quoted field nor the line. */
function escapeClientText(text: string): string {
  return text.replace(/["\\\x00-\x1f\x7f-\x9f\u2028\u2029]/g, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return NAMED_ESCAPES[character] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`);
  });
}

const field = (key: string) => (): Read => (event) => event.field(key);

function noteHeaderOption(side: 'request' | 'response', which: string, context: PluginContext): void {
  context.note(`the access log shows ${which} only if the HTTP integration's option ${side}Headers keeps it`);
}

function header(side: 'request' | 'response'): Compile {
  return ([name], context) => {
    if (side === 'response' || !isAlwaysKept(name ?? ''))
      noteHeaderOption(side, name === undefined ? 'a header' : `the header ${name}`, context);
    return (event) => (name === undefined ? event.field(`${side}_headers`) : headerOf(event, side, name));
  };
}

/** A word for something that access events never hold. */
function unknown(what: string, value?: string): Compile {
  return (_, context) => {
    const message = `an access event does not hold ${what}, so ${value === '' ? 'nothing' : 'a dash'} is written`;
    context.warn(message, { attribute: 'pattern', code: 'doubtful-element' });
    return () => value;
  };
}

/** The words whose values a client chooses. */
const CLIENT_WORDS: readonly [Names, Compile][] = [
  [['m', 'requestMethod'], field('method')],
  [['q', 'queryString'], () => queryOf],
  [['r', 'requestURL'], field('requested_url')],
  [['u', 'user'], field('remote_user')],
  [['U', 'requestURI'], field('requested_uri')],
  [['i', 'header'], header('request')],
  [
    ['v', 'server'],
    (_, context) => {
      noteHeaderOption('request', 'the header Host', context);
      return serverNameOf;
    },
  ],
  [
    ['reqCookie', 'requestCookie'],
    ([name = '']) =>
      (event) =>
        cookieOf(event, name),
  ],
  [
    ['reqAttribute', 'requestAttribute'],
    ([name = '']) =>
      (event) =>
        requestAttributeOf(event, name),
  ],
  [
    ['reqParameter', 'requestParameter'],
    ([name = '']) =>
      (event) => {
        const values = parametersOf(event, name);
        return values.length > 1 ? `[${values.join(', ')}]` : values[0];
      },
  ],
];

const SERVER_WORDS: readonly [Names, Compile][] = [
  [['a', 'remoteIP', 'h', 'clientHost'], field('remote_host')],
  [['b', 'B', 'bytesSent'], field('content_length')],
  [['D', 'elapsedTime'], field('elapsed_time')],
  [['T', 'elapsedSeconds'], () => elapsedSecondsOf],
  [['H', 'protocol'], field('protocol')],
  [['I', 'threadName'], () => () => THREAD_NAME],
  [['l'], () => () => undefined],
  [['s', 'statusCode'], field('status_code')],
  [['responseHeader'], header('response')],
  [
    ['t', 'date'],
    (options, context) => {
      const format = dateFormat(options, context, 'dd/MMM/yyyy:HH:mm:ss Z');
      return (event) => format(event.time);
    },
  ],
  [['A', 'localIP'], unknown("the server's own address")],
  [['localPort'], unknown("the server's own port")],
  [['S', 'sessionID'], unknown('a session')],
  [['requestContent'], unknown("the request's body", '')],
  [['responseContent'], unknown("the response's body", '')],
  [
    ['fullRequest'],
    () => (event) => withHeaders(dataText(event.field('requested_url') ?? '-'), event, 'request'),
  ],
  [['fullResponse'], () => (event) => withHeaders(statusLine(event), event, 'response') + EOL],
];

function statusLine(event: LogEvent): string {
  const { STATUS_CODES } = require('node:http') as typeof import('node:http');
  const code = dataText(event.field('status_code') ?? '-');
  return `HTTP/1.1 ${code} ${STATUS_CODES[code] ?? 'NA'}`;
}

/** A request or a response as it is on the wire, without its body. */
function withHeaders(firstLine: string, event: LogEvent, side: 'request' | 'response'): string {
  const headers = event.field(`${side}_headers`);
  const lines = Object.entries(isPlainObject(headers) ? headers : {}).flatMap(([name, value]) =>
    [value].flat().map((each) => `${name}: ${dataText(each)}`),
  );
  return [firstLine, ...lines].map(escapeClientText).join(EOL) + EOL + EOL;
}

/** Declares words, which write a dash where there is no value. */
function declare(words: readonly [Names, Compile][], show: (value: unknown) => string): Plugin[] {
  return words.map(([names, compile]) =>
    defineLogbackConverter(names, 'A part of an access event.', ({ options }, context) => {
      const read = compile(options, context);
      return (event) => show(read(event) ?? '-');
    }),
  );
}

/** A value as Java writes it in a line of text. */
function lineText(value: unknown): string {
  return isPlainObject(value) ? mapText(value, Object.keys(value).sort()) : dataText(value);
}

const FOR_JSON = declare([...CLIENT_WORDS, ...SERVER_WORDS], dataText);
const FOR_TEXT = [
  ...declare(CLIENT_WORDS, (value) => escapeClientText(lineText(value))),
  ...declare(SERVER_WORDS, lineText),
];

function withWords(context: PluginContext, words: readonly Plugin[]): PluginContext {
  const find = (name: string): Plugin | undefined =>
    words.find((each) => each.name === name || each.aliases?.includes(name));
  return {
    ...context,
    findPlugin: (kind, name) =>
      (kind === 'logbackConverter' ? find(name) : undefined) ?? context.findPlugin(kind, name),
  };
}

/**
 * A context in which the words of logback-access come before Logback's own, so that `%m` is the method. It is
 * for JSON encoders, which escape the values themselves.
 */
export function withAccessWords(context: PluginContext): PluginContext {
  return withWords(context, FOR_JSON);
}

/** The pattern that `common` or `combined` stands for. Any other text is a pattern already. */
export function namedAccessPattern(pattern: string): string {
  return NAMED_PATTERNS.get(pattern.trim().toLowerCase()) ?? pattern;
}

function endsLine(pattern: string): boolean {
  try {
    const last = parseLogbackPattern(pattern).at(-1);
    return typeof last === 'object' && last.word === 'n';
  } catch {
    // Compiling the pattern reports the fault.
    return true;
  }
}

/**
 * Compiles a pattern of logback-access. It always ends the line, and adds neither the error nor the fields.
 */
export function compileAccessPattern(
  given: string,
  context: PluginContext,
  options: PatternOptions = {},
): Converter {
  const pattern = namedAccessPattern(given);
  const convert = compileLogbackPattern(pattern, withWords(context, FOR_TEXT), {
    ...options,
    alwaysWriteExceptions: false,
    alwaysWriteFields: false,
  });
  return endsLine(pattern) ? convert : (event) => convert(event) + EOL;
}
