import { expect } from 'chai';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runNode } from '../support/process.mjs';

const APPLICATION = `
import { Logger, type LoggerService } from '@nestjs/common';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import express, { type Request } from 'express';
import Fastify, { type FastifyRequest } from 'fastify';
import { Hono, type Context } from 'hono';
import Koa from 'koa';
import { bridgeDebug } from 'logwright/debug';
import * as forFetch from 'logwright/fetch';
import * as forHono from 'logwright/hono';
import * as forKoa from 'logwright/koa';
import { pinoLogger } from 'logwright/pino';
import { winstonTransport } from 'logwright/winston';
import type pino from 'pino';
import { pinoHttp } from 'pino-http';
import winston from 'winston';
import { adminHandler } from 'logwright/admin';
import { errorLogging, requestLogging } from 'logwright/express';
import * as forFastify from 'logwright/fastify';
import { withRequestLogging } from 'logwright/http';
import { NestLogger } from 'logwright/nest';
import { capture } from 'logwright/testing';
import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';

createServer(withRequestLogging((request, response) => response.end(request.url), { format: 'common' }));
createHttp2Server(withRequestLogging((request, response) => response.end(request.authority)));
// @ts-expect-error There is no such format.
withRequestLogging(() => undefined, { format: 'tiny' });

express()
  .use(requestLogging())
  .use(requestLogging({ skip: (request: Request) => request.path === '/healthz' }))
  .use('/admin', adminHandler({ authorize: (request: Request) => request.ip === '::1' }))
  .use(errorLogging());

const app = Fastify({ loggerInstance: forFastify.fastifyLogger() });
app.register(forFastify.requestLogging({ user: (request: FastifyRequest) => request.hostname }));
app.get('/', async (request) => request.log.info({ id: 7 }, 'Hello'));

new Hono()
  .use(forHono.requestLogging())
  .use(forHono.requestLogging({ user: (c: Context) => c.get('user'), skip: (c) => c.req.path === '/' }));
new Koa().use(forKoa.requestLogging()).use(forKoa.requestLogging({ user: (ctx: Koa.Context) => ctx.state.user }));
export const GET: (request: globalThis.Request, context: { id: number }) => Promise<Response> = forFetch.withRequestLogging(
  (request, context: { id: number }) => Response.json([forFetch.requestIdOf(request), context.id]),
);

export const asPino: pino.Logger = pinoLogger('library');
pinoLogger('a', { customLevels: { audit: 35 } }).audit('Signed in');
const httpLog = pinoLogger();
createServer((request, response) => {
  pinoHttp({ logger: httpLog, customLogLevel: () => 'warn' })(request, response);
  request.log.info({ id: 7 }, 'Hello');
});
Fastify({ loggerInstance: pinoLogger() });
winston.createLogger({ transports: [winstonTransport()] });
export const undo: () => void = bridgeDebug(() => undefined);

new FastifyAdapter().register(forFastify.requestLogging());
export const service: LoggerService = new NestLogger({ callersOf: Logger });
export const now: string[] = capture(() => 1).messages;
export const later: string[] = (await capture(async () => 1)).messages;
`;

describe('the types of the integrations', () => {
  it("fit the frameworks' own", async () => {
    mkdirSync('node_modules');
    symlinkSync(ROOT, 'node_modules/logwright', 'junction');
    for (const name of ['@nestjs', '@types', 'express', 'fastify', 'hono', 'pino', 'pino-http', 'winston'])
      symlinkSync(join(ROOT, 'node_modules', name), join('node_modules', name), 'junction');
    writeFileSync('app.mts', APPLICATION);
    const options = '--strict --noEmit --skipLibCheck --module nodenext --types node'.split(' ');
    const outcome = await runNode([join(ROOT, 'node_modules/typescript/bin/tsc'), ...options, 'app.mts']);
    expect(outcome).to.include({ stdout: '', code: 0 });
  }).timeout(180_000);
});
