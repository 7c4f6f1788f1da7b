// OpenTelemetry's standard environment variables. As its specification asks, an empty variable counts as
// absent, letter case does not matter in a choice, and a value that is not understood is reported and
// ignored.
import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { unescape } from 'node:querystring';
import { describeFailure } from '../../../status/status-logger';
import { MAX_DELAY } from '../../delivery/attributes';
import type { Headers } from '../http/endpoint';
import { headerName } from '../http/settings';
import { type TlsOptions, tlsOptions } from '../ssl';

/** The protocols that the appender speaks. */
export const PROTOCOLS = ['http/json', 'http/protobuf'] as const;

type Warn = (message: string) => void;

/** The exporter's variable for logs, or else the one for all signals. Undefined if neither is set. */
function exporterVariable(suffix: string): { name: string; value: string } | undefined {
  return [`OTEL_EXPORTER_OTLP_LOGS_${suffix}`, `OTEL_EXPORTER_OTLP_${suffix}`]
    .map((name) => ({ name, value: process.env[name]?.trim() ?? '' }))
    .find(({ value }) => value !== '');
}

function exporterChoice<T extends string>(suffix: string, choices: readonly T[], warn: Warn): T | undefined {
  const given = exporterVariable(suffix);
  const choice = choices.find((each) => each === given?.value.toLowerCase());
  if (given && !choice) warn(`${given.name}=${given.value} is ignored; use one of ${choices.join(', ')}`);
  return choice;
}

/** Reads `a=1,b=2`, whose values are percent-encoded. */
function parsePairs(text = ''): [string, string][] {
  return text.split(',').flatMap((pair): [string, string][] => {
    const equals = pair.indexOf('=');
    return equals < 1 ? [] : [[pair.slice(0, equals).trim(), unescape(pair.slice(equals + 1).trim())]];
  });
}

/** The setting that switches the export of logs off, as `NAME=value`, or undefined if it is on. */
export function disablingVariable(): string | undefined {
  const has = (name: string, value: string): boolean => process.env[name]?.trim().toLowerCase() === value;
  if (has('OTEL_SDK_DISABLED', 'true')) return 'OTEL_SDK_DISABLED=true';
  return has('OTEL_LOGS_EXPORTER', 'none') ? 'OTEL_LOGS_EXPORTER=none' : undefined;
}

/** The URL that logs are sent to. Only the variable for all signals has the path for logs added. */
export function environmentUrl(): string {
  const { name, value } = exporterVariable('ENDPOINT') ?? { name: '', value: 'http://localhost:4318' };
  return name.includes('_LOGS_') ? value : `${value.replace(/\/$/, '')}/v1/logs`;
}

/** The protocol, which may be one that the appender does not speak. */
export function environmentProtocol(warn: Warn): (typeof PROTOCOLS)[number] | 'grpc' | undefined {
  return exporterChoice('PROTOCOL', [...PROTOCOLS, 'grpc'], warn);
}

/** How requests are compressed. */
export function environmentCompression(warn: Warn): 'GZIP' | 'NONE' {
  return exporterChoice('COMPRESSION', ['gzip', 'none'], warn) === 'gzip' ? 'GZIP' : 'NONE';
}

/** The time limit of one export, in milliseconds. In the variable, zero means that there is no limit. */
export function environmentTimeout(warn: Warn): number | undefined {
  const given = exporterVariable('TIMEOUT');
  if (!given) return undefined;
  if (/^\d+$/.test(given.value)) return Math.min(Number(given.value) || MAX_DELAY, MAX_DELAY);
  warn(`${given.name}=${given.value} is ignored; write a number of milliseconds`);
  return undefined;
}

/** The headers of each request. */
export function environmentHeaders(): Headers {
  return Object.fromEntries(
    parsePairs(exporterVariable('HEADERS')?.value).map(([name, value]) => [headerName(name), value]),
  );
}

function readNamedFile(suffix: string): Buffer | undefined {
  const given = exporterVariable(suffix);
  try {
    return given && readFileSync(given.value);
  } catch (cause) {
    throw new Error(`the file in ${given?.name} cannot be read: ${describeFailure(cause)}`, { cause });
  }
}

/** The certificate to trust, and the client's certificate and key. It throws if they are unusable. */
export function environmentTls(): TlsOptions {
  const [ca, cert, key] = ['CERTIFICATE', 'CLIENT_CERTIFICATE', 'CLIENT_KEY'].map(readNamedFile);
  if (!cert !== !key)
    throw new Error('set both OTEL_EXPORTER_OTLP_CLIENT_CERTIFICATE and OTEL_EXPORTER_OTLP_CLIENT_KEY');
  return ca || cert ? tlsOptions({ ca, cert, key }, {}) : {};
}

/** The attributes that describe this process, with those that the environment adds. */
export function environmentResource(): Map<string, unknown> {
  const { OTEL_SERVICE_NAME: service, OTEL_RESOURCE_ATTRIBUTES: more } = process.env;
  const resource = new Map<string, unknown>([
    ['service.name', 'unknown_service:node'],
    ['host.name', hostname()],
    ['process.pid', process.pid],
    ...parsePairs(more),
  ]);
  return service ? resource.set('service.name', service) : resource;
}
