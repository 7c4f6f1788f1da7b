import type { ConfigNode } from '../../model';
import type { Component, Translate } from './component';

/** Log4j 1 writes the NDC and the whole MDC differently from Log4j 2, so those two get words of their own. */
function withLog4j1Words(pattern: string): string {
  return pattern.replace(/%%|%([-.\d]*)(x|X(?!\{))(?!\w)/g, (whole, width: string, word?: string) =>
    word === undefined ? whole : `%${width}${word === 'x' ? 'ndc' : 'properties'}`,
  );
}

const patternLayout: Translate = (layout) =>
  layout.native('PatternLayout', { pattern: layout.param('ConversionPattern', withLog4j1Words) });

const ttccLayout: Translate = (layout) => {
  const format = layout.text('DateFormat') ?? 'RELATIVE';
  const zone = layout.text('TimeZone');
  const time = /^relative$/i.test(format) ? '%r ' : `%d{${format}}${zone ? `{${zone}}` : ''} `;
  const pattern = [
    /^null$/i.test(format) ? '' : time,
    layout.flag('ThreadPrinting', true) ? '[%t] ' : '',
    '%p ',
    layout.flag('CategoryPrefixing', true) ? '%c ' : '',
    layout.flag('ContextPrinting', true) ? '%notEmpty{%ndc }' : '',
    '- %m%n',
  ];
  return layout.native('PatternLayout', { pattern: pattern.join('') });
};

const LAYOUTS: Readonly<Record<string, Translate>> = {
  PatternLayout: patternLayout,
  EnhancedPatternLayout: patternLayout,
  SimpleLayout: (layout) => layout.native('PatternLayout', { pattern: '%p - %m%n' }),
  TTCCLayout: ttccLayout,
  HTMLLayout: (layout) =>
    layout.native('HtmlLayout', { title: layout.param('Title'), locationInfo: layout.param('LocationInfo') }),
  'xml.XMLLayout': (layout) =>
    layout.native('Log4j1XmlLayout', {
      locationInfo: layout.param('LocationInfo'),
      properties: layout.param('Properties'),
    }),
};

/** The native layout of an appender, if it has one. Log4j 1 sets the character set on the appender. */
export function layoutOf(appender: Component): ConfigNode[] {
  const layout = appender.parts('layout').at(-1)?.translate(LAYOUTS);
  const encoding = appender.param('Encoding');
  if (!layout) return [];
  if (!encoding || layout.name === 'Log4j1XmlLayout') return [layout];
  return [{ ...layout, attributes: [...layout.attributes, { ...encoding, name: 'charset' }] }];
}
