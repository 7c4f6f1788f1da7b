import { type ConfigAttribute, type ConfigNode, element, textOf } from '../../model';
import type { Component, Setting, Translate } from './component';
import { filtersOf } from './filters';
import { layoutOf } from './layouts';

function fileSettings(appender: Component): Record<string, Setting> {
  const buffered = appender.flag('BufferedIO', false);
  const immediateFlush = appender.param('ImmediateFlush');
  return {
    fileName: appender.param('File'),
    append: appender.param('Append'),
    immediateFlush: buffered ? 'false' : immediateFlush,
    bufferSize: appender.param('BufferSize'),
  };
}

/** The pattern of the archives, which Log4j 1 makes by adding to the name of the file. */
function archivePattern(fileName: Setting, ending: string): string | undefined {
  if (typeof fileName !== 'object') return undefined;
  return String(fileName.value).trim().replaceAll('%', '%%') + ending;
}

const rollingBySize: Translate = (appender) => {
  const settings = fileSettings(appender);
  const max = appender.param('MaxBackupIndex', (count) => (count.trim() === '0' ? '1' : count)) ?? '1';
  const size = appender.param('MaxFileSize') ?? appender.param('MaximumFileSize') ?? '10MB';
  return appender.native(
    'RollingFile',
    { ...settings, filePattern: archivePattern(settings.fileName, '.%i') },
    [
      appender.native('SizeBasedTriggeringPolicy', { size }),
      appender.native('DefaultRolloverStrategy', { max, fileIndex: 'min' }),
    ],
  );
};

const rollingByDate: Translate = (appender) => {
  const settings = fileSettings(appender);
  const date = String(appender.param('DatePattern')?.value ?? '.yyyy-MM-dd').trim();
  const filePattern = archivePattern(settings.fileName, `%d{${date}}`);
  return appender.native('RollingFile', { ...settings, filePattern }, [
    appender.native('TimeBasedTriggeringPolicy', { modulate: 'true' }),
  ]);
};

const TRIGGERS: Readonly<Record<string, Translate>> = {
  'rolling.SizeBasedTriggeringPolicy': (policy) =>
    policy.native('SizeBasedTriggeringPolicy', { size: policy.param('MaxFileSize') }),
  'rolling.TimeBasedRollingPolicy': (policy) => policy.native('TimeBasedTriggeringPolicy'),
  'rolling.CompositeTriggeringPolicy': (policy) => policy.native('Policies', {}, triggersOf(policy)),
};

function triggersOf(parent: Component): ConfigNode[] {
  return parent.parts('triggeringPolicy').map((policy) => policy.translate(TRIGGERS));
}

/** The rolling appender of the "extras" library, which has a rolling and a triggering policy. */
const rollingByPolicy: Translate = (appender) => {
  const settings = fileSettings(appender);
  const [policy] = appender.parts('rollingPolicy');
  if (!policy) throw new Error('the appender needs a rollingPolicy');
  const fileName = policy.param('ActiveFileName') ?? settings.fileName;
  const triggers = triggersOf(appender);
  const window = { min: policy.param('MinIndex'), max: policy.param('MaxIndex') };
  const byTime = policy.className.endsWith('.TimeBasedRollingPolicy');
  if (!byTime && !policy.className.endsWith('.FixedWindowRollingPolicy'))
    throw new Error(`the rolling policy ${policy.className} is a Java class, which cannot run on Node`);
  return appender.native(
    'RollingFile',
    { ...settings, fileName, filePattern: policy.param('FileNamePattern') },
    [
      ...(byTime && triggers.length === 0 ? [policy.native('TimeBasedTriggeringPolicy')] : triggers),
      ...(byTime ? [] : [policy.native('DefaultRolloverStrategy', window)]),
    ],
  );
};

const REWRITE_POLICIES: Readonly<Record<string, Translate>> = {
  'rewrite.PropertyRewritePolicy'(policy) {
    const pairs = (policy.text('Properties') ?? '').split(',').map((pair) => pair.split('='));
    const properties = pairs
      .filter(([name]) => name?.trim())
      .map(([name, value]) => policy.native('Property', { name: name?.trim(), value: value?.trim() }));
    return policy.native('PropertiesRewritePolicy', {}, properties);
  },
};

