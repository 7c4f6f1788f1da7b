import { errorCode } from '../../system/error-code';
import { describeFailure } from '../../status/status-logger';

/**
 * Explains why an optional driver did not load. `install` is what follows `npm install`. Bundlers let a
 * package be missing only if its `require` stands directly in a `try`, so each appender has its own:
 *
 *     try {
 *       return require('pg') as Driver;
 *     } catch (error) {
 *       throw missingDriver(error, 'pg');
 *     }
 */
export function missingDriver(error: unknown, install: string): Error {
  const name = install.replace(/(?<=.)@.*/, '');
  const [reason = ''] = describeFailure(error).split('\n');
  const absent = /MODULE_NOT_FOUND$/.test(errorCode(error) ?? '') && reason.includes(name);
  const problem = absent ? 'which is not installed' : `which did not load (${reason})`;
  return new Error(`it needs the package ${name}, ${problem}; run: npm install ${install}`, { cause: error });
}
