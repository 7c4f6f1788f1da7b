// The server, the middleware and the browser all import this one module.
import { getLogger } from 'logwright';

export const log = getLogger('shop');
