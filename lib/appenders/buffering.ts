import { attr } from '../plugins/attributes';

/** The attributes of an appender that can gather records into fewer writes. */
export const buffering = {
  immediateFlush: attr
    .boolean(
      'True writes each event at once. False writes when the buffer fills, at the end of the turn of the event loop, and on exit.',
    )
    .default(true),
  bufferedIO: attr.boolean('False writes each event at once, whatever immediateFlush says.').default(true),
  bufferSize: attr
    .size('How much is gathered under immediateFlush="false".', { max: 256 * 1024 * 1024 })
    .default(8192),
};

/** How many characters to gather before a write. 0 means that each event is written at once. */
export function bufferLimit(settings: {
  immediateFlush: boolean;
  bufferedIO: boolean;
  bufferSize: number;
}): number {
  return settings.immediateFlush || !settings.bufferedIO ? 0 : settings.bufferSize;
}
