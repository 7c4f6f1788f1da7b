import { threadId } from 'node:worker_threads';

/** The name of this thread: `main`, or `worker-N`. */
export const THREAD_NAME: string = threadId === 0 ? 'main' : `worker-${threadId}`;

/** The number of this thread. It is 1 for the main thread, as in Java. */
export const THREAD_ID: number = threadId + 1;

/** Java's normal priority. Threads have no other on Node. */
export const THREAD_PRIORITY = 5;

/** The value for Log4j's "fully qualified class name of the logger". */
export const LOGGER_CLASS = 'logwright.Logger';
