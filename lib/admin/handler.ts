import type { IncomingMessage, ServerResponse } from 'node:http';
import { sharedApi } from '../runtime/shared';
import { readBody } from './body';
import { Document, HttpError, type Route, type Routes } from './call';
import { type Authorize, requireApproval, requireToken } from './guard';
import { recordHistory } from './history';
import { loggerRoutes } from './logger-routes';
import { readOrigin, requireSameOrigin } from './origin';
import { adminPage } from './page/page';
import { runtimeRoutes } from './runtime-routes';
import { samplingRoutes } from './sampling-routes';
import { createScrubber, learnSecrets } from './scrub';
import { checkToken } from './token';

/** Who may use the admin routes, and where they are. With `token` and `authorize`, a request must pass both. */
export interface AdminOptions<Request = IncomingMessage> {
  /** The secret that requests send as `Authorization: Bearer …`. It needs at least 16 characters. */
  token?: string;
  /** The application's own check. Only `true` lets a request in. */
  authorize?: Authorize<Request>;
  /** Where the routes are, such as `/admin/logging`, if the server does not strip that from the URL. */
  basePath?: string;
  /**
   * Other origins whose pages may make changes, such as `https://ops.example.com`. It matters only without a
   * `token`. List the public origin here if a plain HTTP proxy rewrites the `Host` header.
   */
  trustedOrigins?: readonly string[];
}

/** Answers the admin routes. A request outside `basePath` goes to `next`, or else gets a 404. */
export type AdminHandler<Request = IncomingMessage> = (
  request: Request,
  response: ServerResponse,
  next?: () => void,
) => void;

const ROUTES: Routes = { '/': { GET: adminPage }, ...loggerRoutes, ...runtimeRoutes, ...samplingRoutes };
/** The routes whose path ends in a name, such as `/loggers/`, which a logger's name follows. */
const PREFIXES = Object.keys(ROUTES).flatMap((path) => (path.endsWith('/*') ? path.slice(0, -1) : []));

function decodeName(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    throw new HttpError(400, 'the path is not validly percent-encoded');
  }
}

function findRoute(method: string, path: string): { route: Route; name: string } {
  const exact = path.endsWith('/*') ? undefined : ROUTES[path];
  const prefix = PREFIXES.find((each) => path.startsWith(each)) ?? '';
  const methods = exact ?? ROUTES[`${prefix}*`];
  if (!methods) throw new HttpError(404, `there is no such route; try ${Object.keys(ROUTES).join(', ')}`);
  const route = methods[method === 'HEAD' ? 'GET' : method];
  const allow = Object.keys(methods).join(', ');
  if (!route) throw new HttpError(405, `this route takes ${allow}`, { headers: { allow } });
  return { route, name: exact ? '' : decodeName(path.slice(prefix.length)) };
}

async function answer(
  request: IncomingMessage,
  [path, query]: readonly [string, string],
  { token, authorize, trustedOrigins = [] }: AdminOptions,
): Promise<unknown> {
  const { method = 'GET', socket } = request;
  const reads = method === 'GET' || method === 'HEAD';
  // A browser cannot send a token when it opens the page. The page holds no data, and asks for the token.
  if (token !== undefined && !(reads && path === '/')) requireToken(request, token);
  if (authorize) await requireApproval(request, authorize);
  const { route, name } = findRoute(method, path);
  if (!reads && token === undefined) requireSameOrigin(request, trustedOrigins);
  const client = socket.remoteAddress ?? 'a local socket';
  const body = reads ? {} : await readBody(request);
  // Before the first log call there is no configuration to show. Reading a level loads it.
  void sharedApi().getLogger().level;
  return route({
    name,
    accept: request.headers.accept ?? '',
    query: new URLSearchParams(query),
    body,
    note: (change) => sharedApi().internals.status.info('admin', `${change} (from ${client})`),
    scrub: createScrubber(token),
  });
}

function send(response: ServerResponse, status: number, content: unknown, headers?: object): void {
  const document =
    content instanceof Document
      ? content
      : new Document('application/json; charset=utf-8', `${JSON.stringify(content)}\n`);
  if (response.headersSent) return;
  response.writeHead(status, {
    'content-type': document.type,
    'content-length': Buffer.byteLength(document.text),
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
    ...document.headers,
    ...headers,
  });
  response.end(document.text);
}

function sendFailure(response: ServerResponse, error: unknown): void {
  if (error instanceof HttpError)
    return send(response, error.status, { error: error.message, ...error.more.body }, error.more.headers);
  sharedApi().internals.status.error('admin', 'a request failed', error);
  send(response, 500, { error: 'the request failed; the status log says why' });
}

/** Makes the handler behind both `logwright/admin` and `<Admin>`. Throws if it would be unprotected. */
export function createAdminHandler(options: AdminOptions): AdminHandler {
  const { token, authorize, basePath = '' } = options;
  if (token === undefined && authorize === undefined)
    throw new TypeError(
      'the admin routes can change the logging, so they need a token or an authorize function',
    );
  if (token !== undefined) checkToken(token);
  if (!/^(\/[^?#]*)?$/.test(basePath)) throw new RangeError('basePath is a path, such as /admin/logging');
  const trustedOrigins = options.trustedOrigins?.map(readOrigin);
  const base = basePath.replace(/\/$/, '');
  learnSecrets(token);
  recordHistory();
  return (request, response, next) => {
    const [, full = '', query = ''] = /^([^?]*)\??(.*)$/s.exec(request.url ?? '') ?? [];
    if (full !== base && !full.startsWith(`${base}/`))
      return next ? next() : send(response, 404, { error: 'there is no such route' });
    const path = full.slice(base.length).replace(/\/$/, '') || '/';
    answer(request, [path, query], { token, authorize, trustedOrigins })
      .then((content) => send(response, 200, content))
      .catch((error: unknown) => sendFailure(response, error));
  };
}
