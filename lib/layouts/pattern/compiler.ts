import type { PluginContext } from '../../plugins/context';
import type { Converter, ConverterCall, Plugin } from '../../plugins/plugin';
import { didYouMean } from '../../plugins/suggest';
import { asLiteral } from './literal';
import { type Conversion, MAX_NESTING, parsePattern, unescapeText } from './parse';
import { joined, type Segment, sized } from '../line/segments';

/** Records which parts of an event a pattern places itself. The layout adds the others. */
export interface Shown {
  error: boolean;
  /** Set when the message need not be followed by the event's fields. */
  fields: boolean;
}

/** The call as built-in converters receive it, with access to the compiler. */
export interface PatternCall extends ConverterCall {
  readonly shown: Shown;
  /** Compiles an option that is a pattern, keeping its parts apart. */
  segments(text: string): Segment[];
}

/** How a pattern is compiled. */
export interface PatternOptions {
  readonly ansi?: boolean;
  /** Leave out even the colours that Logback writes wherever the line goes. */
  readonly disableAnsi?: boolean;
  /** Add the error at the end unless the pattern places it. */
  readonly alwaysWriteExceptions?: boolean;
  /** Add the fields after the message unless the pattern places them. */
  readonly alwaysWriteFields?: boolean;
  /** The attribute that problems are reported at. */
  readonly attribute?: string;
}

/** Maps the conversion words of other logging libraries, and likely guesses, to their equivalents here. */
const FOREIGN_WORDS = new Map(
  Object.entries({
    '%d': 'time timestamp datetime asctime',
    '%p': 'le lvl levelname severity',
    '%c': 'lo name category',
    '%ex': 'err error stack stacktrace',
    '%pid': 'z process',
    '${hostName}': 'h host hostname',
    '%style{…}{bright_black}': 'gray grey',
  }).flatMap(([meant, words]) => words.split(' ').map((word) => [word, meant] as const)),
);

/**
 * Finds the converter for the longest prefix of a word that has one, since `%mhello` is `%m` followed by
 * `hello`.
 */
function findConverter(word: string, context: PluginContext): [Plugin, string] | undefined {
  for (let length = Math.min(word.length, 64); length > 0; length--) {
    const plugin = context.findPlugin('converter', word.slice(0, length));
    if (plugin) return [plugin, word.slice(length)];
  }
  return undefined;
}

/**
 * Returns `; did you mean "%word"?` for the closest converter of some kinds, or `otherwise` if none is close.
 */
export function suggestWord(
  word: string,
  context: PluginContext,
  kinds: readonly string[],
  otherwise: string,
): string {
  const words = kinds
    .flatMap((kind) => context.plugins(kind))
    .flatMap((plugin) => [plugin.name, ...(plugin.aliases ?? [])].map((each) => `%${each}`));
  return didYouMean(`%${word}`, words, otherwise);
}

/** Compiles one pattern in Log4j's grammar. Another grammar replaces `segments`. */
export class Compiler {
  readonly shown: Shown;

  constructor(
    readonly context: PluginContext,
    readonly options: PatternOptions,
  ) {
    this.shown = { error: !options.alwaysWriteExceptions, fields: !options.alwaysWriteFields };
  }

  /** Compiles a pattern into its segments. `depth` is the number of patterns that enclose it. */
  segments(pattern: string, depth: number): Segment[] {
    this.checkDepth(depth);
    return parsePattern(pattern).flatMap((part) =>
      typeof part === 'string' ? this.literal(unescapeText(part)) : this.conversion(part, depth),
    );
  }

  protected checkDepth(depth: number): void {
    if (depth > MAX_NESTING) throw new Error(`the pattern is nested more than ${MAX_NESTING} deep`);
  }

  protected literal(text: string): Segment {
    return text.includes('${') ? asLiteral(this.context.lookups(text)) : text;
  }

  private conversion({ word, options, width }: Conversion, depth: number): Segment[] {
    const { context } = this;
    const { attribute, ansi = false } = this.options;
    const [plugin, rest] = findConverter(word, context) ?? [];
    const hint = (otherwise: string): string => {
      const meant = FOREIGN_WORDS.get(word.toLowerCase());
      if (meant) return `; did you mean "${meant}"?`;
      return word.length < 3 ? otherwise : suggestWord(word, context, ['converter'], otherwise);
    };
    // `%mask` is some project's own converter, and must not be read as `%m` and then `ask`.
    if (
      !plugin ||
      (rest && (options.length > 0 || /mask|redact|scrub|sanitiz|censor|sensitiv/i.test(word)))
    ) {
      const message = `unknown conversion word %${word}${hint("; register a plugin of kind 'converter' under that name")}`;
      context.error(message, { attribute, code: 'unknown-converter', masking: true });
      return [];
    }
    if (rest && /^[a-z]/i.test(rest)) {
      const read = `%${word} is read as %${word.slice(0, -rest.length)} followed by the text "${rest}"`;
      context.warn(read + hint(`; a value of the MDC is %X{${word}}, and a field %K{${word}}`), {
        attribute,
        code: 'partial-converter',
      });
    }
    const call: PatternCall = {
      options,
      ansi,
      shown: this.shown,
      segments: (text) => this.segments(text, depth + 1),
      pattern: (text) => joined(this.segments(text, depth + 1)),
    };
    return [sized(plugin.create(call, context) as Converter, width), rest ?? ''];
  }
}

const MAX_LENGTH = 32_768;

/**
 * Compiles a whole pattern, with the error at its end if that is wanted. Problems go to the compiler's
 * context.
 */
export function compileWith(compiler: Compiler, pattern: string): Converter {
  try {
    if (pattern.length > MAX_LENGTH) throw new Error(`it is over the limit of ${MAX_LENGTH} characters`);
    const segments = compiler.segments(pattern, 0);
    return joined(compiler.shown.error ? segments : [...segments, ...compiler.segments('%ex', 0)]);
  } catch (error) {
    compiler.context.error(`in the pattern: ${(error as Error).message}`, {
      attribute: compiler.options.attribute,
      code: 'invalid-pattern',
    });
    return joined([]);
  }
}
