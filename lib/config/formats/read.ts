import { type ConfigNode, type Format, isCalled } from '../model';
import type { Problems } from '../problems';
import { FormatError, reportingFormatErrors } from './data';
import { parseJson } from './json';
import { readEntries } from './keys';
import { log4j1FromProperties } from './log4j1-properties';
import { log4j2FromData } from './log4j2-data';
import { log4j2FromProperties } from './log4j2-properties';

const DEFERRED_WITH_DEFAULT = /\$\$(?=\{(ctx|map|sd|marker|event):[^{}]*:-)/g;
/** The keys in whose values a quote or a `#` is almost surely a mistake. */
const PLAIN_VALUED =
  /(^|\.)(type|level|status|threshold|additivity|append|size|monitorInterval|ref|name|file|fileName|filePattern)$/i;
const XML_NAME = /^[\p{L}_][\p{L}\p{N}_.-]*$/u;

function readProperties(text: string, file: string, problems: Problems): ConfigNode {
  const at = { file, line: 1, column: 1 };
  const entries = readEntries(text, file);
  for (const { key, value, at: place } of entries) {
    if (!PLAIN_VALUED.test(key)) continue;
    if (/^(".*"|'.*')$/.test(value.trim()))
      problems.warn(
        place,
        'invalid-value',
        `in a properties file, quotes are a part of the value; remove those of ${key}`,
      );
    else if (/\s#/.test(value))
      problems.warn(
        place,
        'invalid-value',
        `in a properties file, a comment needs a line of its own; this # is a part of the value of ${key}`,
      );
  }
  const count = (pattern: RegExp): number => entries.filter(({ key }) => pattern.test(key)).length;
  const older = count(/^log4j\.(root(Logger|Category)$|(appender|logger|category)\.)/);
  const newer = count(/^(rootLogger\b|(appender|logger|property|filter|customLevel)\.)/i);
  if (older > newer) return log4j1FromProperties(entries, at, problems);
  if (newer > 0) return log4j2FromProperties(entries, at, problems);
  const message =
    'the file has none of the keys of Log4j 2, such as rootLogger.level, or of Log4j 1, such as log4j.rootLogger';
  throw new FormatError(at, 'unknown-root', message);
}

/**
 * Log4j takes one `$` off the lookups of a property when it defines the property. So `$${ctx:user:-anon}` is
 * looked up where the property is used, with no event at hand, and gives its default.
 */
function withPropertiesAsInLog4j(root: ConfigNode, problems: Problems): ConfigNode {
  const property = (node: ConfigNode): ConfigNode => {
    const attributes = node.attributes.map((attribute) => {
      const value = String(attribute.value).replace(DEFERRED_WITH_DEFAULT, '$$');
      if (value === attribute.value) return attribute;
      const message =
        'outside a route, a lookup of the event in a property always gives its default, as in Log4j; write it in the pattern itself';
      problems.warn(attribute.at, 'doubtful-element', message);
      return { ...attribute, value };
    });
    return { ...node, attributes };
  };
  const children = root.children.map((section) =>
    isCalled(section, 'Properties') ? { ...section, children: section.children.map(property) } : section,
  );
  return { ...root, children };
}

function readYaml(text: string, file: string, problems: Problems): ConfigNode {
  const { parseYaml } = require('./yaml') as typeof import('./yaml');
  const [first, second] = parseYaml(text, file).filter((each) => each.kind !== 'scalar' || each.text);
  if (!first) throw new FormatError({ file, line: 1, column: 1 }, 'malformed-yaml', 'the file is empty');
  if (second) problems.warn(second.at, 'stray-text', 'only the first document is read, as in Log4j');
  return log4j2FromData(first, problems);
}

/**
 * Drops the attributes whose names XML cannot hold. No plugin has such a name, and `convert` could not write
 * it.
 */
function withXmlNames(node: ConfigNode, problems: Problems): ConfigNode {
  const attributes = node.attributes.filter(({ name, at }) => {
    if (!XML_NAME.test(name)) problems.warn(at, 'unknown-attribute', `unknown key "${name}"; it is ignored`);
    return XML_NAME.test(name);
  });
  return { ...node, attributes, children: node.children.map((child) => withXmlNames(child, problems)) };
}

/** Reads a properties, YAML or JSON text into the elements that the same configuration would have in XML. */
export function readFormat(
  format: Exclude<Format, 'xml'>,
  text: string,
  file: string,
  problems: Problems,
): ConfigNode | undefined {
  const root = reportingFormatErrors(problems, () => {
    if (text.trim() === '')
      throw new FormatError({ file, line: 1, column: 1 }, `malformed-${format}`, 'the file is empty');
    if (format === 'json') return log4j2FromData(parseJson(text, file), problems);
    return (format === 'yaml' ? readYaml : readProperties)(text, file, problems);
  });
  return root && { ...withXmlNames(withPropertiesAsInLog4j(root, problems), problems), format };
}
