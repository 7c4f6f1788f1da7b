// When a promise is rejected with something that is no Error, Node ends the process with an error of its own, which
// shows the reason only as `#<Object>`. The reason itself goes to the `unhandledRejection` event, but a listener
// there would stop the process from ending. So `process.emit` is wrapped, which sees the event and changes nothing.
import { errorCode } from '../system/error-code';

/** Finds the real reasons of unhandled rejections. */
export interface RejectionWatch {
  /** The reason for which Node made `error`, or else `error` itself. */
  reasonBehind(error: unknown): unknown;
  stop(): void;
}

type Emit = (this: unknown, name: unknown, ...args: unknown[]) => boolean;

let watchers = 0;
let wrapper: { readonly own: Emit; readonly inner: Emit } | undefined;
let latestReason: unknown;

function wrapEmit(): void {
  const inner = process.emit as Emit;
  const own: Emit = function (name, ...args) {
    const isHandled = inner.call(this, name, ...args);
    if (name === 'unhandledRejection' && watchers > 0) latestReason = isHandled ? undefined : args[0];
    return isHandled;
  };
  wrapper = { own, inner };
  process.emit = own as typeof process.emit;
}

/** Starts to note the reason of each unhandled rejection. */
export function watchRejections(): RejectionWatch {
  watchers++;
  if (wrapper === undefined) wrapEmit();
  return {
    reasonBehind(error) {
      const reason = errorCode(error) === 'ERR_UNHANDLED_REJECTION' ? latestReason : undefined;
      latestReason = undefined;
      return reason ?? error;
    },
    stop() {
      // If somebody has wrapped it since, ours stays in the chain, where it does nothing.
      if (--watchers > 0 || process.emit !== wrapper?.own) return;
      process.emit = wrapper.inner as typeof process.emit;
      wrapper = undefined;
    },
  };
}
