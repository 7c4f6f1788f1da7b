import type { Plugin } from '../../plugins/plugin';
import type { Registry } from '../../plugins/registry';
import { closest, didYouMean, resembles } from '../../plugins/suggest';
import { type ConfigAttribute, type ConfigNode, isCalled, textOf } from '../model';
import type { Problems } from '../problems';
import { unknownAppender } from './appender-plan';

const MASKING_WORDS = /filter|mask|redact|replace|rewrite|secret|sensitive|sanitiz|scrub|censor/i;

/** The filters that look only at an event's level, marker, time or rate, so that they cannot be hiding secrets. */
const HARMLESS_FILTERS =
  'Threshold DynamicThreshold Level LevelRange LevelMatch Marker NoMarker Time Burst Sampling'
    .split(' ')
    .map((name) => `${name}Filter`);

const NOT_ELEMENTS = /converter$|^lookup$|resolver$/i;
const STRICT_EXAMPLES: Readonly<Record<string, string>> = {
  appender: 'Console',
  layout: 'PatternLayout',
  filter: 'ThresholdFilter',
};

/** Whether any name or value in an element suggests that it filters or masks data. */
export function mayMask(node: ConfigNode): boolean {
  const words = [
    node.name,
    node.text,
    ...node.attributes.flatMap(({ name, value }) => [name, typeof value === 'string' ? value : '']),
  ];
  return words.some((word) => MASKING_WORDS.test(word)) || node.children.some(mayMask);
}

/** Whether an element is a filter that cannot be hiding secrets, or a group of only such filters. */
export function isHarmlessFilter(node: ConfigNode): boolean {
  if (isCalled(node, 'Filters')) return node.children.every(isHarmlessFilter);
  const name = (textOf(node, 'class') ?? node.name).replace(/^.*\./, '');
  return !/mask/i.test(name) && HARMLESS_FILTERS.some((each) => resembles(each, name));
}

/**
 * Whether leaving out an element's contents could reveal secrets. This is stricter than `mayMask`: a harmless filter
 * does not count, and nor does a name such as that of a logger.
 */
export function holdsMasking({ attributes, children, text }: ConfigNode): boolean {
  const texts = [text, ...attributes.map(({ value }) => (typeof value === 'string' ? value : ''))];
  return (
    texts.some((each) => /%(replace|mask)/i.test(each)) ||
    children.some(
      (child) => (MASKING_WORDS.test(child.name) && !isHarmlessFilter(child)) || holdsMasking(child),
    )
  );
}

/** Builds the message for a Java class that has no plugin. */
export function explainClass(className: string, kind: string): string {
  const declaration = `definePlugin({ kind: '${kind}', name: '${className}', … })`;
  return `the Java class ${className} cannot run on Node; write a replacement, and register it before the file is read: registerPlugin(${declaration})`;
}

/**
 * Guesses the kind of plugin that would replace a class, from its name and from the kinds that its parent
 * accepts.
 */
function likelyKind(className: string, parent: Plugin): string {
  const name = className
    .replace(/Encoder$/, 'Layout')
    .replace(/RollingPolicy$/, 'TriggeringPolicy')
    .toLowerCase();
  if (name.endsWith('discriminator')) return 'lookup';
  const kinds = Object.values(parent.children).flatMap(({ spec }) =>
    typeof spec.accepts === 'string' ? spec.accepts : [],
  );
  return kinds.find((kind) => name.endsWith(kind.toLowerCase())) ?? kinds[0] ?? '…';
}

/**
 * Builds the message for an element that its parent does not accept, and says whether it may have been
 * masking secrets.
 */
