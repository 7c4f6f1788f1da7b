import { type ConfigNode, element, isCalled, textOf } from '../model';
import type { Problems } from '../problems';

const ROLLING_PART = /^(Policies|\w+TriggeringPolicy|\w+RolloverStrategy)$/i;
const LOGGER = /^(Async)?(Logger|Root)$/i;
const LEVEL_FILTER = /^(Threshold|LevelRange|LevelMatch)Filter$/i;

/**
 * The misplaced elements that Log4j ignores, as the parent, the child and the advice to give. None of them
 * can be masking secrets, so it is safe to ignore them too.
 */
const MISPLACED: readonly (readonly [RegExp, RegExp, string])[] = [
  [/^(Console|(RandomAccess|MemoryMapped)?File)$/i, ROLLING_PART, 'only a <RollingFile> rolls'],
  [/^Policies$/i, /^\w+RolloverStrategy$/i, 'move it up into the appender'],
  [/^(Policies|Rolling(RandomAccess)?File)$/i, /^Delete$/i, 'move it into the rollover strategy'],
  [/^Loggers$/i, /^Appender-?Ref$/i, 'move it into a logger'],
  [/^(Appenders|Loggers)$/i, /^Property$/i, 'move it into <Properties>'],
  [/^Configuration$/i, /^(Async)?Logger$/i, 'move it into <Loggers>'],
  [
    /^(Appenders|Loggers|Policies|PatternLayout)$/i,
    LEVEL_FILTER,
    'move it directly into an appender or a logger',
  ],
  [/^\w+RolloverStrategy$/i, /^If(FileName|LastModified|Accumulated\w+)$/i, 'move it into a <Delete>'],
  [LOGGER, /^priority$/i, 'write level="…"'],
  [
    /^(Console|\w*File|PatternLayout)$/i,
    /^param$/i,
    'write it as an attribute, and a threshold as a <ThresholdFilter>',
  ],
];

/** The elements that tune the threads and queues of a JVM. */
const JVM_ONLY = /^(AsyncWaitStrategyFactory|(Array|Disruptor|JCTools)BlockingQueue|LinkedTransferQueue)$/i;

function withoutJvmParts(node: ConfigNode, problems: Problems): ConfigNode {
  for (const { name, at } of node.children.filter((child) => JVM_ONLY.test(child.name)))
    problems.note(at, `<${name}> has no effect. Queues are served by the event loop, not by a thread.`);
  return { ...node, children: node.children.filter((child) => !JVM_ONLY.test(child.name)) };
}

function withoutMisplaced(node: ConfigNode, problems: Problems): ConfigNode {
  const rules = MISPLACED.filter(([parent]) => parent.test(node.name));
  const children = node.children.filter(({ name, at }) => {
    const [, , advice] = rules.find(([, child]) => child.test(name)) ?? [];
    if (advice === undefined) return true;
    problems.warn(at, 'misplaced-element', `<${name}> in <${node.name}> is ignored, as in Log4j; ${advice}`);
    return false;
  });
  return { ...node, children };
}

function withPropertiesInPlace(node: ConfigNode, problems: Problems): ConfigNode {
  const children = node.children.map((child) => {
    if (!isCalled(child, 'Property')) return child;
    const message = `<${child.name}> belongs in <Properties>; it is used all the same, though Log4j ignores it`;
    problems.warn(child.at, 'misplaced-element', message);
    return element('Properties', child.at, {}, [child]);
  });
  return { ...node, children };
}

/** Log4j reads any additivity but `true` as false, and attaches an appender to a logger once. */
function asLog4jReadsLogger(node: ConfigNode, problems: Problems): ConfigNode {
  const attributes = node.attributes.map((attribute) => {
    const value = String(attribute.value);
    if (!isCalled(attribute, 'additivity') || /^(true|false|)$|\$\{/i.test(value.trim())) return attribute;
    const message = `"${value}" for "additivity" is neither true nor false, so it counts as false, as in Log4j`;
    problems.warn(attribute.at, 'invalid-value', message);
    return { ...attribute, value: 'false' };
  });
  const attached = new Set<string>();
  const children = node.children.filter((child) => {
    const ref = isCalled(child, 'AppenderRef') ? textOf(child, 'ref')?.trim() : undefined;
    if (ref === undefined) return true;
    if (!attached.has(ref)) return attached.add(ref);
    const message = `this logger has the appender "${ref}" already, so this reference is ignored, as in Log4j`;
    problems.warn(child.at, 'repeated-element', message);
    return false;
  });
  return { ...node, attributes, children };
}

/**
 * Removes the parts of an element that only a JVM needs, with a note, and the mistakes that Log4j tolerates,
 * with a warning.
 */
export function withoutToleratedMistakes(given: ConfigNode, problems: Problems): ConfigNode {
  const node = withoutMisplaced(withoutJvmParts(given, problems), problems);
  if (isCalled(node, 'Configuration')) return withPropertiesInPlace(node, problems);
  return LOGGER.test(node.name) ? asLog4jReadsLogger(node, problems) : node;
}
