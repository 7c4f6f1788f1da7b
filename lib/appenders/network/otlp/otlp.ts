import type { Appender } from '../../../core/components';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { AppenderContext } from '../../../plugins/context';
import { keyValuePair } from '../../../plugins/pairs';
import { definePlugin, type Plugin, type Values } from '../../../plugins/plugin';
import { status } from '../../../status/status-logger';
import { deliver } from '../../delivery/deliver';
import { withoutSecrets } from '../../delivery/reporter';
import { ignoredAttributes, javaDuration } from '../attributes';
import { httpAttributes, httpChildren, type HttpSettings, urlAttribute } from '../http/settings';
import { httpTransport } from '../http/transport';
import { payloadText } from '../records';
import * as environment from './environment';
import { type Encoding, groupByScope, jsonEncoding, readExportResponse, withScope } from './export';
import type * as protobuf from './protobuf';
import { logRecord } from './record';
import { keyValues } from './values';

const DEFAULT_TIMEOUT = 10_000;

const attributes = {
  url: urlAttribute(
    'The whole URL, which usually ends in /v1/logs. If absent, it comes from OTEL_EXPORTER_OTLP_ENDPOINT.',
  ).alias('endpoint'),
  protocol: attr.choice(
    'How requests are encoded. If absent, OTEL_EXPORTER_OTLP_PROTOCOL, or else http/json.',
    environment.PROTOCOLS,
  ),
  serviceName: attr.string('The service.name of the resource. OTEL_SERVICE_NAME if absent.'),
  captureMdcAttributes: attr
    .list('The keys of the MDC to send, or * for all.')
    .alias('captureContextDataAttributes')
    .default(['*']),
  captureKeyValuePairAttributes: attr
    .boolean("Sends the event's fields.")
    .alias('captureMapMessageAttributes', 'captureLogstashAttributes')
    .default(true),
  captureMarkerAttribute: attr.boolean("Sends the marker's name.").default(false),
  captureCodeAttributes: attr.boolean('Sends the file, line and function of the log call.').default(false),
  captureExperimentalAttributes: attr.boolean("Sends the thread's name.").default(false),
  captureTemplate: attr.boolean('Sends the message with its placeholders unfilled.').default(false),
  ...ignoredAttributes(
    'The appender exports by itself, with no SDK to wait for.',
    'numLogsCapturedBeforeOtelInstall',
  ),
  ...httpAttributes,
  timeout: javaDuration(
    'How long one export may take. If absent, OTEL_EXPORTER_OTLP_TIMEOUT, or else 10 seconds.',
  ).alias('readTimeout', 'readTimeoutMillis'),
};

const children = {
  layout: child.one('layout', "Writes the record's body. The message if absent."),
  resource: child.many(keyValuePair, 'Attributes of the resource.'),
  ...httpChildren,
};

type Settings = Values<typeof attributes> & Values<typeof children>;

function chooseEncoding({ protocol, url }: Settings, warn: (message: string) => void): Encoding {
  const chosen = protocol ?? environment.environmentProtocol(warn);
  if (chosen === 'grpc' && !url)
    warn("the environment asks for gRPC, but this appender speaks HTTP; give it the collector's HTTP url");
  if (chosen !== 'http/protobuf') return jsonEncoding;
  return (require('./protobuf') as typeof protobuf).protobufEncoding;
}

function resourceAttributes({ resource: pairs, serviceName }: Settings, context: AppenderContext): string {
  const resource = environment.environmentResource();
  for (const { key, value } of pairs) resource.set(key, context.lookups(value)(undefined));
  if (serviceName) resource.set('service.name', serviceName);
  return keyValues(resource);
}

function switchedOff(variable: string, { name, account }: AppenderContext): Appender {
  status.info(name, `nothing is exported, because of ${variable}`);
  // The operator asked for this, so the events are counted without the usual warning.
  return { countsItself: true, append: () => void account.dropped++ };
}

function createExporter(settings: Settings, context: AppenderContext): Appender {
  // The environment's switches, credentials and certificates belong to the environment's collector, so they
  // do not apply to a URL that the configuration names.
  const followsEnvironment = settings.url === undefined;
  const disabledBy = followsEnvironment && environment.disablingVariable();
  if (disabledBy) return switchedOff(disabledBy, context);

  const warn = (message: string): void => status.warn(context.name, message);
  const { layout, url = environment.environmentUrl() } = settings;
  const encoding = chooseEncoding(settings, warn);
  const resource = resourceAttributes(settings, context);
  const http: HttpSettings = {
    ...settings,
    compression: settings.compression ?? environment.environmentCompression(warn),
    timeout: settings.timeout ?? environment.environmentTimeout(warn) ?? DEFAULT_TIMEOUT,
    ssl:
      settings.ssl ?? (followsEnvironment && /^https:/i.test(url) ? environment.environmentTls : undefined),
  };
  let hasWarned = false;
  const transport = httpTransport<string>(
    {
      kind: 'otlp',
      urls: [url],
      headers: {
        ...(followsEnvironment && environment.environmentHeaders()),
        'content-type': encoding.contentType,
      },
      encode(event) {
        const body = layout ? payloadText(layout.format(event)) : event.message;
        return withScope(event.loggerName, logRecord(event, body, settings));
      },
      async send(endpoint, batch, attempt) {
        const response = await endpoint.send(encoding.request(resource, groupByScope(batch)), attempt);
        return readExportResponse(response, encoding, batch.length, (text) => {
          const shown = withoutSecrets(text, endpoint.secrets);
          if (!hasWarned) status.warn(context.name, 'the collector took the events, with a warning', shown);
          hasWarned = true;
        });
      },
    },
    http,
  );
  return deliver(transport, http, context);
}

const otlp = definePlugin({
  kind: 'appender',
  name: 'Otlp',
  summary: 'Exports events to an OpenTelemetry collector, as OTLP over HTTP.',
  attributes,
  children,
  check: (settings, context) => void (settings.captureCodeAttributes && context.useLocation()),
  create: createExporter,
});

/**
 * Otlp, and the appenders of OpenTelemetry's Java instrumentation, which send less unless they are told to.
 */
export const otlpAppenders: readonly Plugin<Appender>[] = [
  otlp,
  {
    ...otlp,
    name: 'OpenTelemetry',
    aliases: ['io.opentelemetry.instrumentation.logback.appender.v1_0.OpenTelemetryAppender'],
    summary:
      "Otlp, with the defaults of OpenTelemetry's Java appenders: the MDC and fields are sent on request.",
    attributes: {
      ...attributes,
      captureMdcAttributes: attributes.captureMdcAttributes.default([]),
      captureKeyValuePairAttributes: attributes.captureKeyValuePairAttributes.default(false),
    },
  },
];
