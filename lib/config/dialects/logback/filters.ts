import { type ConfigNode, textOf } from '../../model';
import { Properties, type Table, translateBy } from './bean';
import { native, type Setting } from './nodes';
import type { Bean, Translation } from './translation';
import { escaped, render } from './value';

/** Reads `onMatch` and `onMismatch`, which are both NEUTRAL by default in Logback. */
function outcomes(properties: Properties, translation: Translation): Record<string, Setting> {
  const answer = (name: string): Setting => translation.typed(properties.one(name)) ?? 'NEUTRAL';
  return { onMatch: answer('onMatch'), onMismatch: answer('onMismatch') };
}

const quoted = (text: string): string => escaped(JSON.stringify(text));

/**
 * Replaces each use of a named matcher with `matcher("regex")`, so that the expression needs no definitions.
 */
function withMatchers(expression: string, properties: Properties, translation: Translation): string {
  const matchers = new Map<string | undefined, string>();
  for (const bean of properties.all('matcher')) {
    const matcher = new Properties(bean, translation);
    const sensitive = matcher.one('caseSensitive');
    const flags = sensitive && !translation.isTrue(sensitive) ? '(?i)' : '';
    const regex = translation.fixedText(matcher.one('regex')) ?? '';
    matchers.set(translation.fixedText(matcher.one('name')), `matcher(${quoted(flags + regex)})`);
    matcher.ignore('Node compares characters as they are.', 'canonEq', 'unicodeCase');
    matcher.rest();
  }
  if (matchers.size === 0) return expression;
  return expression.replace(
    /"(?:[^"\\]|\\[^])*"?|[\w.]+?(?=\.matches\b)|[\w.]+/g,
    (word) => matchers.get(word) ?? word,
  );
}

function evaluator({ bean }: Properties, expression: Setting): ConfigNode {
  return native('Evaluator', bean.at, { expression });
}

const EVALUATORS: Table<ConfigNode> = {
  JaninoEventEvaluator(properties, translation) {
    const given = properties.one('expression');
    properties.all('name');
    translation.text(given);
    return evaluator(
      properties,
      given && { value: withMatchers(render(given.value), properties, translation), at: given.at },
    );
  },
  OnMarkerEvaluator(properties, translation) {
    const tests = properties
      .all('marker')
      .map((marker) => `marker.contains(${quoted(translation.fixedText(marker))})`);
    return evaluator(properties, tests.join(' || ') || 'false');
  },
  OnErrorEvaluator: (properties) => evaluator(properties, 'level >= ERROR'),
  StatusCodeEventEvaluator(properties, translation) {
    const code = translation.fixedText(properties.one('statusCode'));
    return evaluator(properties, code && `event.getStatusCode() == ${escaped(code)}`);
  },
  RequestURIEventEvaluator(properties, translation) {
    const regex = translation.fixedText(properties.one('regex'));
    return evaluator(properties, regex && `matcher(${quoted(regex)}).matches(event.getRequestURI())`);
  },
  URLEvaluator(properties, translation) {
    const tests = properties
      .all('URL')
      .map((url) => `event.getRequestURL().contains(${quoted(translation.fixedText(url))})`);
    return evaluator(properties, tests.join(' || ') || 'false');
  },
  ExceptionMatchEvaluator(properties, translation) {
    const type = translation.fixedText(properties.one('exceptionClass'));
    return evaluator(properties, type && `throwable instanceof ${escaped(type)}`);
  },
};

/** Translates an `<evaluator>` into a native plugin of the kind `evaluator`. */
export function translateEvaluator(bean: Bean, translation: Translation): ConfigNode {
  return translateBy(EVALUATORS, bean, translation, 'evaluator', 'JaninoEventEvaluator');
}

/**
 * Returns the expression that is equivalent to a named `<evaluator>`, or undefined if its class is not one of
 * Logback's.
 */
export function expressionOf(bean: Bean, translation: Translation): string | undefined {
  const node = translateEvaluator(bean, translation);
  return node.name === 'Evaluator' ? textOf(node, 'expression') : undefined;
}

const FILTERS: Table<ConfigNode> = {
  ThresholdFilter: (properties, translation) =>
    native('ThresholdFilter', properties.bean.at, {
      level: translation.level(properties.one('level')) ?? 'ALL',
    }),
  LevelFilter(properties, translation) {
    const level = translation.level(properties.one('level'));
    const answers = outcomes(properties, translation);
    // Without a level, Logback's filter never starts, and so lets every event through.
    return level
      ? native('LevelMatchFilter', properties.bean.at, { level, ...answers })
      : native('Filters', properties.bean.at);
  },
  EvaluatorFilter(properties, translation) {
    const given = properties.one('evaluator');
    return native(
      'EvaluatorFilter',
      properties.bean.at,
      outcomes(properties, translation),
      given && [translateEvaluator(given, translation)],
    );
  },
  CountingFilter({ bean }, translation) {
    translation.ignore(bean, 'It only counts requests for JMX; metrics() counts what each appender writes.');
    return native('Filters', bean.at);
  },
  MarkerFilter: (properties, translation) =>
    native('MarkerFilter', properties.bean.at, {
      marker: translation.text(properties.one('marker')),
      ...outcomes(properties, translation),
    }),
  MDCFilter(properties, translation) {
    const { at } = properties.bean;
    const pair = {
      key: translation.text(properties.one('MDCKey')),
      value: translation.text(properties.one('value')),
    };
    return native('ThreadContextMapFilter', at, outcomes(properties, translation), [
      native('KeyValuePair', at, pair),
    ]);
  },
};

/** Translates a `<filter>` or a `<turboFilter>` into a native filter. */
export function translateFilter(bean: Bean, translation: Translation): ConfigNode {
  const children = bean.children.filter((child) => child.name.toLowerCase() !== 'name');
  const node = translateBy(FILTERS, { ...bean, children }, translation, 'filter');
  if (translation.loadContext.registry.find('filter', node.name)) return node;
  // Wrapped in <Filters>, an unknown class counts as a broken filter whatever its name is. Events are then
  // held back instead of being written unfiltered.
  return native('Filters', bean.at, {}, [node]);
}
