// A program may import this before the package itself, whose API it uses.
import '../../runtime/api';
import type { IncomingMessage } from 'node:http';
import { type AdminHandler, type AdminOptions, createAdminHandler } from '../../admin/handler';
import { checkOptions } from '../check-options';

export type { AdminHandler, AdminOptions } from '../../admin/handler';

/**
 * Makes a request handler for the admin page and its JSON routes. It throws unless it is given a `token` or
 * an `authorize` function.
 *
 * @example
 * app.use('/admin/logging', adminHandler({ token: process.env.ADMIN_TOKEN }));
 */
export function adminHandler<Request extends IncomingMessage = IncomingMessage>(
  options: AdminOptions<Request> = {},
): AdminHandler<Request> {
  checkOptions('adminHandler', options, {
    token: 'string',
    authorize: 'function',
    basePath: 'string',
    trustedOrigins: 'array',
  });
  return createAdminHandler(options as AdminOptions);
}
