import { FieldSet } from '../../context/field-set';
import type { Layout } from '../../core/components';
import { LogEvent } from '../../core/event';
import { Level } from '../../core/level';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import type { PluginContext } from '../../plugins/context';
import { compileReplacement } from '../../java/regex/compile';
import { type Converter, definePlugin, type Values } from '../../plugins/plugin';
import { compilePattern, compilerOf, GRAMMARS } from './compile';
import { patternOptions, type PatternSelector } from './selectors';

const replace = definePlugin({
  kind: 'element',
  name: 'Replace',
  aliases: ['RegexReplacement'],
  summary: 'Replaces what a regular expression matches, in the whole line.',
  masks: true,
  attributes: {
    regex: attr.string('What to look for, in Java syntax.').verbatim().required(),
    replacement: attr.template('What to put there; $1 is the first group.').default(''),
  },
  create: ({ regex, replacement }) => compileReplacement(regex, replacement),
});

const attributes = {
  pattern: attr.template('The conversion pattern. %m%n if absent.').alias('conversionPattern'),
  grammar: attr.choice("Whose grammar and conversion words `pattern` uses. Log4j's if absent.", GRAMMARS),
  header: attr.template('A pattern written at the top of each file.'),
  footer: attr.template('A pattern written when a file is closed.'),
  charset: attr.charset('The character set. UTF-8 if absent.'),
  alwaysWriteFields: attr
    .boolean('Follow the message with the fields that no placeholder showed, unless the pattern places them.')
    .default(true),
  ...patternOptions,
};

const children = {
  selector: child.one<PatternSelector>(
    'patternSelector',
    'Chooses the pattern for each event, in place of `pattern`.',
  ),
  replacements: child.many(replace, 'Replacements, made in order.'),
};

type Settings = Values<typeof attributes> & Values<typeof children>;

function compileLayoutPattern(settings: Settings, context: PluginContext, ansi: boolean): Converter {
  const { selector, replacements, alwaysWriteFields } = settings;
  const alwaysWriteExceptions =
    selector?.options.alwaysWriteExceptions ?? settings.alwaysWriteExceptions ?? true;
  const compile = (pattern: string): Converter =>
    compilerOf(settings.grammar)(pattern, context, {
      ansi,
      disableAnsi: settings.disableAnsi,
      alwaysWriteExceptions,
      alwaysWriteFields,
      attribute: 'pattern',
    });
  const usualPattern = settings.grammar === 'logback-access' ? 'common' : '%m%n';
  const usual = compile(selector?.defaultPattern ?? settings.pattern ?? usualPattern);
  const choices = selector?.choices.map(({ pattern, matches }) => ({ matches, convert: compile(pattern) }));
  const line: Converter = choices
    ? (event) => (choices.find(({ matches }) => matches(event))?.convert ?? usual)(event)
    : usual;
  return replacements.reduce<Converter>((inner, change) => (event) => change(inner(event)), line);
}

/** Compiles a header or a footer: a pattern that is written for no event in particular. */
export function compileBanner(
  pattern: string | undefined,
  context: PluginContext,
  attribute: string,
): (() => string) | undefined {
  if (!pattern) return undefined;
  const convert = compilePattern(pattern, context, { attribute });
  return () =>
    convert(new LogEvent(Date.now(), Level.INFO, '', undefined, [''], FieldSet.EMPTY, FieldSet.EMPTY, []));
}

export const patternLayout = definePlugin({
  kind: 'layout',
  name: 'PatternLayout',
  summary: 'Formats an event as text, by a conversion pattern.',
  text: 'pattern',
  attributes,
  children,
  create(settings, context) {
    const { selector, pattern, charset } = settings;
    if (selector && pattern !== undefined)
      context.warn('the selector is used and `pattern` is not; move it to defaultPattern', {
        attribute: 'pattern',
      });
    const disableAnsi = selector?.options.disableAnsi ?? settings.disableAnsi;
    const always = disableAnsi === false && !(selector?.options.noConsoleNoAnsi ?? settings.noConsoleNoAnsi);
    const layout: Layout = {
      format: compileLayoutPattern(settings, context, always),
      header: compileBanner(settings.header, context, 'header'),
      footer: compileBanner(settings.footer, context, 'footer'),
      charset,
      contentType: 'text/plain',
    };
    if (disableAnsi || always) return layout;
    return {
      ...layout,
      coloured: () => ({ ...layout, format: compileLayoutPattern(settings, context, true) }),
    };
  },
});

/** A PatternLayout with nothing set but its pattern, which is also what an appender without a layout gets. */
export function layoutOfPattern(context: PluginContext, pattern = '%m%n'): Layout {
  return patternLayout.create({ pattern, alwaysWriteFields: true, replacements: [] }, context);
}
