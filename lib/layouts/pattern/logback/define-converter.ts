import type { PluginContext } from '../../../plugins/context';
import { type Converter, definePlugin, type Plugin } from '../../../plugins/plugin';
import type { PatternCall } from '../compiler';
import type { LogbackConversion } from './parse';

/** The call as the converters of Logback's grammar receive it. */
export interface LogbackCall extends PatternCall {
  /** False under `disableAnsi="true"`. Otherwise Logback's colours are written wherever the line goes. */
  readonly colours: boolean;
  /** Whether the word is followed by a pattern in parentheses. */
  readonly encloses: boolean;
  /** Compiles the pattern in parentheses. `label` gives a text to write before each conversion in it. */
  inner(label?: (conversion: LogbackConversion, plugin: Plugin) => string): Converter;
}

/**
 * Declares a converter of Logback's grammar under its words and Java classes, the first of which is its name.
 */
export function defineLogbackConverter(
  [name, ...aliases]: [string, ...string[]],
  summary: string,
  create: (call: LogbackCall, context: PluginContext) => Converter,
): Plugin<Converter> {
  return definePlugin({
    kind: 'logbackConverter',
    name,
    aliases,
    summary,
    create: (call, context) => create(call as LogbackCall, context),
  });
}

/** The full name of one of Logback's converter classes. */
export function classic(name: string): string {
  return `ch.qos.logback.classic.pattern.${name}Converter`;
}

/** A property of the configuration or else of the system, which is where Logback's converters look. */
export function contextProperty(name: string, context: PluginContext): string | undefined {
  return context.variable(name) ?? context.variable(`sys:${name}`);
}
