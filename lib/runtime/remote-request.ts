import { get as getHttp, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { get as getHttps, type RequestOptions } from 'node:https';
import { clearTimeout, setTimeout } from '../system/timers';
import { XML_LIMITS } from '../config/xml/limits';

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

/** The options of a request for a configuration. */
export interface Request extends Pick<RequestOptions, 'headers' | 'ca' | 'cert' | 'key'> {
  /** Milliseconds for the whole exchange, redirects and body included. */
  readonly timeout: number;
  /** True for a poll. No caller waits for it, so it must not keep the process alive. */
  readonly background: boolean;
}

/** The server's response. `body` is undefined for 304 Not Modified. */
export interface Response {
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer | undefined;
}

function open(url: URL, request: Request, signal: AbortSignal): Promise<IncomingMessage> {
  const { headers, ca, cert, key, background } = request;
  const get = url.protocol === 'https:' ? getHttps : getHttp;
  return new Promise((resolve, reject) => {
    get(url, { headers, ca, cert, key, signal, agent: false }, resolve)
      .on('socket', (socket) => void (background && socket.unref()))
      .on('error', reject);
  });
}

async function readBody(response: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > XML_LIMITS.size) throw new Error(`it is over the limit of ${XML_LIMITS.size / 2 ** 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function exchange(
  url: URL,
  request: Request,
  signal: AbortSignal,
  redirects: number,
): Promise<Response> {
  const response = await open(url, request, signal);
  const { statusCode = 0, headers } = response;
  if (statusCode === 200) return { headers, body: await readBody(response) };
  response.destroy();
  if (statusCode === 304) return { headers, body: undefined };
  if (!REDIRECTS.includes(statusCode) || !URL.canParse(headers.location ?? '//', url.href))
    throw new Error(`the server answered ${statusCode}`);
  const next = new URL(headers.location as string, url);
  // Another origin would receive the credentials and decide the logging, which only the named server may do.
  if (next.origin !== url.origin)
    throw new Error(`it redirects to another origin, ${next.origin}; name that URL instead`);
  if (redirects >= MAX_REDIRECTS) throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
  return exchange(next, request, signal, redirects + 1);
}

/** Gets a URL, within the limits of time and size. */
export async function get(url: URL, request: Request): Promise<Response> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), request.timeout).unref();
  try {
    return await exchange(url, request, deadline.signal, 0);
  } catch (error) {
    if (!deadline.signal.aborted) throw error;
    throw new Error(`there was no whole answer within ${request.timeout} ms`, { cause: error });
  } finally {
    clearTimeout(timer);
  }
}
