// The driver does its work in the callbacks of sockets and timers, where an exception would end the
// application. It does throw there: for a leader that is not among the brokers, for an answer that it cannot
// parse, and for an `error` event that nobody listens to. It has no option against that, so each way into its
// code is wrapped here, on the connections of our own producer only.
import { guarded, guardEvents, type OnThrow } from '../../delivery/driver';
import type { Connection } from './driver';

const METADATA = 3;
const API_VERSIONS = 18;

type Callback = (...args: never[]) => unknown;

/**
 * The driver rejects a topic's metadata if any one partition has an error. We want to use the other
 * partitions.
 */
function toleratingPartitionErrors(parse: Callback): Callback {
  return (...args) => {
    try {
      return parse(...args);
    } catch (error) {
      const { response } = error as { response?: { topics?: { errorCode: number }[] } };
      if (response?.topics?.every(({ errorCode }) => errorCode === 0)) return response;
      throw error;
    }
  };
}

/** Passes whatever the driver throws in the callbacks of a connection to `onThrow`. */
export function guardConnection(connection: Connection, onThrow: OnThrow): void {
  const { send, ready } = connection;
  guardEvents(connection, onThrow);
  connection.ready = (callback) => ready.call(connection, callback && guarded(callback, onThrow));
  connection.send = (api, version, payload, parse, requestTags, responseTags, callback) => {
    const onUnreadable: OnThrow = () =>
      onThrow(new Error('the answer to ApiVersions cannot be read; the broker must be Kafka 2.4 or later'));
    send.call(
      connection,
      api,
      version,
      payload,
      api === METADATA ? toleratingPartitionErrors(parse) : parse,
      requestTags,
      responseTags,
      guarded(callback, api === API_VERSIONS ? onUnreadable : onThrow),
    );
  };
}
