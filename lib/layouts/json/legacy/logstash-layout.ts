import type { LogEvent } from '../../../core/event';
import { head, TRUNCATED } from '../../../message/limits';
import { isPlainObject } from '../../../message/simplify';
import { attr } from '../../../plugins/attributes';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { didYouMean } from '../../../plugins/suggest';
import { compileLine } from '../engine/compile';
import { compactText, mapStrings, parseTree, prettyText, pruned, type Tree } from '../engine/tree';
import { ValueEncoder } from '../engine/value-encoder';
import { templateChildren } from '../json-template-layout';
import { BUNDLED, type Template } from '../template/bundled';
import { compileTemplate } from '../template/compile';
import { inlineTemplate, templateUri, withMembers } from '../template/load';

const { mdc, ...restOfV1 } = BUNDLED['LogstashJsonEventLayoutV1.json'];
const TEMPLATES = {
  ...BUNDLED,
  'LogstashJsonEventLayoutV1.json': { mdc, ndc: '${json:ndc}', ...restOfV1 },
  'Log4j2StackTraceElementLayout.json': BUNDLED['StackTraceElementLayout.json'],
};

/** The resolver options for the variables that do not have the plain form `resolver:field`. */
const VARIABLES: Readonly<Record<string, Template>> = {
  level: { field: 'name' },
  'level:severity': { field: 'severity', severity: { field: 'keyword' } },
  'level:severity:code': { field: 'severity', severity: { field: 'code' } },
  message: { stringified: true },
  'message:json': { fallbackKey: 'message' },
  'timestamp:epoch': { epoch: { unit: 'nanos' } },
  'exception:stackTrace:text': { field: 'stackTrace', stringified: true },
  'exceptionRootCause:stackTrace:text': { field: 'stackTrace', stringified: true },
};

/** The variables of the layout's first versions, and what each was renamed to. */
const OLDER_VARIABLES: Readonly<Record<string, string>> = {
  exceptionClassName: 'exception:className',
  exceptionMessage: 'exception:message',
  exceptionStackTrace: 'exception:stackTrace:text',
  exceptionRootCauseClassName: 'exceptionRootCause:className',
  exceptionRootCauseMessage: 'exceptionRootCause:message',
  exceptionRootCauseStackTrace: 'exceptionRootCause:stackTrace:text',
  loggerName: 'logger:name',
  sourceClassName: 'source:className',
  sourceFileName: 'source:fileName',
  sourceLineNumber: 'source:lineNumber',
  sourceMethodName: 'source:methodName',
  threadName: 'thread:name',
};

function optionsOf(name: string, key: string): Template {
  const variable = key ? `${name}:${key}` : name;
  if (Object.hasOwn(VARIABLES, variable)) return VARIABLES[variable] as Template;
  if (!key) return {};
  if (name === 'main' && /^\d+$/.test(key)) return { index: Number(key) };
  // A flag is written `main:\--user`, as `:-` would start a default.
  if (name === 'main') return { key: key.replace(/^\\/, '') };
  if (name === 'map' || name === 'mdc') return { key };
  const divided = /^timestamp:epoch:divisor=([^,]+)(,integral)?$/.exec(variable);
  if (divided) return { epoch: { unit: 'nanos', divisor: Number(divided[1]), rounded: !!divided[2] } };
  if (!key.includes(':') && !['timestamp', 'message', 'ndc'].includes(name)) return { field: key };
  throw new Error(`\${json:${variable}} is not a variable${didYouMean(variable, Object.keys(VARIABLES))}`);
}

const attributes = {
  eventTemplate: inlineTemplate('The template, as JSON. It wins over eventTemplateUri.'),
  eventTemplateUri: templateUri(
    'A template file. classpath:LogstashJsonEventLayoutV1.json if absent.',
    TEMPLATES,
  ),
  template: inlineTemplate('What the first versions of the layout called eventTemplate.'),
  templateUri: templateUri('What the first versions of the layout called eventTemplateUri.', TEMPLATES),
  stackTraceElementTemplate: inlineTemplate('The template for one frame of a stack trace, as JSON.'),
  stackTraceElementTemplateUri: templateUri('A file with the template for one frame.', TEMPLATES),
  prettyPrintEnabled: attr.boolean('Indents the JSON.').default(false),
  locationInfoEnabled: attr
    .boolean('Lets ${json:source:…} take a stack trace for each event.')
    .default(false),
  stackTraceEnabled: attr.boolean('Shows stack traces.').default(false),
  emptyPropertyExclusionEnabled: attr.boolean(
    'Leaves out nulls and whatever is empty. If absent, true with template or templateUri, and otherwise false.',
  ),
  dateTimeFormatPattern: attr
    .string('The pattern of ${json:timestamp}.')
    .default("yyyy-MM-dd'T'HH:mm:ss.SSSZZZ"),
  timeZoneId: attr.string("The time zone of ${json:timestamp}. The process's if absent."),
  locale: attr.string('The language of the names of months and days, such as de_DE.'),
  mdcKeyPattern: attr.string('A regular expression for the keys that ${json:mdc} shows.'),
  ndcPattern: attr.string('A regular expression for the labels that ${json:ndc} shows.'),
  lineSeparator: attr.string('What follows each event.').verbatim().default('\n'),
  maxStringLength: attr.integer('Cuts strings to this many characters, leaving no mark. 0 does not.', {
    min: 0,
  }),
  maxByteCount: attr.size("Cuts a record's longest strings until it fits in this many bytes.", { min: 1 }),
  objectMapperFactoryMethod: attr.ignored('An object chooses its own JSON, with a toJSON method.'),
  mapMessageFormatterIgnored: attr.ignored('Fields are always written as JSON.'),
};

