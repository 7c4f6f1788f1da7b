import '../../runtime/api';
import { checkOptions } from '../check-options';
import { adaptToPino } from './adapter';
import type { PinoLogger, PinoOptions } from './types';

export type { PinoLogger, PinoOptions } from './types';

const KINDS: Record<keyof PinoOptions, string> = {
  level: 'string',
  serializers: 'object',
  msgPrefix: 'string',
  redact: 'array object',
  customLevels: 'object',
  formatters: 'object',
};

/**
 * Makes a logger with pino's interface, for pino-http and any other library that takes a pino instance. Its events
 * go to the logwright logger of this name, so the configuration decides their level, format and destination.
 *
 * @example
 * app.use(pinoHttp({ logger: pinoLogger('http') }));
 */
export function pinoLogger(name = 'pino', options: PinoOptions = {}): PinoLogger {
  if (typeof name !== 'string')
    throw new TypeError(
      "pinoLogger takes a logger's name, and then the options: pinoLogger('http', { level })",
    );
  checkOptions('pinoLogger', options, KINDS);
  return adaptToPino(name, true).child({}, options);
}
