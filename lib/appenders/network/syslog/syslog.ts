import type { Layout } from '../../../core/components';
import { syslogLayout } from '../../../layouts/syslog/bsd';
import { rfc5424Attributes, rfc5424Children, rfc5424Layout } from '../../../layouts/syslog/rfc5424';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { MAX_DATAGRAM } from '../socket/datagram';
import {
  checkSocket,
  portAttribute,
  protocolAttribute,
  schemeOf,
  socketAttributes,
  socketChildren,
} from '../socket/settings';
import { deliverBySocket } from '../socket/transport';
import { compileFraming, type FrameOptions, FRAMINGS, MAX_RECORD_SIZE } from './framing';

const attributes = {
  format: attr.choice('The form of the records.', ['BSD', 'RFC5424', 'RFC3164']).default('BSD'),
  framing: attr.choice(
    'How records are set apart. If absent: OCTET_COUNTING for RFC5424 over TLS, NONE over UDP, else LINE.',
    FRAMINGS,
  ),
  maxMessageSize: attr
    .size('Longer records are cut. Raise it only as far as the server allows.', { min: 480 })
    .default(MAX_RECORD_SIZE),
  port: portAttribute.default(514),
  protocol: protocolAttribute,
  ...rfc5424Attributes,
  ...socketAttributes,
};

const children = {
  layout: child.one('layout', 'Writes the whole record, in place of `format`.'),
  ...rfc5424Children,
  ...socketChildren,
};

const FRAMING_ATTRIBUTES = ['newLine', 'newLineEscape', 'useTlsMessageFormat'];

type Settings = Values<typeof attributes> & Values<typeof children>;

function layoutOf(settings: Settings, context: PluginContext): Layout {
  const plugin = settings.format === 'RFC5424' ? rfc5424Layout : syslogLayout;
  return settings.layout ?? plugin.create({ ...settings, useTlsMessageFormat: false }, context);
}

function framingOf(settings: Settings): FrameOptions['framing'] {
  const scheme = schemeOf(settings);
  if (settings.framing) return settings.framing;
  if (scheme === 'udp') return 'NONE';
  const counted = settings.useTlsMessageFormat || (scheme === 'tls' && settings.format === 'RFC5424');
  return counted ? 'OCTET_COUNTING' : 'LINE';
}

/**
 * Warns of attributes that the chosen format does not show. Log4j ignores them in silence, which leaves
 * people wondering where their stack traces are.
 */
function warnOfUnshown(settings: Settings, context: PluginContext): void {
  if (settings.format === 'RFC5424' && !settings.layout) return;
  const advice = settings.layout ? 'set it on the nested layout' : 'set format="RFC5424"';
  for (const [attribute, { spec }] of Object.entries(rfc5424Attributes)) {
    const isShown = settings.layout ? false : attribute in syslogLayout.attributes;
    if (
      !isShown &&
      !FRAMING_ATTRIBUTES.includes(attribute) &&
      settings[attribute as keyof Settings] !== spec.fallback
    )
      context.warn(`"${attribute}" has no effect here; ${advice}`, { attribute });
  }
}

export const syslogAppender = definePlugin({
  kind: 'appender',
  name: 'Syslog',
  summary: 'Sends events to a syslog server, as RFC 5424 or BSD records, over UDP, TCP or TLS.',
  attributes,
  children,
  check(settings, context) {
    checkSocket(settings, context);
    layoutOf(settings, context);
    warnOfUnshown(settings, context);
    if (schemeOf(settings) === 'udp' && settings.maxMessageSize > MAX_DATAGRAM)
      context.error(`a datagram holds ${MAX_DATAGRAM} bytes at most`, { attribute: 'maxMessageSize' });
    if (settings.keepAliveDuration && framingOf(settings) === 'OCTET_COUNTING')
      context.error('a keep-alive message would break octet counting', { attribute: 'keepAliveDuration' });
  },
  create(settings, context) {
    const layout = layoutOf(settings, context);
    const framing = framingOf(settings);
    const frame = compileFraming({
      framing,
      maxSize: settings.maxMessageSize,
      newLineEscape: settings.newLineEscape,
      charset: layout.charset,
    });
    return deliverBySocket(
      { kind: `syslog ${framing}`, encode: (event) => frame(layout.format(event)) },
      settings,
      context,
    );
  },
});
