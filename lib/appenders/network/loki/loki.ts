import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin, type Plugin } from '../../../plugins/plugin';
import { createLayout, httpAttributes, httpChildren, urlAttribute } from '../transport-api';
import { allOf, checkName, compileValuePattern, computed, constant, type PairSource } from './pairs';
import { createLokiAppender, maxStreams } from './transport';

function pairElement(name: string, summary: string): Plugin<PairSource> {
  return definePlugin({
    kind: 'element',
    name,
    summary,
    attributes: {
      name: attr.string('The name: letters, digits and underscores.').map(checkName).required(),
      value: attr.template('The value. A lookup such as $${ctx:tenant} is evaluated for each event.'),
      pattern: attr.template('A conversion pattern that gives the value, such as %level.'),
    },
    create({ name: key, value, pattern }, context) {
      if (pattern !== undefined && value === undefined)
        return computed(key, compileValuePattern(pattern, context));
      if (value === undefined || pattern !== undefined)
        throw new Error('give it either a value or a pattern');
      return value.includes('${') ? computed(key, context.lookups(value)) : constant(key, value);
    },
  });
}

const LEVEL_LABEL = computed('level', (event) => event.level.name.toLowerCase());
const DEFAULT_METADATA = [allOf('mdc'), allOf('fields'), computed('logger', (event) => event.loggerName)];

export const lokiAppender = definePlugin({
  kind: 'appender',
  name: 'Loki',
  summary: 'Pushes events to Grafana Loki.',
  attributes: {
    url: urlAttribute('The server, such as http://loki:3100, or the whole URL of its push API.').required(),
    tenant: attr.string('The tenant, which is sent as X-Scope-OrgID.').alias('tenantId'),
    structuredMetadata: attr
      .boolean('Sends the logger, the MDC and the fields as structured metadata, which needs Loki 3.')
      .default(true),
    maxStreams,
    ...httpAttributes,
  },
  children: {
    layout: child.one(
      'layout',
      'Writes the line. If absent, the message and the error, or JSON without structured metadata.',
    ),
    labels: child.many(
      pairElement('Label', 'A label, which Loki indexes. Each combination of values is a stream.'),
      'The labels of each event. The level if there are none.',
    ),
    metadata: child.many(
      pairElement('Metadata', 'Structured metadata, which may have any number of different values.'),
      'More structured metadata.',
    ),
    ...httpChildren,
  },
  check({ structuredMetadata, metadata }, context) {
    if (!structuredMetadata && metadata.length > 0)
      context.error('it has <Metadata>, but structuredMetadata is false', {
        attribute: 'structuredMetadata',
      });
  },
  create(settings, context) {
    const { structuredMetadata, labels, metadata } = settings;
    const layout =
      settings.layout ??
      (structuredMetadata
        ? createLayout('PatternLayout', context, { pattern: '%m%n', alwaysWriteFields: false })
        : createLayout('JsonTemplateLayout', context));
    const options = {
      ...settings,
      layout,
      labels: labels.length > 0 ? labels : [LEVEL_LABEL],
      metadata: structuredMetadata ? [...DEFAULT_METADATA, ...metadata] : undefined,
    };
    return createLokiAppender(options, settings, context);
  },
});