const APPENDERS: Readonly<Record<string, Translate>> = {
  ConsoleAppender: (appender) =>
    appender.native('Console', {
      target: /^system\.err$/i.test(appender.text('Target') ?? '') ? 'SYSTEM_ERR' : undefined,
      follow: appender.param('Follow'),
      immediateFlush: appender.param('ImmediateFlush'),
    }),
  FileAppender: (appender) => appender.native('File', fileSettings(appender)),
  RollingFileAppender: rollingBySize,
  DailyRollingFileAppender: rollingByDate,
  'rolling.RollingFileAppender': rollingByPolicy,
  'varia.NullAppender': (appender) => appender.native('Null'),
  AsyncAppender: (appender) =>
    appender.native('Async', {
      bufferSize: appender.param('BufferSize'),
      blocking: appender.param('Blocking'),
      includeLocation: appender.param('IncludeLocation') ?? appender.param('LocationInfo'),
    }),
  'rewrite.RewriteAppender': (appender) =>
    appender.native(
      'Rewrite',
      {},
      appender.parts('rewritePolicy').map((policy) => policy.translate(REWRITE_POLICIES)),
    ),
  'net.SocketAppender': (appender) =>
    appender.native('Socket', {
      host: appender.param('RemoteHost') ?? 'localhost',
      port: appender.param('Port') ?? '4560',
      reconnectionDelayMillis: appender.param('ReconnectionDelay'),
    }),
  'net.SyslogAppender'(appender) {
    const [, host, port = '514'] =
      /^(.*?)(?::(\d+))?$/s.exec(appender.text('SyslogHost') || 'localhost') ?? [];
    const layout = appender.native('Log4j1SyslogLayout', {
      facility: appender.param('Facility') ?? 'LOCAL0',
      facilityPrinting: appender.param('FacilityPrinting'),
      header: appender.param('Header'),
    });
    return appender.native('Socket', { host, port, protocol: appender.param('Protocol') ?? 'TCP' }, [layout]);
  },
  'net.SMTPAppender'(appender) {
    const names = 'to cc bcc from replyTo smtpHost smtpPort smtpProtocol smtpUsername smtpPassword smtpDebug';
    return appender.native('SMTP', {
      ...Object.fromEntries(names.split(' ').map((name) => [name, appender.param(name)])),
      subject: appender.param('Subject', (text) => text.replaceAll('%', '%%')),
      bufferSize: appender.param('BufferSize'),
    });
  },
  'org.apache.kafka.log4jappender.KafkaLog4jAppender': (appender) =>
    appender.native('Kafka', {
      bootstrapServers: appender.param('BrokerList'),
      topic: appender.param('Topic'),
      compression: appender.param('CompressionType'),
      securityProtocol: appender.param('SecurityProtocol'),
      syncSend: appender.param('SyncSend'),
    }),
  'com.amazonaws.services.lambda.runtime.log4j.LambdaAppender': (appender) => appender.native('Lambda'),
};

/** Translates an appender. `referenceTo` gives the reference for a name that it sends to, if that exists. */
export function translateAppender(
  appender: Component,
  name: ConfigAttribute,
  referenceTo: (node: ConfigNode) => ConfigNode[],
): ConfigNode {
  const layout = layoutOf(appender);
  const filters = filtersOf(appender);
  const references = appender.parts('appender-ref').flatMap(({ node }) => referenceTo(node));
  for (const { node } of appender.parts('errorHandler')) {
    const message = `${textOf(node, 'class')} is ignored. Failures are reported on the status logger; for a second destination, use <Failover> in a native file`;
    appender.loadContext.problems.warn(node.at, 'unknown-attribute', message);
  }
  const node = appender.translate(APPENDERS);
  // In a syslog record, the appender's layout formats only the message.
  const wrapper = node.children.find((child) => child.name === 'Log4j1SyslogLayout');
  const own = wrapper ? [{ ...wrapper, children: layout }] : [...layout, ...node.children];
  // The filters of <SMTP> choose what triggers a mail, whereas those of Log4j 1 keep events out of it.
  if (node.name === 'SMTP' && filters.length > 0)
    filters.unshift(element('ThresholdFilter', node.at, { level: 'ERROR' }));
  return {
    ...node,
    attributes: [name, ...node.attributes],
    children: [...(node.name === 'Null' ? [] : own), ...filters, ...references],
  };
}
