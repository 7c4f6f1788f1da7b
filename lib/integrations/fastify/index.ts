import '../../runtime/api';

export type { AccessFields } from '../http/options';
export { fastifyLogger, type FastifyLogger } from './logger';
export { type FastifyLoggingOptions, requestLogging } from './plugin';
