import { randomUUID } from 'node:crypto';
import { validateHeaderName } from 'node:http';
import { isPromise } from 'node:util/types';
import { Masker } from '../../secrets/credentials';
import { shared } from '../../runtime/api';
import type { Level } from '../../core/level';
import type { Logger } from '../../core/logger';
import { checkOptions, levelOption } from '../check-options';
import { FORMATS, type MessageFormat } from './formats';
import type { AccessFields, RequestLoggingOptions } from './options';

/** Options that have been checked, with their defaults filled in. */
export interface Settings<Request, Response> {
  readonly options: RequestLoggingOptions<Request, Response>;
  readonly logger: Logger;
  readonly format: MessageFormat;
  readonly level: (access: AccessFields) => Level;
  readonly masker: Masker;
  readonly hidesReferer: boolean;
  readonly hidesUserAgent: boolean;
  readonly needsResponseHeaders: boolean;
  readonly maxBodySize: number;
  /** The name of the header that carries a request's id, in lower case. */
  readonly idHeader: string | undefined;
  readonly generateId: () => string;
}

/** Every request in progress may hold this much of each of its two bodies. */
const LARGEST_BODY_SIZE = 1024 * 1024;

const KINDS: Record<keyof RequestLoggingOptions, string> = {
  logger: 'string',
  format: 'string function',
  level: 'string object function',
  skip: 'function',
  requestHeaders: 'array boolean',
  responseHeaders: 'array boolean',
  requestBody: 'boolean function',
  responseBody: 'boolean function',
  maxBodySize: 'number',
  mask: 'array',
  unmask: 'array',
  requestIdHeader: 'string boolean',
  generateId: 'function',
  trace: 'boolean',
  trustProxy: 'number',
  context: 'function',
  user: 'function',
  fields: 'function',
};

/** Calls one of the user's functions. If it throws, that is reported, and the request and its event go on. */
export function attempt<T>(option: string, call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    shared.internals.status.warn('requests', `the "${option}" function failed`, error);
    return undefined;
  }
}

/**
 * The options with each function made to throw if it returns a promise. Nothing waits for one: as the result of
 * `skip` it would count as true, and its rejection would end the process.
 */
function refusingPromises<Options extends object>(options: Options): Options {
  const guarded = Object.create(options) as Options;
  for (const name of Object.keys(KINDS)) {
    const given: unknown = options[name as keyof Options];
    if (typeof given !== 'function') continue;
    const value = (...args: unknown[]): unknown => {
      const result: unknown = given.apply(options, args);
      if (!isPromise(result)) return result;
      result.catch(() => undefined);
      throw new TypeError('it returned a promise, and must give its result at once');
    };
    Object.defineProperty(guarded, name, { value });
  }
  return guarded;
}

function levelByOutcome({ status_code, aborted }: AccessFields): Level {
  const { ERROR, WARN, INFO } = shared.Level;
  if (status_code >= 500) return ERROR;
  return aborted ? WARN : INFO;
}

function readLevel(level: RequestLoggingOptions['level']): (access: AccessFields) => Level {
  if (level === undefined) return levelByOutcome;
  if (typeof level === 'function')
    return (access) => attempt('level', () => levelOption(level(access))) ?? levelByOutcome(access);
  const fixed = levelOption(level);
  return () => fixed;
}

function readFormat(format: RequestLoggingOptions['format'] = 'short'): MessageFormat {
  if (typeof format === 'function')
    return (access, time) => attempt('format', () => String(format(access))) ?? FORMATS.short(access, time);
  if (!Object.hasOwn(FORMATS, format))
    throw new RangeError(`"${format}" is not a format; use short, common, combined or a function`);
  return FORMATS[format];
}

/** Checks the options and fills in their defaults. A wrong option throws here, and not during a request. */
export function readSettings<Request, Response>(
  given: RequestLoggingOptions<Request, Response>,
): Settings<Request, Response> {
  checkOptions('request logging', given, KINDS);
  const options = refusingPromises(given);
  const { requestIdHeader = 'x-request-id', generateId, maxBodySize = 4096 } = options;
  if (requestIdHeader !== false) validateHeaderName(requestIdHeader);
  if (!Number.isInteger(maxBodySize) || maxBodySize < 1 || maxBodySize > LARGEST_BODY_SIZE)
    throw new RangeError(
      `maxBodySize is a number of bytes from 1 to ${LARGEST_BODY_SIZE}, not ${maxBodySize}`,
    );
  const masker = new Masker(options.mask, options.unmask);
  return {
    options,
    logger: shared.getLogger(options.logger ?? 'http.access'),
    format: readFormat(options.format),
    level: readLevel(options.level),
    masker,
    hidesReferer: masker.hides('referer'),
    hidesUserAgent: masker.hides('user-agent'),
    needsResponseHeaders: Boolean(options.responseHeaders || options.responseBody),
    maxBodySize,
    idHeader: requestIdHeader === false ? undefined : requestIdHeader.toLowerCase(),
    generateId: generateId
      ? () => validId(attempt('generateId', () => String(generateId()))) ?? randomUUID()
      : randomUUID,
  };
}

/** The value, if it can serve as a request's id: it will be written to logs and headers as it is. */
export function validId(value: unknown): string | undefined {
  return typeof value === 'string' && /^[\w.:@/+=|-]{1,128}$/.test(value) ? value : undefined;
}
