import { FieldSet } from '../../../context/field-set';
import { LogEvent } from '../../../core/event';
import { Level, standardLevel } from '../../../core/level';
import { Marker } from '../../../core/marker';
import { causeChain, errorMessage, errorType, isError } from '../../../message/errors';
import { dataText, valueText } from '../../../message/text';
import {
  cookieOf,
  elapsedSecondsOf,
  headerOf,
  queryOf,
  requestAttributeOf,
  serverNameOf,
} from '../access-event';

/** A method of a value. It is never called on null. */
export type Method = (target: unknown, ...args: unknown[]) => unknown;

const LEVEL_NUMBERS: Readonly<Record<string, number>> = {
  FATAL: 50_000,
  ERROR: 40_000,
  WARN: 30_000,
  INFO: 20_000,
  DEBUG: 10_000,
  TRACE: 5000,
};

/** A level's number in Logback, where the more serious is the larger. */
function levelNumber(level: Level): number {
  if (level === Level.OFF || level === Level.ALL) return level === Level.OFF ? Infinity : -Infinity;
  return LEVEL_NUMBERS[standardLevel(level).name] as number;
}

/** Converts a value for use with an operator. A level becomes its number. */
export function operand(value: unknown): unknown {
  return value instanceof Level ? levelNumber(value) : (value ?? null);
}

/** The class of a value, which is known by its name alone. */
export class JavaClass {
  constructor(readonly name: string) {}

  /** Whether a value's class, or one that it extends, has the same name less the package. */
  isInstance(value: unknown): boolean {
    const name = this.name.slice(this.name.lastIndexOf('.') + 1);
    if (!isError(value)) return name === 'String' && typeof value === 'string';
    if (['Throwable', 'Exception', 'RuntimeException', errorType(value)].includes(name)) return true;
    for (let parent: unknown = value; (parent = Object.getPrototypeOf(parent));)
      if ((parent as object).constructor?.name === name) return true;
    return false;
  }

  toString(): string {
    return this.name;
  }
}

function on<T>(
  is: (value: unknown) => value is T,
  method: (target: T, ...args: unknown[]) => unknown,
): Method {
  return (target, ...args) => (is(target) ? method(target, ...args) : null);
}

const isEvent = (value: unknown): value is LogEvent => value instanceof LogEvent;
const isSet = (value: unknown): value is FieldSet => value instanceof FieldSet;
const ofEvent = (read: (event: LogEvent) => unknown): Method => on(isEvent, read);

/** A method of strings. It gives null for a null argument, where Java would throw. */
function ofText(method: (text: string, first: string, second: string) => unknown): Method {
  return (target, ...args) =>
    args.includes(null)
      ? null
      : method(valueText(target), valueText(args[0] ?? ''), valueText(args[1] ?? ''));
}

function size(target: unknown): number {
  if (isSet(target)) return target.keys.length;
  return Array.isArray(target) ? target.length : valueText(target).length;
}

function nameOf(target: unknown): unknown {
  return Marker.is(target) || target instanceof JavaClass ? target.name : null;
}

/** The variables that stand for parts of an event. */
export const EVENT_PARTS = {
  message: (event) => event.template,
  formattedMessage: (event) => event.message,
  logger: (event) => event.loggerName || 'ROOT',
  level: (event) => event.level,
  timeStamp: (event) => event.time,
  marker: (event) => event.marker,
  markerList: (event) => (event.marker ? [event.marker] : undefined),
  mdc: (event) => event.mdc,
  throwable: (event) => event.error,
  throwableProxy: (event) => event.error,
} satisfies Record<string, (event: LogEvent) => unknown>;

/** A method of logback-access's events, which gives a dash where the event has no value. */
function ofAccess(read: (event: LogEvent, name: string) => unknown): Method {
  return on(isEvent, (event, name) => read(event, valueText(name ?? '')) ?? '-');
}

const accessField = (key: string): Method => ofAccess((event) => event.field(key));

