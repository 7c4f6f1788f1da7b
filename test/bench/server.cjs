// A service on node:http, Express or Fastify:  server.cjs '{ subject, framework, …settings }'
// Each request gets a UUID, which also goes into a response header. Its handler awaits 20 times and logs one
// line with that id, and the request ends with an access event. The subject `none` does the same without logging.
//
// It prints its port on standard error. A first line of input starts the measurement, and the end of the input
// ends it: it then prints the nanoseconds of CPU time that it has used.
const { AsyncLocalStorage } = require('node:async_hooks');
const { randomUUID } = require('node:crypto');
const { createServer } = require('node:http');
const { cpuSince } = require('./cpu.cjs');
const { subjects } = require('./subjects.cjs');

const job = JSON.parse(process.argv[2]);
const subject = subjects[job.subject]?.(job);
const log = subject?.logger();
const TEXT = 'Order placed and confirmed';
const ID_HEADER = 'x-request-id';
let orders = 0;

const step = async (value) => value;

async function work(logger) {
  for (let count = 0; count < 20; count++) await step(count);
  subject?.withFields(logger(), TEXT, { orderId: ++orders, user: 'ann', paid: true });
  return 'ok';
}

/** pino-http as middleware, with the request's logger in an AsyncLocalStorage so that any function can reach it. */
function pinoMiddleware() {
  const storage = new AsyncLocalStorage();
  const pinoHttp = require('pino-http')({
    logger: log,
    genReqId(request, response) {
      const id = request.headers[ID_HEADER] ?? randomUUID();
      response.setHeader(ID_HEADER, id);
      return id;
    },
  });
  return {
    use: (request, response, next) => pinoHttp(request, response, () => storage.run(request.log, next)),
    logger: () => storage.getStore(),
  };
}

/** The least that does the same job with one write for each line. It checks, masks and escapes nothing. */
function floorMiddleware() {
  const storage = new AsyncLocalStorage();
  function use(request, response, next) {
    const id = randomUUID();
    const started = performance.now();
    const child = { info: (text) => log.info(`${text} ${id}`) };
    response.setHeader(ID_HEADER, id);
    response.on('finish', () =>
      child.info(
        `${request.method} ${request.url} ${response.statusCode} ${Math.round(performance.now() - started)} ms`,
      ),
    );
    storage.run(child, next);
  }
  return { use, logger: () => storage.getStore() };
}

const middleware = { pino: pinoMiddleware, floor: floorMiddleware }[job.subject];

const frameworks = {
  http() {
    const { use, logger = () => log } = middleware?.() ?? {};
    const handle = async (_request, response) => response.end(await work(logger));
    if (use)
      return createServer((request, response) => use(request, response, () => handle(request, response)));
    return createServer(subject ? require('logwright/http').withRequestLogging(handle) : handle);
  },
  express() {
    const app = require('express')();
    const { use, logger = () => log } = middleware?.() ?? {};
    if (subject) app.use(use ?? require('logwright/express').requestLogging());
    app.get('/orders', async (_request, response) => response.send(await work(logger)));
    return createServer(app);
  },
  // Fastify's usual set-up is its built-in pino. That hands `request.log` to the handler, so it needs no
  // AsyncLocalStorage, and it writes a line when a request arrives as well as when it ends.
  async fastify() {
    const { fastify, LogController } = require('fastify');
    const ours = job.subject === 'logwright' && require('logwright/fastify');
    const quiet = new LogController({ disableRequestLogging: true });
    const app = fastify(
      ours
        ? { loggerInstance: ours.fastifyLogger(), logController: quiet }
        : subject && { loggerInstance: log, genReqId: () => randomUUID() },
    );
    if (ours) await app.register(ours.requestLogging());
    app.get('/orders', (request, reply) => {
      if (job.subject === 'pino') reply.header(ID_HEADER, request.id);
      return work(() => (ours ? log : request.log));
    });
    await app.ready();
    return app.server;
  },
};

async function serve() {
  const server = await frameworks[job.framework]();
  server.listen(0, '127.0.0.1', () => console.error(server.address().port));
  let before;
  process.stdin.once('data', () => (before = process.cpuUsage()));
  process.stdin.on('end', async () => {
    await subject?.end();
    console.error(cpuSince(before));
    process.exit();
  });
}

serve();
