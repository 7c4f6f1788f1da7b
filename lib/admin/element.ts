import { isMainThread } from 'node:worker_threads';
import { isUnresolved } from '../appenders/network/address';
import { attr } from '../plugins/attributes';
import { definePlugin } from '../plugins/plugin';
import { status } from '../status/status-logger';
import type { Authorize } from './guard';
import { readOrigin } from './origin';
import { checkToken } from './token';

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/i;

export const admin = definePlugin({
  kind: 'service',
  name: 'Admin',
  summary: 'Serves the admin page and its JSON routes on a port of their own.',
  attributes: {
    port: attr
      .integer('The port. With 0 any free one is taken, and named on the status logger.', {
        min: 0,
        max: 65535,
      })
      .required(),
    host: attr.string('The address to listen on.').default('127.0.0.1'),
    token: attr
      .string('The bearer token that requests must send: 16 characters or more.')
      // The variable may be defined where the file is deployed, so an unresolved token is refused only at start.
      .map((token) => (isUnresolved(token) ? token : checkToken(token)))
      .secret(),
    authorize: attr.object<Authorize>('A registered function that decides about each request.'),
    trustedOrigins: attr
      .list('Other origins whose pages may make changes. It matters only without a token.')
      .map((origins) => origins.map(readOrigin)),
  },
  create({ port, host, token, authorize, trustedOrigins }, context) {
    if (token === undefined && authorize === undefined)
      throw new Error('it can change the logging, so it needs a token or an authorize function');
    if (!LOOPBACK.test(host)) {
      context.warn(
        `<Admin> speaks plain HTTP, so on ${host} its token and answers cross the network unprotected`,
        {
          attribute: 'host',
        },
      );
    }
    // Worker threads read the same file, and the port is the main thread's.
    if (!isMainThread) return;
    let release: (() => Promise<void>) | undefined;
    context.manage({
      start() {
        if (token !== undefined && isUnresolved(token)) {
          // Only the variable's name is shown, since the rest of the text may be a part of the token.
          const [, name] =
            /\$\{(?:\w+:)?([\w.-]+)/.exec(token) ?? /^([\w.-]+)_IS_UNDEFINED$/.exec(token) ?? [];
          const variable = name ? ` (${name})` : '';
          return status.error(
            'admin',
            `not listening, as the token names a variable that is not defined${variable}`,
          );
        }
        const { createAdminHandler } = require('./handler') as typeof import('./handler');
        const { serve } = require('./listener') as typeof import('./listener');
        // The function is looked up for each request, so it may be registered after the first log call.
        const handler = createAdminHandler({
          token,
          trustedOrigins,
          authorize: authorize && ((request) => authorize()(request)),
        });
        release = serve(host, port, handler);
      },
      stop: () => release?.(),
    });
  },
});
