// A program may import this before the package itself, whose API it uses.
import '../../runtime/api';
import { bridgeConsoleTo } from './bridge';
import { checkOptions } from '../check-options';

/** Where the console's calls go. */
export interface ConsoleBridgeOptions {
  /** The name of the logger. The default is `console`. */
  logger?: string;
}

/**
 * Sends `console.log` and its siblings through a logger, as `<ConsoleBridge/>` does. Returns a function that undoes it.
 *
 * @example
 * const restore = bridgeConsole({ logger: 'legacy' });
 */
export function bridgeConsole(options: ConsoleBridgeOptions = {}): () => void {
  checkOptions('bridgeConsole', options, { logger: 'string' });
  return bridgeConsoleTo(options.logger ?? 'console');
}
