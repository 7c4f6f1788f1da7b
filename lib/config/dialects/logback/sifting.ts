import { type ConfigNode, isCalled } from '../../model';
import { type Properties, standardName } from './bean';
import { native } from './nodes';
import { passThrough } from './pass-through';
import type { Bean, Translation } from './translation';
import { escaped, literal, render, type Value } from './value';

/**
 * The variable that a discriminator defines for each event. Its value is undefined if the class is not known.
 */
export interface Discriminator {
  readonly key: string;
  readonly value: Value | undefined;
}

/**
 * Reads the discriminator among the children of a SiftingAppender. A project's own class is a lookup of that
 * name.
 */
export function discriminatorOf(
  children: readonly Bean[],
  { loadContext, scope }: Translation,
): Discriminator {
  const bean = children.findLast((child) => isCalled(child, 'discriminator'));
  const valueOf = (name: string): Value | undefined =>
    bean?.children.findLast((child) => isCalled(child, name))?.value;
  const className = bean?.className ?? 'MDCBasedDiscriminator';
  if (standardName(className) === 'ContextBasedDiscriminator')
    return { key: 'contextName', value: literal(scope.contextName) };
  const key = valueOf('key')?.text ?? '';
  const byMdc = standardName(className) === 'MDCBasedDiscriminator';
  if (!byMdc && !loadContext.registry.find('lookup', className)) return { key, value: undefined };
  const fallback = valueOf('defaultValue') ?? literal('unknown');
  return {
    key,
    value: { ...fallback, parts: [{ name: key, lookup: `${byMdc ? 'ctx' : className}:${key}`, fallback }] },
  };
}

/** Adds the unit to a duration that is a bare number, which Logback reads as milliseconds. */
export function withUnit(duration: string): string {
  return /^[\d.]+$/.test(duration) ? `${duration}ms` : duration;
}

/** A route for each value that a `<sift>` treats specially, and one for all others. */
function routesOf(
  { children, variants = new Map(), at }: Bean,
  { loadContext }: Translation,
  translate: (appender: Bean) => ConfigNode,
): ConfigNode[] {
  function route(key: string | undefined, contents: readonly Bean[]): ConfigNode {
    const appenders = contents.filter((child) => isCalled(child, 'appender')).map(translate);
    if (appenders.length === 0 && variants.size > 0) {
      const which = key === undefined ? 'the values that it does not name' : `"${key}"`;
      const message = `this <sift> has no appender for ${which}, so those events are discarded; if that is meant, add a NOPAppender`;
      loadContext.problems.warn(at, 'missing-element', message);
      appenders.push(native('Null', at, { name: 'none' }));
    }
    return native('Route', at, { key: key && escaped(key) }, appenders);
  }
  return [...[...variants].map(([key, contents]) => route(key, contents)), route(undefined, children)];
}

/**
 * Builds the children of the Routing appender that a SiftingAppender becomes. `translate` translates the
 * appender of each route.
 */
export function siftingRoutes(
  properties: Properties,
  translate: (appender: Bean) => ConfigNode,
): ConfigNode[] {
  const { bean, translation } = properties;
  const { key, value } = discriminatorOf(bean.children, translation);
  const discriminator = properties.one('discriminator');
  const timeToLive = withUnit(translation.fixedText(properties.one('timeout')) ?? '30 minutes');
  const sift = properties.one('sift');
  if (!value) return [passThrough(discriminator as Bean, translation, 'lookup')];
  if (key === '' && standardName(discriminator?.className ?? 'MDCBasedDiscriminator'))
    translation.loadContext.problems.error(
      bean.at,
      'missing-element',
      'a SiftingAppender needs a <discriminator> with a <key>',
    );
  return [
    native(
      'Routes',
      bean.at,
      { pattern: escaped(render(value)) },
      routesOf(sift ?? { ...bean, children: [] }, translation, translate),
    ),
    native('IdlePurgePolicy', bean.at, { timeToLive: render(literal(timeToLive)) }),
  ];
}
