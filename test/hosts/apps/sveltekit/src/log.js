// The server and the browser both import this one module.
import { getLogger } from 'logwright';

export const log = getLogger('shop');
