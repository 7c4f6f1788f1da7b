import { log } from '../log.js';

export function load() {
  log.info('Rendering', { card: '4111' });
}
