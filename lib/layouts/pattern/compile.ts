import type { PluginContext } from '../../plugins/context';
import type { Converter } from '../../plugins/plugin';
import { Compiler, compileWith, type PatternOptions } from './compiler';

/** Compiles a pattern in Log4j's grammar. Problems are reported to the context. */
export function compilePattern(
  pattern: string,
  context: PluginContext,
  options: PatternOptions = {},
): Converter {
  return compileWith(new Compiler(context, options), pattern);
}

/** The grammars that a pattern can be written in. */
export const GRAMMARS = ['log4j', 'logback', 'logback-access'] as const;

/** The compiler of a grammar. Logback's are loaded on first use. */
export function compilerOf(grammar: (typeof GRAMMARS)[number] | undefined): typeof compilePattern {
  if (grammar === 'logback-access')
    return (require('./logback/access') as typeof import('./logback/access')).compileAccessPattern;
  if (grammar !== 'logback') return compilePattern;
  return (require('./logback/compile') as typeof import('./logback/compile')).compileLogbackPattern;
}
