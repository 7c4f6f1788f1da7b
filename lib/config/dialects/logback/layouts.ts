import { type ConfigNode, isCalled } from '../../model';
import { type Properties, standardName, type Table, translateBy } from './bean';
import { native, type Setting } from './nodes';
import type { Bean, Item, Translation } from './translation';
import { escaped } from './value';

/** Joins plain texts into a native header or footer. Those are patterns, so the texts are escaped. */
function banner(texts: readonly (string | undefined)[], ending: string): string | undefined {
  const text = texts.join('');
  return text === '' ? undefined : escaped(text.replace(/[%\\]/g, '$&$&')) + ending;
}

function withPattern(bean: Bean, pattern: Setting, more: Record<string, Setting> = {}): ConfigNode {
  return native('PatternLayout', bean.at, { grammar: 'logback', pattern, ...more });
}

type AccessWords = typeof import('../../../layouts/pattern/logback/access');

const loadAccessWords = (): AccessWords => require('../../../layouts/pattern/logback/access') as AccessWords;

function patternLayout(properties: Properties, translation: Translation): ConfigNode {
  const { bean } = properties;
  const text = (name: string): string | undefined => translation.fixedText(properties.one(name));
  const pattern = properties.one('pattern');
  const isAccess = translation.isAccess || (bean.className?.startsWith('ch.qos.logback.access.') ?? false);
  if (!pattern && !isAccess)
    translation.loadContext.problems.warn(
      bean.at,
      'missing-attribute',
      `<${bean.name}> has no <pattern>, so %m%n is used`,
    );
  const shown = translation.isTrue(
    properties.one('outputPatternAsHeader', 'outputPatternAsPresentationHeader'),
  );
  const shownPattern = (): string =>
    isAccess
      ? `#logback.access pattern: ${loadAccessWords().namedAccessPattern(text('pattern') ?? 'common')}`
      : `#logback.classic pattern: ${text('pattern')}`;
  return withPattern(bean, translation.text(pattern) ?? (isAccess ? 'common' : undefined), {
    grammar: isAccess ? 'logback-access' : 'logback',
    header: banner([text('fileHeader'), shown ? shownPattern() : text('presentationHeader')], '%n'),
    footer: banner([text('presentationFooter'), text('fileFooter')], ''),
  });
}

/** Gives an encoder's layout the encoder's character set. Its `immediateFlush` is read by the appender. */
function encoding(layout: ConfigNode, properties: Properties, translation: Translation): ConfigNode {
  properties.all('immediateFlush');
  const { attributes } = native('', layout.at, { charset: translation.typed(properties.one('charset')) });
  return { ...layout, attributes: [...layout.attributes, ...attributes] };
}

function encoder(properties: Properties, translation: Translation): ConfigNode {
  const inner = properties.one('layout');
  const layout = inner ? translateLayout(inner, translation) : patternLayout(properties, translation);
  return encoding(layout, properties, translation);
}

const echo: Table<ConfigNode>[string] = ({ bean }) => withPattern(bean, '[%p] %m%n%nopex');

const LAYOUTS: Table<ConfigNode> = {
  PatternLayoutEncoder: encoder,
  LayoutWrappingEncoder: encoder,
  PatternLayout: patternLayout,
  TTLLLayout({ bean }, translation) {
    translation.versionsDiffer(
      bean.at,
      'TTLLLayout writes "-" before the message in Logback 1.2 and "--" in 1.5',
    );
    const separator = translation.isCurrent ? '-%kvp-' : '-';
    return withPattern(bean, `%d{HH:mm:ss.SSS} [%thread] %level %logger ${separator} %msg%n`);
  },
  EchoEncoder: echo,
  EchoLayout: echo,
};

/** Whether a class is an encoder or a layout. */
export function isLayoutClass(className: string, { loadContext }: Translation): boolean {
  return (
    Object.hasOwn(LAYOUTS, standardName(className) ?? '') ||
    loadContext.registry.find('layout', className) !== undefined
  );
}

/** Translates an `<encoder>` or a `<layout>` into a native layout. */
export function translateLayout(bean: Bean, translation: Translation): ConfigNode {
  return translateBy(LAYOUTS, bean, translation, 'layout', 'PatternLayoutEncoder');
}

/** An appender's `immediateFlush`, which before Logback 1.2 belonged to its encoder. */
export function immediateFlushOf(properties: Properties): Item | undefined {
  const old = properties.one('encoder')?.children.findLast((child) => isCalled(child, 'immediateFlush'));
  return properties.one('immediateFlush') ?? old;
}