export function explainUnknown(
  node: ConfigNode,
  parent: string,
  plugin: Plugin,
  registry: Registry,
): { code: string; message: string; masking: boolean } {
  if (/^script/i.test(node.name)) {
    const message = `<${node.name}> is refused: a configuration runs no scripts; write a plugin and register it`;
    return { code: 'refused', message, masking: mayMask(node) };
  }
  const { childrenOf, homeOf } = require('./allowed-parents') as typeof import('./allowed-parents');
  const meant = closest(node.name, [
    ...childrenOf(plugin, registry).map(({ name }) => name),
    ...Object.keys(plugin.attributes),
  ]);
  // A filter may be misspelt as well as misplaced.
  const isFilter = registry.all('filter').some(({ name }) => resembles(name, node.name));
  const masking = MASKING_WORDS.test(`${node.name} ${meant}`) || (isFilter && !isHarmlessFilter(node));
  if (/^(appender|layout|filter)$/i.test(node.name)) {
    const example = STRICT_EXAMPLES[node.name.toLowerCase()];
    const message = `<${node.name}> needs a type, as in <${node.name} type="${example}">; or write <${example}>`;
    return { code: 'unknown-element', message, masking };
  }
  if (/^encoder$/i.test(node.name) && plugin.children.layout) {
    const message = `<${node.name}> is Logback's; in a native file write <PatternLayout pattern="…"/> or another layout`;
    return { code: 'unknown-element', message, masking: mayMask(node) };
  }
  if (meant !== undefined && isCalled(node, meant) && Object.hasOwn(plugin.attributes, meant)) {
    const message = `<${node.name}> in <${parent}> takes only text, and no elements or attributes of its own`;
    return { code: 'invalid-element', message, masking: mayMask(node) };
  }
  const className = plugin.kind === 'appender' ? textOf(node, 'class') : undefined;
  if (className?.includes('.') && meant === undefined) {
    const message = `the Java class ${className} cannot run on Node, and <${parent}> takes no <${node.name}>; remove it`;
    return { code: 'unknown-class', message, masking: masking || MASKING_WORDS.test(className) };
  }
  // An element with nothing but text is more likely a mistyped attribute than one that belongs elsewhere.
  const bare = node.text !== '' && node.attributes.length === 0;
  const home = bare ? undefined : homeOf(node.name, plugin, registry);
  if (home) {
    const message = `<${node.name}> cannot stand in <${parent}>; move it into ${home}`;
    return { code: 'misplaced-element', message, masking };
  }
  const other = registry.all().find(({ name, kind }) => name === node.name && !NOT_ELEMENTS.test(kind));
  if (other && !bare) {
    const message = `<${node.name}> cannot stand in <${parent}>, as its plugin is of the kind "${other.kind}"`;
    return { code: 'misplaced-element', message, masking };
  }
  if (node.name.includes('.'))
    return {
      code: 'unknown-class',
      message: explainClass(node.name, likelyKind(node.name, plugin)),
      masking,
    };
  const register = `if it is your own, declare it with definePlugin({ name: '${node.name}', … }) and pass it to registerPlugin`;
  const message = `unknown element <${node.name}> in <${parent}>; ${meant === undefined ? register : `did you mean "${meant}"?`}`;
  return { code: 'unknown-element', message, masking };
}

/** Suggests the child element that replaces an attribute which other logging libraries have. */
function elementFor({ name, value }: ConfigAttribute, plugin: Plugin): string | undefined {
  const { layout, filters, appenderRefs } = plugin.children;
  const text = typeof value === 'string' ? value : '…';
  if (layout && /^(pattern|format)$/i.test(name)) return `<PatternLayout pattern="${text}"/>`;
  if (layout && /^layout$/i.test(name)) return 'a layout such as <PatternLayout/> or <JsonTemplateLayout/>';
  if (plugin.kind === 'appender' && filters && /^(level|threshold)$/i.test(name))
    return `<ThresholdFilter level="${text}"/>`;
  if (Object.hasOwn(plugin.attributes, 'filePattern') && /^(max-?)?(file-?)?size$/i.test(name))
    return `<SizeBasedTriggeringPolicy size="${text}"/>`;
  if (appenderRefs && /^(appenders?|(appender-?)?refs?)$/i.test(name)) return `<AppenderRef ref="${text}"/>`;
  return undefined;
}

/** Says how to limit the archives, for the options with which other logging libraries do that. */
function retentionAdvice({ name, value }: ConfigAttribute, plugin: Plugin): string | undefined {
  if (
    !Object.hasOwn(plugin.attributes, 'maxHistory') ||
    !/^(max-?files|(max-?)?backup(s|index)|keep)$/i.test(name)
  )
    return undefined;
  const text = typeof value === 'string' ? value : '…';
  if (/^\d+d$/i.test(text)) return `write maxHistory="${text}"`;
  return `put <DefaultRolloverStrategy max="${text}"/> inside it to limit %i, or write maxHistory="${text}" to keep that many periods of %d`;
}

/**
 * An unknown attribute is a warning, except on a redaction, where a mistyped rule would let secrets through.
 */
export function reportUnknownAttribute(
  attribute: ConfigAttribute,
  node: ConfigNode,
  plugin: Plugin,
  problems: Problems,
): void {
  if (plugin.name === unknownAppender.name) return;
  const { name, at } = attribute;
  const known = Object.keys(plugin.attributes);
  const inside = elementFor(attribute, plugin);
  const retention = retentionAdvice(attribute, plugin);
  const message = `unknown attribute "${name}" on <${node.name}>`;
  if (plugin.kind === 'enricher' && plugin.masks)
    problems.error(
      at,
      'unknown-attribute',
      message + didYouMean(name, known, `; it takes ${known.join(', ')}`),
      true,
    );
  else if (retention) problems.warn(at, 'unknown-attribute', `${message}; ${retention}`);
  else if (inside) problems.warn(at, 'unknown-attribute', `${message}; put ${inside} inside it`);
  else problems.warn(at, 'unknown-attribute', message + didYouMean(name, known, '; it is ignored'));
}
