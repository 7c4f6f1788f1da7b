import type { Appender } from '../../../core/components';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { keyValuePair } from '../../../plugins/pairs';
import { definePlugin, type Plugin } from '../../../plugins/plugin';
import { status } from '../../../status/status-logger';
import { deliver } from '../../delivery/deliver';
import { withoutSecrets } from '../../delivery/reporter';
import { ignoredAttributes } from '../attributes';
import { checkUrl, httpAttributes, httpChildren } from '../http/settings';
import { expectSuccess } from '../http/status';
import { httpTransport } from '../http/transport';
import { payloadText } from '../records';
import { environmentHeaders, environmentResource, environmentUrl, exporterVariable } from './environment';
import { exportRequest, isRetryable, readExportAnswer, scoped } from './export';
import { logRecord } from './record';
import { keyValues } from './values';

interface Variant {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  /** Whether the MDC and the fields are sent unless the file says otherwise. */
  readonly capturesAll: boolean;
}

function otlpPlugin({ capturesAll, ...identity }: Variant): Plugin<Appender> {
  return definePlugin({
    kind: 'appender',
    ...identity,
    attributes: {
      url: attr
        .string(
          'The whole URL, which usually ends in /v1/logs. If absent, the OTEL_EXPORTER_OTLP variables say.',
        )
        .alias('endpoint')
        .secret()
        .map(checkUrl),
      serviceName: attr.string('The service.name of the resource. OTEL_SERVICE_NAME if absent.'),
      captureMdcAttributes: attr
        .list('The keys of the MDC to send, or * for all.')
        .alias('captureContextDataAttributes')
        .default(capturesAll ? ['*'] : []),
      captureKeyValuePairAttributes: attr
        .boolean("Sends the event's fields.")
        .alias('captureMapMessageAttributes', 'captureLogstashAttributes')
        .default(capturesAll),
      captureMarkerAttribute: attr.boolean("Sends the marker's name.").default(false),
      captureCodeAttributes: attr.boolean('Sends where the call was made.').default(false),
      captureExperimentalAttributes: attr.boolean("Sends the thread's name.").default(false),
      captureTemplate: attr.boolean('Sends the message with its holes unfilled.').default(false),
      ...ignoredAttributes(
        'The appender exports by itself, with no SDK to wait for.',
        'numLogsCapturedBeforeOtelInstall',
      ),
      ...httpAttributes,
    },
    children: {
      layout: child.one('layout', "Writes the record's body. The message if absent."),
      resource: child.many(keyValuePair, 'Attributes of the resource.'),
      ...httpChildren,
    },
    check: (settings, context) => void (settings.captureCodeAttributes && context.useLocation()),
    create(settings, context) {
      const { url, layout, serviceName } = settings;
      const resource = environmentResource();
      for (const { key, value } of settings.resource) resource.set(key, context.lookups(value)(undefined));
      if (serviceName) resource.set('service.name', serviceName);
      const resourceJson = keyValues(resource);
      if (!url && exporterVariable('PROTOCOL') === 'grpc')
        status.warn(
          context.name,
          "the environment asks for gRPC, but this appender speaks HTTP; give it the collector's HTTP url",
        );
      const compression =
        settings.compression ?? (exporterVariable('COMPRESSION') === 'gzip' ? 'GZIP' : 'NONE');
      let warned = false;
      const transport = httpTransport<string>(
        {
          kind: 'otlp',
          urls: [url ?? environmentUrl()],
          // The environment's headers hold the credentials of the environment's collector, and of no other.
          headers: { ...(url ? {} : environmentHeaders()), 'content-type': 'application/json' },
          encode: (event) =>
            scoped(
              event.loggerName,
              logRecord(event, layout ? payloadText(layout.format(event)) : event.message, settings),
            ),
          async send(endpoint, batch, attempt) {
            const answer = await endpoint.send(exportRequest(resourceJson, batch), attempt);
            expectSuccess(answer, isRetryable);
            return readExportAnswer(answer.body, batch.length, (text) => {
              if (!warned)
                status.warn(
                  context.name,
                  'the collector took the events, with a warning',
                  withoutSecrets(text, endpoint.secrets),
                );
              warned = true;
            });
          },
        },
        { ...settings, compression },
      );
      return deliver(transport, settings, context);
    },
  });
}

/** Otlp, and the appenders of OpenTelemetry's Java instrumentation, which send less unless they are told to. */
export const otlpAppenders = [
  otlpPlugin({
    name: 'Otlp',
    summary: 'Exports events to an OpenTelemetry collector, as OTLP over HTTP.',
    capturesAll: true,
  }),
  otlpPlugin({
    name: 'OpenTelemetry',
    aliases: ['io.opentelemetry.instrumentation.logback.appender.v1_0.OpenTelemetryAppender'],
    summary:
      "Otlp, with the defaults of OpenTelemetry's Java appenders: the MDC and fields are sent on request.",
    capturesAll: false,
  }),
];