const ACCESS_METHODS: Readonly<Record<string, Method>> = {
  getStatusCode: accessField('status_code'),
  getMethod: accessField('method'),
  getProtocol: accessField('protocol'),
  getRequestURI: accessField('requested_uri'),
  getRequestURL: accessField('requested_url'),
  getRemoteAddr: accessField('remote_host'),
  getRemoteHost: accessField('remote_host'),
  getRemoteUser: accessField('remote_user'),
  getContentLength: accessField('content_length'),
  getElapsedTime: accessField('elapsed_time'),
  getElapsedSeconds: ofAccess(elapsedSecondsOf),
  getQueryString: ofAccess(queryOf),
  getServerName: ofAccess(serverNameOf),
  getCookie: ofAccess(cookieOf),
  getAttribute: ofAccess(requestAttributeOf),
  getRequestHeader: ofAccess((event, name) => headerOf(event, 'request', name)),
  getResponseHeader: ofAccess((event, name) => headerOf(event, 'response', name)),
};

/** The methods that an expression may call. Nothing else of a value can be reached. */
export const METHODS: ReadonlyMap<string, Method> = new Map(
  Object.entries<Method>({
    equals: (target, other) => operand(target) === operand(other),
    contains(target, part) {
      if (part === null) return false;
      const holders = Array.isArray(target) || Marker.is(target) ? [target].flat() : undefined;
      if (!holders) return valueText(target).includes(valueText(part));
      return holders.some((each) =>
        Marker.is(each) ? each.isInstanceOf(Marker.is(part) ? part : valueText(part)) : each === part,
      );
    },
    equalsIgnoreCase: ofText((text, other) => text.toLowerCase() === other.toLowerCase()),
    startsWith: ofText((text, start) => text.startsWith(start)),
    endsWith: ofText((text, end) => text.endsWith(end)),
    indexOf: ofText((text, part, from) => text.indexOf(part, Number(from))),
    lastIndexOf: ofText((text, part) => text.lastIndexOf(part)),
    substring: ofText((text, from, to) => text.slice(Number(from), to === '' ? undefined : Number(to))),
    replace: ofText((text, part, other) => text.split(part).join(other)),
    toLowerCase: ofText((text) => text.toLowerCase()),
    toUpperCase: ofText((text) => text.toUpperCase()),
    trim: ofText((text) => text.trim()),
    isBlank: ofText((text) => text.trim() === ''),
    toString: (target: unknown) => valueText(target),
    length: size,
    size,
    isEmpty: (target) => size(target) === 0,
    get(target, key) {
      if (!isSet(target)) return Array.isArray(target) ? (target[Number(key)] as unknown) : null;
      const value = target.get(valueText(key));
      return value == null ? null : dataText(value);
    },
    containsKey: on(isSet, (set, key) => set.get(valueText(key)) != null),
    containsValue: on(isSet, (set, value) => set.keys.some((key) => dataText(set.get(key)) === value)),
    toInt: operand,
    toInteger: operand,
    levelInt: operand,
    levelStr: (target) => valueText(target),
    isGreaterOrEqual: (target, other) => Number(operand(target)) >= Number(operand(other)),
    getName: nameOf,
    getSimpleName: nameOf,
    getClass: on(isError, (error) => new JavaClass(errorType(error))),
    getClassName: on(isError, errorType),
    getCause: on(isError, (error) => causeChain(error)[1]),
    isInstance: (target, value) => target instanceof JavaClass && target.isInstance(value),
    getMessage: (target) =>
      isEvent(target) ? target.template : isError(target) ? errorMessage(target) : null,
    getFormattedMessage: ofEvent(EVENT_PARTS.formattedMessage),
    getLoggerName: ofEvent(EVENT_PARTS.logger),
    getLevel: ofEvent(EVENT_PARTS.level),
    getTimeStamp: ofEvent(EVENT_PARTS.timeStamp),
    getMarker: ofEvent(EVENT_PARTS.marker),
    getMarkerList: ofEvent(EVENT_PARTS.markerList),
    getMDCPropertyMap: ofEvent(EVENT_PARTS.mdc),
    getMdc: ofEvent(EVENT_PARTS.mdc),
    getThrowableProxy: ofEvent(EVENT_PARTS.throwable),
    getThreadName: ofEvent((event) => event.threadName),
    getArgumentArray: ofEvent((event) => event.body.args),
    ...ACCESS_METHODS,
  }),
);
