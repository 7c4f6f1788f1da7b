import { patternLayout } from './layouts/pattern/pattern-layout';
import type { Plugin } from './plugins/plugin';
import type { PluginGroup } from './plugins/registry';

function group(kinds: readonly string[], load: () => { plugins: readonly Plugin[] }): PluginGroup {
  return { kinds, load: () => load().plugins };
}

/**
 * The built-in plugins. A group's code is loaded only when a name of one of its kinds is not found in
 * the groups before it, so the common come first.
 */
export const CATALOGUE: readonly PluginGroup[] = [
  group(['appender'], () => require('./appenders/plugins')),
  { kinds: ['layout'], load: () => [patternLayout] },
  group(['converter', 'patternSelector'], () => require('./layouts/pattern/plugins')),
  group(['layout', 'resolver'], () => require('./layouts/json/plugins')),
  group(['appender', 'triggeringPolicy', 'rolloverStrategy'], () => require('./appenders/file/plugins')),
  group(['filter'], () => require('./filters/plugins')),
  group(['lookup'], () => require('./config/lookups/plugins')),
  group(['arbiter'], () => require('./config/arbiters')),
  group(['enricher'], () => require('./enrichers/plugins')),
  group(['layout'], () => require('./layouts/pretty/plugins')),
  group(['layout'], () => require('./layouts/json/pino')),
  group(['layout', 'provider'], () => require('./layouts/json/logstash/plugins')),
  group(['layout', 'lookup'], () => require('./layouts/json/legacy/plugins')),
  group(['layout'], () => require('./layouts/plugins')),
  group(['converter', 'logbackConverter'], () => require('./layouts/pattern/logback/plugins')),
  group(['converter'], () => require('./layouts/pattern/log4j1/plugins')),
  group(['filter', 'evaluator'], () => require('./filters/logback/plugins')),
  group(['logbackConverter'], () => require('./layouts/json/logstash/converters')),
  group(['filter'], () => require('./filters/sampling/plugins')),
  group(['filter'], () => require('./filters/mutable-context')),
  group(['appender', 'rewritePolicy'], () => require('./appenders/wrappers/plugins')),
  group(['appender'], () => require('./appenders/network/plugins')),
  group(['appender'], () => require('./appenders/messaging/plugins')),
  group(['appender'], () => require('./appenders/databases/plugins')),
  group(['appender'], () => require('./appenders/network/loki/plugins')),
  group(['appender'], () => require('./appenders/network/sentry/plugins')),
  group(['appender'], () => require('./appenders/lambda/plugins')),
  group(['service'], () => require('./integrations/plugins')),
];
