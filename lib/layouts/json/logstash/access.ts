import { isPlainObject } from '../../../message/simplify';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import { definePlugin, type Plugin } from '../../../plugins/plugin';
import { choosing, fieldMembers, type Node } from '../engine/nodes';
import { common, encoderAndLayout, encoderOf } from './composite';
import { ACCESS, IGNORE, PACKAGE } from './elements';
import { fieldNames, moreProviders, openingMembers, presetAttributes } from './logstash-encoder';
import { combined, member, providing, encoder } from './provider';
import { single } from './single';
import { accessMessage, constantMembers, contextMembers, shared } from './standard';

/** Each provider's field, which is also the name that the HTTP integration logs it under. */
const FIELDS = {
  method: 'method',
  protocol: 'protocol',
  statusCode: 'status_code',
  requestedUrl: 'requested_url',
  requestedUri: 'requested_uri',
  remoteHost: 'remote_host',
  remoteUser: 'remote_user',
  contentLength: 'content_length',
  elapsedTime: 'elapsed_time',
};

type HeaderFilter = (name: string) => string | undefined;

const classOf = (name: string): string =>
  `${ACCESS}.${name.charAt(0).toUpperCase()}${name.slice(1)}JsonProvider`;
const fieldValue = (key: string): Node => encoder.data((event) => event.field(key));
const lowerCase = (names: string[] = []): string[] => names.map((name) => name.toLowerCase());
const lowerCaseHeaderNames = attr.ignored('Node gives the names of headers in lower case.');

function headerFilter(name: string): Plugin<HeaderFilter> {
  return definePlugin({
    kind: 'element',
    name,
    summary: 'Chooses headers by name, in any letter case.',
    masks: true,
    attributes: {
      include: attr.list('The only headers to show.'),
      exclude: attr.list('Headers to leave out.'),
      class: attr.choice('The only class of filter.', [`${ACCESS}.IncludeExcludeHeaderFilter`]),
    },
    create: ({ include, exclude }) => choosing(lowerCase(include), lowerCase(exclude)),
  });
}

function headersValue(key: string, filter: HeaderFilter = String): Node {
  return encoder.data((event) => {
    const headers = event.field(key);
    if (!isPlainObject(headers)) return undefined;
    return Object.fromEntries(
      Object.entries(headers).filter(([name]) => filter(name.toLowerCase()) !== undefined),
    );
  });
}

const providers = [
  single({
    name: 'accessMessage',
    aliases: [classOf('accessMessage')],
    summary: "An access event's line in the common log format.",
    field: 'message',
    attributes: { pattern: shared.timestampPattern, timeZone: shared.timeZone },
    value: ({ pattern, timeZone }) => accessMessage(pattern, timeZone),
  }),
  ...Object.entries(FIELDS).map(([name, field]) =>
    single({
      name,
      aliases: [classOf(name)],
      summary: `An access event's ${field}.`,
      field,
      value: () => fieldValue(field),
    }),
  ),
  ...['request', 'response'].map((side) =>
    single({
      name: `${side}Headers`,
      aliases: [classOf(`${side}Headers`)],
      summary: `The ${side} headers that an access event holds.`,
      field: `${side}_headers`,
      attributes: { lowerCaseHeaderNames },
      children: { filter: child.one(headerFilter('filter'), 'Which headers to show.') },
      value: ({ filter }) => headersValue(`${side}_headers`, filter),
    }),
  ),
];

const NAMES = {
  timestamp: '@timestamp',
  version: '@version',
  message: 'message',
  ...FIELDS,
  requestHeaders: IGNORE,
  responseHeaders: IGNORE,
  context: undefined as string | undefined,
};

const children = {
  fieldNames: child.one(
    fieldNames(
      ['fieldNames', `${PACKAGE}.fieldnames.LogstashAccessFieldNames`],
      'Other names for the fields.',
      NAMES,
      // Before version 5 of the Java library, each of these names began with "fields".
      (key) => `fields${key}`,
    ),
    'Other names for the fields. Headers are shown only once they have one.',
  ),
  requestFilter: child.one(headerFilter('requestHeaderFilter'), 'Which request headers to show.'),
  responseFilter: child.one(headerFilter('responseHeaderFilter'), 'Which response headers to show.'),
  ...common.children,
  providers: moreProviders,
};

const STANDARD_KEYS = [...Object.values(FIELDS), 'request_headers', 'response_headers'];

const encoders = encoderAndLayout('LogstashAccess', {
  summary: "Formats the HTTP integration's access events as JSON.",
  attributes: { ...presetAttributes, lowerCaseHeaderNames },
  children,
  create(settings, ending, context) {
    const names = settings.fieldNames ?? NAMES;
    const access = providing([
      ...member(names.message, accessMessage(settings.timestampPattern, settings.timeZone)),
      ...Object.entries(FIELDS).flatMap(([name, key]) =>
        member(names[name as keyof typeof FIELDS], fieldValue(key)),
      ),
      ...member(names.requestHeaders, headersValue('request_headers', settings.requestFilter)),
      ...member(names.responseHeaders, headersValue('response_headers', settings.responseFilter)),
      ...(settings.includeContext ? contextMembers(names.context, context) : []),
      ...fieldMembers({ rename: choosing([], STANDARD_KEYS), write: encoder.value }),
      ...constantMembers(settings.customFields),
    ]);
    const provider = combined([openingMembers(names, settings), access, ...settings.providers]);
    return encoderOf(provider, settings, { ending, access: true });
  },
});

/** The encoders and providers for access events. */
export const accessPlugins: readonly Plugin[] = [...encoders, ...providers];
