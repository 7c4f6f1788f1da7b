import { Repository } from '../core/repository';

/** The loggers of this process. The first log call finds and starts the configuration. */
export const repository = new Repository(() =>
  (require('./lifecycle') as typeof import('./lifecycle')).bootstrap(),
);
