import { Repository } from '../core/repository';

/** The loggers of this process. */
export const repository = new Repository();
