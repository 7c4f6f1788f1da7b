import { EOL } from 'node:os';
import { LOGGER_CLASS, THREAD_ID, THREAD_NAME, THREAD_PRIORITY } from '../../../system/thread';
import { randomUuids, timeUuids } from '../../../system/uuid';
import { defineConverter } from '../define-converter';
import { asLiteral } from '../literal';
import { constant } from '../../line/segments';

const STARTED = Math.floor(Date.now() - process.uptime() * 1000);
let sequence = 0;

const uuid = defineConverter(
  ['u', 'uuid'],
  'A UUID: %u{TIME}, the default, or %u{RANDOM}.',
  ({ options: [type] }) => {
    if (type && !/^(time|random)$/i.test(type)) throw new Error('%u takes TIME or RANDOM');
    if (type?.toUpperCase() === 'RANDOM') return randomUuids();
    const next = timeUuids();
    return (event) => next(event.time);
  },
);

export const processConverters = [
  defineConverter(['n'], "The platform's line break.", () => asLiteral(constant(EOL))),
  defineConverter(['t', 'tn', 'thread', 'threadName'], 'The thread: main, or worker-N.', () =>
    constant(THREAD_NAME),
  ),
  defineConverter(['T', 'tid', 'threadId'], "The thread's number, 1 for the main one.", () =>
    constant(String(THREAD_ID)),
  ),
  defineConverter(['tp', 'threadPriority'], 'Always 5.', () => constant(String(THREAD_PRIORITY))),
  defineConverter(['pid', 'processId'], 'The process id.', () => constant(String(process.pid))),
  defineConverter(['fqcn'], "The name of the logger's class.", () => constant(LOGGER_CLASS)),
  defineConverter(
    ['r', 'relative'],
    'Milliseconds since the process started.',
    () => (event) => String(event.time - STARTED),
  ),
  defineConverter(
    ['N', 'nano'],
    'The monotonic clock in nanoseconds, when the line is formatted.',
    () => () => String(process.hrtime.bigint()),
  ),
  defineConverter(
    ['sn', 'sequenceNumber'],
    'A number that grows by one each time it is written.',
    () => () => String(++sequence),
  ),
  uuid,
];
