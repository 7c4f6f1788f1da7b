import type { AppenderContext } from '../../plugins/context';
import { type AppenderRef, follow, type Send } from '../declarations';
import { fanOut } from './async';
import { settle, type Wait } from './settle';

/** The appenders that a wrapper hands all its events to. */
export interface Targets {
  /** Sends an event to each of them, and counts the event as written by the wrapper. */
  readonly send: Send;
  readonly flush: () => Wait;
}

/** Resolves a wrapper's references to the appenders that they name. */
export function targetsOf(refs: readonly AppenderRef[], context: AppenderContext): Targets {
  const controls = refs.map(({ ref }) => context.appender(ref));
  const send = fanOut(refs.map((ref) => follow(ref, context)));
  return {
    send(event, fallback) {
      send(event, fallback);
      context.account.wrote(1);
    },
    flush: () => settle(controls),
  };
}
