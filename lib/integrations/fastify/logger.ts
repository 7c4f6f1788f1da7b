import { adaptToPino } from '../pino/adapter';
import type { BasePinoLogger as FastifyLogger } from '../pino/types';

/**
 * Makes a logger for Fastify's `loggerInstance` option, which sends `app.log` and `request.log` to the logger of
 * this name. A route's `logLevel` can make it quieter than the configuration, but never louder.
 *
 * @example
 * const app = Fastify({ loggerInstance: fastifyLogger() });
 */
export function fastifyLogger(name = 'fastify'): FastifyLogger {
  return adaptToPino(name, false);
}
