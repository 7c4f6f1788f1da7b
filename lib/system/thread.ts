import { threadId } from 'node:worker_threads';

/** `main`, or `worker-N`. */
export const THREAD_NAME: string = threadId === 0 ? 'main' : `worker-${threadId}`;

/** 1 for the main thread, as in Java. */
export const THREAD_ID: number = threadId + 1;

/** Java's normal priority. Threads have no other on Node. */
export const THREAD_PRIORITY = 5;

/** What Log4j calls the logger's fully qualified class name. */
export const LOGGER_CLASS = 'logwright.Logger';
