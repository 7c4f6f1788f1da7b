import type * as crypto from 'node:crypto';
import type { LogEvent } from '../../../core/event';
import { messageLayout } from '../../../layouts/message';
import { child } from '../../../plugins/children';
import { keyValuePair } from '../../../plugins/pairs';
import { definePlugin } from '../../../plugins/plugin';
import { deliver } from '../../delivery/deliver';
import { databaseAttributes } from '../attributes';
import { includeLocation, plainData, storedEvent } from '../record';
import { couchDbProvider } from './couchdb';
import { mongoDbProvider } from './mongodb';
import { fullWidth, withSafeKeys } from './provider';

const hex = (value: number, digits: number): string => (value >>> 0).toString(16).padStart(digits, '0');

let origin = '';
let count = 0;

/**
 * Makes an id like MongoDB's ObjectId, from the second, a random part and a counter. One thread's ids sort in
 * the order of logging.
 */
function newId(time: number): string {
  if (count === 0) origin = (require('node:crypto') as typeof crypto).randomBytes(5).toString('hex');
  const id = hex(time / 1000, 8) + origin + hex(count, 6);
  count = (count + 1) % 2 ** 24;
  return id;
}

export const noSqlAppender = definePlugin({
  kind: 'appender',
  name: 'NoSql',
  summary: 'Writes a document for each event to MongoDB or CouchDB.',
  attributes: { includeLocation, ...databaseAttributes },
  children: {
    provider: child.one([mongoDbProvider, couchDbProvider], 'The database.').required(),
    additionalFields: child.many(
      keyValuePair,
      'Values for additionalFields. $${…} is looked up for each event.',
    ),
    messageLayout: child.one(
      messageLayout,
      'With it, the fields of an event that has any are the whole document.',
    ),
  },
  create(settings, context) {
    const pairs = settings.additionalFields.map(({ key, value }) => [key, context.lookups(value)] as const);
    if (settings.includeLocation) context.useLocation();

    function documentOf(event: LogEvent): object {
      const fields = settings.messageLayout && event.allFields();
      if (!fields || Object.keys(fields).length === 0) return storedEvent(event, settings.includeLocation);
      // Both databases reserve the top-level names that start with an underscore.
      return withSafeKeys(plainData(fields), (key) => key.replace(/^_/, fullWidth));
    }

    const encode = (event: LogEvent): string =>
      JSON.stringify({
        _id: newId(event.time),
        ...documentOf(event),
        ...(pairs.length > 0 && {
          additionalFields: Object.fromEntries(pairs.map(([key, value]) => [key, value(event)])),
        }),
      });
    return deliver(
      (reports) => ({ ...settings.provider.connect(reports, context), kind: 'document', encode }),
      settings,
      context,
    );
  },
});
