import { log } from './log.js';

export const config = { matcher: '/' };

export function middleware(request) {
  log.info('Middleware for {}', request.nextUrl.pathname);
}
