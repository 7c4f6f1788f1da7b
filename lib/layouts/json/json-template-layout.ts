import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import type { PluginContext } from '../../plugins/context';
import { definePlugin, type Values } from '../../plugins/plugin';
import { compileLine } from './engine/compile';
import { ValueEncoder } from './engine/value-encoder';
import { BUNDLED } from './template/bundled';
import { compileTemplate } from './template/compile';
import { inlineTemplate, parseJson, templateUri, withMembers } from './template/load';
import { includeTraceIds } from './trace-ids';

const additionalField = definePlugin({
  kind: 'element',
  name: 'EventTemplateAdditionalField',
  aliases: ['KeyValuePair'],
  summary: 'A member for the root of the template, which replaces any of its name.',
  attributes: {
    key: attr.string("The member's name.").required(),
    value: attr.template('Its value.').default(''),
    format: attr
      .choice('Whether the value is a string, or JSON, which may name a resolver.', ['STRING', 'JSON'])
      .alias('type')
      .default('STRING'),
  },
  create: ({ key, value, format }) => [
    [key, format === 'JSON' ? parseJson(value, 'the value') : value] as const,
  ],
});

const additionalFields = definePlugin({
  kind: 'element',
  name: 'EventTemplateAdditionalFields',
  summary: 'Several members for the root of the template.',
  children: { fields: child.many(additionalField, 'The members.') },
  create: ({ fields }) => fields.flat(),
});

/** The child elements of a layout that has a template. */
export const templateChildren = {
  additional: child.many([additionalField, additionalFields], 'More members for the root of the template.'),
};

const attributes = {
  eventTemplate: inlineTemplate('The template, as JSON. It wins over eventTemplateUri.'),
  eventTemplateUri: templateUri('A template file, or a bundled one. classpath:EcsLayout.json if absent.'),
  eventTemplateRootObjectKey: attr.string('Puts the whole template in an object, under this name.'),
  stackTraceElementTemplate: inlineTemplate('The template for one frame of a stack trace, as JSON.'),
  stackTraceElementTemplateUri: templateUri('A file with the template for one frame.'),
  locationInfoEnabled: attr.boolean(
    'Lets the source resolver take a stack trace for each event. False if absent.',
  ),
  stackTraceEnabled: attr.boolean('Lets the exception resolvers show errors. True if absent.'),
  eventDelimiter: attr.string('What follows each event. A line break if absent.').verbatim(),
  nullEventDelimiterEnabled: attr.boolean('Adds a NUL after the delimiter.'),
  maxStringLength: attr.integer('Cuts strings to this many characters. 16384 if absent.', { min: 1 }),
  truncatedStringSuffix: attr.string('What follows a string that was cut. … if absent.').verbatim(),
  charset: attr.charset('The character set. UTF-8 if absent.'),
  recyclerFactory: attr.ignored('Buffers are not pooled on Node.'),
};

const TRACE_MEMBERS = [
  ['trace.id', { $resolver: 'trace', field: 'traceId' }],
  ['span.id', { $resolver: 'trace', field: 'spanId' }],
] as const;

function property(name: string, context: PluginContext): string | undefined {
  return context.variable(`log4j.layout.jsonTemplate.${name}`);
}

/** Fills each absent attribute from the system property that Log4j reads its default from. */
function withProperties(given: Values<typeof attributes>, context: PluginContext): Values<typeof attributes> {
  const values = Object.entries(attributes).map(([name, { spec }]) => {
    const value = given[name as keyof typeof attributes];
    const text = value === undefined ? property(name, context) : undefined;
    return [name, text === undefined ? value : spec.parse(text, context)];
  });
  return Object.fromEntries(values) as Values<typeof attributes>;
}

export const jsonTemplateLayout = definePlugin({
  kind: 'layout',
  name: 'JsonTemplateLayout',
  summary: 'Formats an event as JSON, by a template. The default is the Elastic Common Schema.',
  attributes: { ...attributes, includeTraceIds },
  children: templateChildren,
  create({ additional, includeTraceIds: traced, ...given }, context) {
    const settings = withProperties(given, context);
    const { eventTemplate, eventTemplateUri, eventTemplateRootObjectKey: rootKey } = settings;
    const template = withMembers(eventTemplate ?? eventTemplateUri ?? BUNDLED['EcsLayout.json'], [
      ...(traced ? TRACE_MEMBERS : []),
      ...additional.flat(),
    ]);
    const node = compileTemplate(
      rootKey === undefined ? template : { [rootKey]: template },
      {
        encoder: new ValueEncoder(settings.maxStringLength ?? 16_384, settings.truncatedStringSuffix ?? '…'),
        locationInfoEnabled: settings.locationInfoEnabled ?? false,
        stackTraceEnabled: settings.stackTraceEnabled ?? true,
        frameTemplate:
          settings.stackTraceElementTemplate ??
          settings.stackTraceElementTemplateUri ??
          BUNDLED['StackTraceElementLayout.json'],
        timestampFormat: property('timestampFormatPattern', context),
        timeZone: property('timeZone', context),
        locale: property('locale', context),
      },
      context,
      eventTemplate === undefined ? 'eventTemplateUri' : 'eventTemplate',
    );
    const ending = (settings.eventDelimiter ?? '\n') + (settings.nullEventDelimiterEnabled ? '\0' : '');
    return { format: compileLine(node, ending), charset: settings.charset, contentType: 'application/json' };
  },
});
