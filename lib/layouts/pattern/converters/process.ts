import { EOL } from 'node:os';
import { LOGGER_CLASS, THREAD_ID, THREAD_NAME, THREAD_PRIORITY } from '../../../system/thread';
import type { Converter } from '../../../plugins/plugin';
import { defineConverter } from '../define-converter';
import { asLiteral } from '../literal';
import { constant } from '../../line/segments';

const STARTED = Math.floor(Date.now() - process.uptime() * 1000);
/** From 15 October 1582, where time-based UUIDs start, to 1970, in tenths of a microsecond. */
const GREGORIAN_OFFSET = 122_192_928_000_000_000n;
let sequence = 0;

/** Version 1 UUIDs. The node part is random, as RFC 9562 allows, so no hardware address is given away. */
function timeUuids(random: Buffer): Converter {
  random.writeUInt8((random.readUInt8(0) & 0x3f) | 0x80, 0);
  random.writeUInt8(random.readUInt8(2) | 1, 2);
  const tail = `${random.toString('hex', 0, 2)}-${random.toString('hex', 2, 8)}`;
  let last = 0n;
  return (event) => {
    const now = BigInt(Math.floor(event.time)) * 10_000n + GREGORIAN_OFFSET;
    last = now > last ? now : last + 1n;
    const hex = last.toString(16).padStart(15, '0');
    return `${hex.slice(7)}-${hex.slice(3, 7)}-1${hex.slice(0, 3)}-${tail}`;
  };
}

const uuid = defineConverter(
  ['u', 'uuid'],
  'A UUID: %u{TIME}, the default, or %u{RANDOM}.',
  ({ options: [type] }) => {
    const { randomBytes, randomUUID } = require('node:crypto') as typeof import('node:crypto');
    if (type && !/^(time|random)$/i.test(type)) throw new Error('%u takes TIME or RANDOM');
    return type?.toUpperCase() === 'RANDOM' ? () => randomUUID() : timeUuids(randomBytes(8));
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
