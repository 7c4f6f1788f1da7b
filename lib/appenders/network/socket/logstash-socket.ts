import type { Layout } from '../../../core/components';
import { logstashEncoders } from '../../../layouts/json/logstash/logstash-encoder';
import { definePlugin, type Plugin } from '../../../plugins/plugin';
import { portAttribute, socketAttributes } from './settings';
import { sendRecords } from './socket';

const [, layout] = logstashEncoders as [Plugin<Layout>, Plugin<Layout>];

export const logstashSocketAppender = definePlugin({
  kind: 'appender',
  name: 'LogstashSocketAppender',
  aliases: ['net.logstash.logback.appender.LogstashSocketAppender'],
  summary: "Sends Logstash's JSON over UDP. It takes the settings of LogstashEncoder as its own.",
  attributes: { port: portAttribute.default(514), ...socketAttributes, ...(layout.attributes as object) },
  children: layout.children as Record<never, never>,
  check: (settings, context) => void layout.create(settings, context),
  create: (settings, context) =>
    sendRecords(
      layout.create(settings, context),
      { ...settings, protocol: 'UDP', ssl: undefined, strategy: undefined, socketOptions: undefined },
      context,
    ),
});
