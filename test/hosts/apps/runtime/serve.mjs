// A server of Bun's or Deno's own. Requests for /bare go past request logging, so nothing opens a scope for them.
import { getLogger, MDC } from 'logwright';
import { withRequestLogging } from 'logwright/fetch';
import { setTimeout as sleep } from 'node:timers/promises';

async function answer(request) {
  const name = new URL(request.url).searchParams.get('name');
  const before = MDC.get('name') ?? null;
  if (request.url.includes('late')) await sleep(1);
  MDC.put('name', name);
  await sleep(2);
  getLogger('shop').info('Answering');
  return Response.json({ before, after: MDC.get('name') });
}

const logged = withRequestLogging(answer, {
  responseBody: true,
  format: (access) => `${access.status_code} ${access.remote_host} ${access.response_body.after}`,
});
const handler = (request, server) => (request.url.includes('/bare') ? answer : logged)(request, server);
const address = { hostname: process.env.HOST, port: Number(process.env.PORT) };
if (globalThis.Bun) globalThis.Bun.serve({ ...address, fetch: handler });
else globalThis.Deno.serve({ ...address, onListen() {} }, handler);
