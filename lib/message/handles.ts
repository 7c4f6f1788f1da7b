// A live handle is an object that stands for a connection, a process or a timer. What it holds is the state of the
// whole program, other users' requests and passwords included, so it is named and never walked.
//
// Handles are known by their methods, and not by their classes. That finds those of libraries and of other realms,
// and needs none of Node's modules to be loaded.

/** An object that has all the methods of one of these lists is a handle. */
const SIGNATURES = [
  ['pipe', 'on'], // Node's streams, sockets and HTTP messages
  ['write', 'end', 'on'],
  ['ref', 'unref'], // Servers, timers, child processes, workers, ports, watchers and HTTP/2 sessions
  ['addRequest'], // HTTP agents
  ['getReader'], // Web streams
  ['getWriter'],
  ['readFile', 'createReadStream'], // File handles
  ['startTransaction', 'commitTransaction'], // Database sessions
  ['sendMail', 'use'], // Mail transports
  ['sendCommand'], // Redis clients and their pipelines
];
/**
 * A client, a pool or a database is a handle too. It is recognised by having one method from `CLOSING` and
 * one from `USING`.
 */
const CLOSING = ['close', 'end', 'destroy', 'disconnect', '$disconnect', 'terminate', 'quit'];
const USING = [
  'connect',
  '$connect',
  'listen',
  'query',
  'prepare',
  'dispatch',
  'request',
  'readFile',
  'postMessage',
  'openUri',
  'handleUpgrade',
  'stream',
];
/**
 * Many ordinary objects have `send` and `close`, so `send` makes a handle only together with one of these
 * methods.
 */
const EMITTING = ['on', 'addEventListener'];

const known = new WeakMap<object, boolean>();

/** Whether an object or one of its prototypes has a method of this name. No getter is called. */
function hasMethod(prototype: object | null, name: string): boolean {
  for (let owner = prototype; owner !== null; owner = Object.getPrototypeOf(owner) as object | null) {
    const property = Object.getOwnPropertyDescriptor(owner, name);
    if (property) return typeof property.value === 'function';
  }
  return false;
}

function isHandlePrototype(prototype: object): boolean {
  const has = (name: string): boolean => hasMethod(prototype, name);
  if (SIGNATURES.some((names) => names.every(has))) return true;
  return CLOSING.some(has) && (USING.some(has) || (has('send') && EMITTING.some(has)));
}

/** Whether an instance of some class is a live handle. */
export function isHandle(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null) return false;
  let handle = known.get(prototype);
  if (handle === undefined) known.set(prototype, (handle = isHandlePrototype(prototype)));
  return handle || value === globalThis.process || value === globalThis;
}

/** An object's class name in brackets, such as `[Socket]`. */
export function nameOf(value: object): string {
  const { constructor, [Symbol.toStringTag]: tag } = value as {
    constructor?: { name?: unknown };
    [Symbol.toStringTag]?: unknown;
  };
  return `[${[constructor?.name, tag].find((name) => typeof name === 'string' && !/^(Object|Iterator|)$/.test(name)) ?? 'Object'}]`;
}
