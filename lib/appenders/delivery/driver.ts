// Drivers are optional packages, and each appender loads its own in this way:
//
//     try {
//       return registeredDriver('pg') ??
//         (typeof __webpack_require__ === 'function' ? __non_webpack_require__('pg') : require('pg'));
//     } catch (error) {
//       throw missingDriver(error, 'pg');
//     }
//
// It cannot be one shared function, because bundlers need the literal name, and let a package be missing only
// if its `require` stands directly in a `try`. webpack warns even then, about every driver that is not
// installed. So in its bundles the driver is loaded from node_modules at run time; it folds the `typeof` and
// never sees the other branch.
import type { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import { registeredObject } from '../../plugins/objects';
import { errorCode } from '../../system/error-code';
import { describeFailure } from '../../status/status-logger';

/** The driver that the application has registered as `driver:PACKAGE`, to have it inside a bundle. */
export function registeredDriver<T>(name: string): T | undefined {
  try {
    return registeredObject(`driver:${name}`) as T;
  } catch {
    return undefined;
  }
}

/** Explains why a driver did not load. `install` is what follows `npm install`. */
export function missingDriver(error: unknown, install: string): Error {
  const name = install.replace(/(?<=.)@.*/, '');
  const [reason = ''] = describeFailure(error).split('\n');
  const absent = /MODULE_NOT_FOUND$/.test(errorCode(error) ?? '') && reason.includes(name);
  const problem = absent ? 'which is not installed' : `which did not load (${reason})`;
  return new Error(`it needs the package ${name}, ${problem}; run: npm install ${install}`, { cause: error });
}

/** Takes an exception that a driver has thrown outside our calls. */
export type OnThrow = (error: unknown) => void;

/** Wraps a callback so that what it throws goes to `onThrow`. */
export function guarded<F extends (...args: never[]) => unknown>(callback: F, onThrow: OnThrow): F {
  return function (this: unknown, ...args: never[]) {
    try {
      return callback.apply(this, args);
    } catch (error) {
      return onThrow(error);
    }
  } as F;
}

/**
 * Passes what the listeners of an emitter throw to `onThrow`, and also an `error` event that has no listener.
 * Drivers parse a server's answers in the listeners of a socket, where an exception would end the
 * application.
 */
export function guardEvents(emitter: EventEmitter, onThrow: OnThrow): void {
  emitter.emit = guarded(emitter.emit, onThrow);
}

/**
 * Guards a socket that a driver uses. An exception breaks the connection, as a fault of the network would.
 */
export function guardSocket<S extends Socket>(socket: S): S {
  guardEvents(socket, (error) => socket.destroy(error instanceof Error ? error : new Error(String(error))));
  return socket;
}
