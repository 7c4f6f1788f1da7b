import type { Converter } from '../../../plugins/plugin';
import type { PatternCall } from '../compiler';
import { defineConverter, levelKey, warnOfOption } from '../define-converter';
import { paint } from '../styles';
import { requiredOptions } from './text';

type Palette = Readonly<Record<string, string>>;

const PALETTES = new Map<string, Palette>([
  [
    'DEFAULT',
    {
      FATAL: 'bright red',
      ERROR: 'bright red',
      WARN: 'yellow',
      INFO: 'green',
      DEBUG: 'cyan',
      TRACE: 'black',
    },
  ],
  [
    'LOGBACK',
    { FATAL: 'blink bright red', ERROR: 'bright red', WARN: 'red', INFO: 'blue', DEBUG: '', TRACE: '' },
  ],
]);

/** An option such as `disableAnsi=true`, which Log4j also takes on the converter itself. */
const SWITCH = /\b(disableAnsi|noConsoleNoAnsi)\s*=\s*\w+/gi;

function isOn(call: PatternCall): boolean {
  return call.ansi && !call.options.slice(1).some((option) => /disableAnsi\s*=\s*true/i.test(option));
}

const highlight = defineConverter(
  ['highlight'],
  'Colours a pattern by level: %highlight{%p}{INFO=blue, STYLE=Logback}.',
  (call, context) => {
    const inner = call.pattern(requiredOptions(call, 1, '%highlight{%-5p}')[0]);
    const entries = (call.options[1] ?? '')
      .replace(SWITCH, '')
      .matchAll(/(\w+)\s*=\s*((?:(?!\b\w+\s*=)[^])*)/g);
    const chosen = new Map(
      Array.from(entries, ([, key = '', style = '']) => [
        /^style$/i.test(key) ? 'STYLE' : levelKey(key, context),
        style.replace(/[\s,]+$/, ''),
      ]),
    );
    const palette = PALETTES.get(chosen.get('STYLE')?.toUpperCase() ?? 'DEFAULT');
    if (!palette) throw new Error('the STYLE of %highlight is Default or Logback');
    chosen.delete('STYLE');
    // The usual styles need no checking, so output without colours need not load their codes.
    const styles = isOn(call) ? [...Object.entries(palette), ...chosen] : [...chosen];
    const paints = new Map(styles.map(([level, style]) => [level, paint(style)]));
    if (!isOn(call)) return inner;
    return (event) => {
      const text = inner(event);
      return paints.get(event.level.name)?.(text) ?? text;
    };
  },
);

function styled(call: PatternCall, pattern: string, names: string): Converter {
  const [inner, style] = [call.pattern(pattern), paint(names.replace(SWITCH, ''))];
  return isOn(call) ? (event) => style(inner(event)) : inner;
}

const style = defineConverter(['style'], 'Styles a pattern: %style{%c}{bright,cyan}.', (call, context) => {
  const [pattern, names] = requiredOptions(call, 1, '%style{%c}{cyan}');
  if (names !== undefined) return styled(call, pattern, names);
  warnOfOption(
    context,
    `%style{${pattern}} names no style, so it is written plain; add one, as in %style{%c}{cyan}`,
  );
  return call.pattern(pattern);
});

const colours = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'].map((colour) =>
  defineConverter([colour], `Writes a pattern in ${colour}.`, (call) =>
    styled(call, requiredOptions(call, 1, `%${colour}{%m}`)[0], colour),
  ),
);

export const styleConverters = [highlight, style, ...colours];
