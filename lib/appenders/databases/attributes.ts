import { attr } from '../../plugins/attributes';
import { deliveryAttributes } from '../delivery/attributes';

/** A batch size as Log4j takes it, where 0 turns batching off. */
export const batchSize = attr
  .integer('The most events that are sent at once. 0 sends each by itself.', { min: 0 })
  .map((size) => Math.max(size, 1));

/** The delivery attributes of an appender that writes to a database, where Log4j calls a batch a buffer. */
export const databaseAttributes = {
  ...deliveryAttributes,
  batchSize: batchSize.default(500).alias('bufferSize'),
};

/** The bounds of a TCP port. */
export const PORT = { min: 1, max: 65_535 };
