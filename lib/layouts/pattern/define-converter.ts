import type { PluginContext } from '../../plugins/context';
import { type Converter, definePlugin, type Plugin } from '../../plugins/plugin';
import type { PatternCall } from './compiler';

/** Declares a built-in converter under its conversion words, the first of which is its name. */
export function defineConverter(
  [name, ...aliases]: [string, ...string[]],
  summary: string,
  create: (call: PatternCall, context: PluginContext) => Converter,
): Plugin<Converter> {
  return definePlugin({
    kind: 'converter',
    name,
    aliases,
    summary,
    create: (call, context) => create(call as PatternCall, context),
  });
}

/** Reads the `KEY=value, KEY=value` of an option. */
export function optionPairs(option: string | undefined): [string, string][] {
  return (option ?? '')
    .split(',')
    .filter((entry) => entry.trim() !== '')
    .map((entry) => {
      const equals = entry.indexOf('=');
      if (equals < 0) throw new Error(`"${entry.trim()}" should read like KEY=value`);
      return [entry.slice(0, equals).trim(), entry.slice(equals + 1).trim()];
    });
}

/** Reports an option that Log4j would pass over in silence. */
export function warnOfOption(context: PluginContext, message: string): void {
  context.warn(message, { attribute: 'pattern', code: 'ignored-option' });
}

/**
 * Returns the name of the level that an option's key means. An unknown name is kept, with a warning, as the
 * program may define that level later.
 */
export function levelKey(key: string, context: PluginContext): string {
  try {
    return context.level(key).name;
  } catch (error) {
    warnOfOption(context, `in the pattern: ${(error as Error).message}`);
    return key.toUpperCase();
  }
}