/** The attributes that can give the template. The first that is set counts. */
const TEMPLATE_SOURCES = ['eventTemplate', 'template', 'eventTemplateUri', 'templateUri'] as const;

type Settings = Values<typeof attributes>;

/** Applies the settings that JsonTemplateLayout has as options of its resolvers. */
function adjusted(resolver: Template, settings: Settings): Template | null {
  if (resolver.field === 'stackTrace' && !settings.stackTraceEnabled) return null;
  if (resolver.$resolver === 'ndc') return { pattern: settings.ndcPattern, ...resolver };
  if (resolver.$resolver === 'mdc' && !resolver.key) return { pattern: settings.mdcKeyPattern, ...resolver };
  return resolver;
}

/** Replaces each `${json:…}` in a template by the resolver that it stands for. */
function translated(template: unknown, settings: Settings): unknown {
  if (typeof template === 'string') {
    const written = /^\$\{json:([^}]*)\}$/.exec(template)?.[1];
    const variable = written && Object.hasOwn(OLDER_VARIABLES, written) ? OLDER_VARIABLES[written] : written;
    const [name, ...keys] = variable?.split(':') ?? [];
    const key = keys.join(':');
    if (name !== undefined) return adjusted({ $resolver: name, ...optionsOf(name, key) }, settings);
    if (template.includes('${json:'))
      throw new Error(`in "${template}", \${json:…} must be the whole string`);
  }
  if (Array.isArray(template)) return template.map((item) => translated(item, settings));
  if (!isPlainObject(template)) return template;
  if (Object.hasOwn(template, '$resolver')) return adjusted(template, settings);
  return Object.fromEntries(
    Object.entries(template).map(([key, value]) => [key, translated(value, settings)]),
  );
}

/** To this layout, unlike JsonTemplateLayout, ZZZ is an offset with a colon. */
function withColonInOffset(pattern: string): string {
  return pattern.replace(/'[^']*'|Z{3,}/g, (token) => (token.startsWith('Z') ? 'xxx' : token));
}

const SHORTEST_CUT = 40;

function fitted(tree: Tree, print: (tree: Tree) => string, bytes: number): string {
  let text = print(tree);
  for (let length = bytes >> 1; Buffer.byteLength(text) > bytes; length >>= 1) {
    if (length < SHORTEST_CUT) throw new RangeError(`a record cannot be cut to maxByteCount, ${bytes} bytes`);
    text = print(mapStrings(tree, (each) => (each.length > length ? head(each, length) + TRUNCATED : each)));
  }
  return text;
}

function finishing(format: (event: LogEvent) => string, settings: Settings): (event: LogEvent) => string {
  const {
    prettyPrintEnabled,
    // The first versions of the layout, which had these attributes, left empty members out unless told
    // otherwise.
    emptyPropertyExclusionEnabled = (settings.template ?? settings.templateUri) !== undefined,
    maxByteCount = Infinity,
    lineSeparator,
  } = settings;
  const print = (tree: Tree): string =>
    (prettyPrintEnabled ? prettyText(tree) : compactText(tree)) + lineSeparator;
  return (event) => {
    const json = format(event);
    // No character takes more than three bytes.
    const fits = (json.length + lineSeparator.length) * 3 <= maxByteCount;
    if (fits && !prettyPrintEnabled && !emptyPropertyExclusionEnabled) return json + lineSeparator;
    const tree = parseTree(json);
    return fitted(emptyPropertyExclusionEnabled ? (pruned(tree) ?? new Map()) : tree, print, maxByteCount);
  };
}

export const logstashLayout = definePlugin({
  kind: 'layout',
  name: 'LogstashLayout',
  summary: "Formats an event as JSON, by a template of ${json:…} variables. JsonTemplateLayout's forerunner.",
  attributes,
  children: templateChildren,
  create(settings, context) {
    const { stackTraceElementTemplate, stackTraceElementTemplateUri } = settings;
    const source = TEMPLATE_SOURCES.find((name) => settings[name] !== undefined) ?? 'eventTemplateUri';
    const template = settings[source] ?? TEMPLATES['LogstashJsonEventLayoutV1.json'];
    const frame =
      stackTraceElementTemplate ?? stackTraceElementTemplateUri ?? BUNDLED['StackTraceElementLayout.json'];
    const node = compileTemplate(
      translated(withMembers(template, settings.additional.flat()), settings),
      {
        encoder: new ValueEncoder(settings.maxStringLength || Infinity),
        locationInfoEnabled: settings.locationInfoEnabled,
        stackTraceEnabled: true,
        frameTemplate: translated(frame, settings),
        timestampFormat: withColonInOffset(settings.dateTimeFormatPattern),
        timeZone: settings.timeZoneId,
        locale: settings.locale,
        keepsEmpty: true,
      },
      context,
      source,
    );
    return { format: finishing(compileLine(node), settings), contentType: 'application/json' };
  },
});

export const jsonLookup = definePlugin({
  kind: 'lookup',
  name: 'json',
  summary: "Stays as it is written, for LogstashLayout's template to read.",
  create: () => ({ lookup: (key) => `\${json:${key}}` }),
});
