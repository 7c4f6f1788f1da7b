import '../../runtime/api';

export type { AccessFields } from '../http/options';
export type { BasePinoLogger as FastifyLogger } from '../pino/types';
export { fastifyLogger } from './logger';
export { type FastifyLoggingOptions, requestLogging } from './plugin';
