import type { PluginContext } from '../../../plugins/context';
import type { Converter, Plugin } from '../../../plugins/plugin';
import { Compiler, compileWith, type PatternOptions, suggestWord } from '../compiler';
import { joined, type Segment, sized } from '../../line/segments';
import { classic, type LogbackCall } from './define-converter';
import { type LogbackConversion, parseLogbackPattern } from './parse';

type Label = Parameters<LogbackCall['inner']>[0];

/** The property `converter.WORD` names the converter of `%WORD`, as a `<conversionRule>` does. */
export const RULE_PREFIX = 'converter.';

/** Logback's classes for the words that mean the same in both grammars. */
const SHARED_WORDS = new Map([
  [classic('Message'), 'm'],
  [classic('Thread'), 't'],
  [classic('LineSeparator'), 'n'],
  [classic('RelativeTime'), 'r'],
  [classic('FileOfCaller'), 'F'],
  [classic('LineOfCaller'), 'L'],
  [classic('MethodOfCaller'), 'M'],
  [classic('KeyValuePair'), 'kvp'],
  [classic('SequenceNumber'), 'sn'],
  ['ch.qos.logback.core.pattern.ReplacingCompositeConverter', 'replace'],
]);

/**
 * Finds the converter for a word or a Java class, first among those of Logback's grammar and then among all
 * others.
 */
export function findLogbackConverter(
  name: string,
  find: (kind: string, name: string) => Plugin | undefined,
): Plugin | undefined {
  const plugin = find('logbackConverter', name) ?? find('converter', SHARED_WORDS.get(name) ?? name);
  // JHipster generates this class into each project's own package.
  return plugin ?? (name.endsWith('.CRLFLogConverter') ? find('logbackConverter', 'crlf') : undefined);
}

class LogbackCompiler extends Compiler {
  override segments(pattern: string, depth: number, label?: Label): Segment[] {
    this.checkDepth(depth);
    return parseLogbackPattern(pattern).flatMap((part) =>
      typeof part === 'string' ? this.literal(part) : this.convert(part, depth, label),
    );
  }

  private find(word: string): Plugin | undefined {
    const { context } = this;
    const rule = context.variable(RULE_PREFIX + word);
    const plugin = findLogbackConverter(rule ?? word, context.findPlugin);
    if (plugin) return plugin;
    const register = "; register a plugin of kind 'converter' under that name";
    context.error(
      rule === undefined
        ? `unknown conversion word %${word}${suggestWord(word, context, ['logbackConverter', 'converter'], register)}`
        : `%${word} needs the Java class ${rule}${register}`,
      { attribute: this.options.attribute, code: 'unknown-converter', masking: true },
    );
    return undefined;
  }

  private convert(conversion: LogbackConversion, depth: number, label: Label): Segment[] {
    const { word, inner, options, width } = conversion;
    if (word === '' || word === 'BARE') return [sized(joined(this.segments(inner ?? '', depth + 1)), width)];
    const plugin = this.find(word);
    if (!plugin) return [];
    let usedInner = false;
    const segments = (text: string, its?: Label): Segment[] => {
      usedInner = true;
      return this.segments(text, depth + 1, its);
    };
    const call: LogbackCall = {
      // To a converter made for Log4j's grammar, `%word(inner){a, b}` is `%word{inner}{a}{b}`.
      options: plugin.kind === 'converter' && inner !== undefined ? [inner, ...options] : options,
      ansi: this.options.ansi ?? false,
      colours: !this.options.disableAnsi,
      encloses: inner !== undefined,
      shown: this.shown,
      segments,
      pattern: (text) => joined(segments(text)),
      inner: (its) => joined(segments(inner ?? '', its)),
    };
    const converter = plugin.create(call, this.context) as Converter;
    const own = [label?.(conversion, plugin) ?? '', sized(converter, width)];
    if (usedInner && inner === undefined && plugin.kind !== 'converter' && options[0]?.includes('%'))
      this.context.warn(
        `as in Logback, %${word} leaves out a pattern in braces; write %${word}(${options[0]})`,
        { attribute: this.options.attribute, code: 'invalid-pattern' },
      );
    if (inner === undefined || usedInner) return own;
    // Files often say `%M(%L)`, for which Logback writes %PARSER_ERROR and goes on.
    this.context.warn(
      `%${word} encloses no pattern, so the parentheses after it are text; write \\( and \\)`,
      {
        attribute: this.options.attribute,
        code: 'invalid-pattern',
      },
    );
    return [...own, '(', ...segments(inner), ')'];
  }
}

/** Compiles a pattern in Logback's grammar. Problems are reported to the context. */
export function compileLogbackPattern(
  pattern: string,
  context: PluginContext,
  options: PatternOptions = {},
): Converter {
  return compileWith(new LogbackCompiler(context, options), pattern);
}
