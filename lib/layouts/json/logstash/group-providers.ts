import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin } from '../../../plugins/plugin';
import { object } from '../engine/nodes';
import { ACCESS } from './elements';
import * as named from './named-values';
import { classes, fieldName, grouped, member, type Provider, providerList, providing } from './provider';
import * as standard from './standard';

const { shared } = standard;

const objectName = attr.string(
  'The name of an object to put the members in. They stand at the top if absent.',
);

/** The providers that each write several members. */
export const groupProviders = [
  definePlugin({
    kind: 'provider',
    name: 'callerData',
    aliases: classes('CallerDataJsonProvider'),
    summary: 'Where the call was made.',
    attributes: {
      fieldName: objectName,
      classFieldName: fieldName('caller_class_name'),
      methodFieldName: fieldName('caller_method_name'),
      fileFieldName: fieldName('caller_file_name'),
      lineFieldName: fieldName('caller_line_number'),
    },
    create(settings, context) {
      const { classFieldName, methodFieldName, fileFieldName, lineFieldName } = settings;
      const members = standard.callerMembers(
        [classFieldName, methodFieldName, fileFieldName, lineFieldName],
        context,
      );
      return providing(grouped(settings.fieldName, members));
    },
  }),
  definePlugin({
    kind: 'provider',
    name: 'mdc',
    aliases: classes('MdcJsonProvider'),
    summary: 'The MDC.',
    attributes: { fieldName: objectName, ...named.mdcSettings.attributes },
    children: named.mdcSettings.children,
    create: (settings) => named.mdcProvider(settings.fieldName, settings),
  }),
  definePlugin({
    kind: 'provider',
    name: 'arguments',
    aliases: classes('ArgumentsJsonProvider'),
    summary: 'The structured arguments, and all other fields unless another provider shows them.',
    attributes: { fieldName: objectName, ...named.argumentSettings },
    create: (settings) => named.argumentsProvider(settings.fieldName, settings),
  }),
  definePlugin({
    kind: 'provider',
    name: 'logstashMarkers',
    aliases: ['keyValuePairs', ...classes('LogstashMarkersJsonProvider', 'KeyValuePairsJsonProvider')],
    summary: 'The fields of appending markers, plain objects, named placeholders and child loggers.',
    attributes: { fieldName: objectName, ...named.keyValueSettings },
    create: (settings) => named.otherFieldsProvider(settings.fieldName, settings),
  }),
  definePlugin({
    kind: 'provider',
    name: 'context',
    aliases: classes('ContextJsonProvider'),
    summary: 'The properties that a Logback file gives the scope `context`.',
    attributes: { fieldName: objectName },
    create: (settings, context) => providing(standard.contextMembers(settings.fieldName, context)),
  }),
  definePlugin({
    kind: 'provider',
    name: 'globalCustomFields',
    aliases: classes('GlobalCustomFieldsJsonProvider'),
    summary: 'Members that every record gets.',
    attributes: { customFields: shared.customFields.required() },
    create: ({ customFields }) => providing(standard.constantMembers(customFields)),
  }),
  definePlugin({
    kind: 'provider',
    name: 'nestedField',
    aliases: [...classes('LoggingEventNestedJsonProvider'), `${ACCESS}.AccessEventNestedJsonProvider`],
    summary: 'An object made of other providers.',
    attributes: { fieldName: fieldName('nested') },
    children: { providers: child.one(providerList, 'What the object is made of.').required() },
    create: ({ fieldName, providers }): Provider => ({
      members: (scope) => member(fieldName, object(providers.members(scope), true)),
      shows: providers.shows,
    }),
  }),
];
