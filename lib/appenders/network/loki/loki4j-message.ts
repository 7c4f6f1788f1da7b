// The two forms of loki4j's <message>: a Logback pattern, or its own JSON layout.
import type { Layout } from '../../../core/components';
import type { LogEvent } from '../../../core/event';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Plugin } from '../../../plugins/plugin';
import { createLayout, toJson } from '../transport-api';
import { compileValuePattern } from './pairs';

/** Gives some members of an event's JSON object. */
type Provider = (event: LogEvent) => [name: string, value: unknown][];

const enabled = attr.boolean('False leaves it out.').default(true);

/** A layout with one of Logback's patterns. */
export function logbackLayout(pattern: string, context: PluginContext): Layout {
  return createLayout('PatternLayout', context, { pattern, grammar: 'logback' });
}

function fieldProvider(name: string, field: string, pattern?: string): Plugin<Provider> {
  return definePlugin({
    kind: 'element',
    name,
    summary: `The member "${field}" of loki4j's JSON.`,
    attributes: {
      enabled,
      fieldName: attr.string("The member's name.").default(field),
      ...(name === 'loggerName' && {
        targetLength: attr.integer('The length to abbreviate the name to. 0 keeps only its last part.'),
      }),
    },
    create(settings, context): Provider {
      if (!settings.enabled) return () => [];
      const { fieldName, targetLength = -1 } = settings as { fieldName: string; targetLength?: number };
      if (pattern === undefined) return (event) => [[fieldName, event.time]];
      const text = compileValuePattern(
        targetLength < 0 ? pattern : `%c{${targetLength}}`,
        context,
        'logback',
      );
      return (event) => (name === 'stackTrace' && !event.error ? [] : [[fieldName, text(event)]]);
    },
  });
}

function mapProvider(name: 'mdc' | 'kvp'): Plugin<Provider> {
  return definePlugin({
    kind: 'element',
    name,
    summary: `The members that loki4j's JSON has for ${name === 'mdc' ? 'the MDC' : 'the fields'}.`,
    attributes: {
      enabled,
      prefix: attr.string('What each name starts with.').default(`${name}_`),
      noPrefix: attr.boolean('True leaves the prefix out.').default(false),
      include: attr.list('The only keys to write.').default([]),
      exclude: attr.list('Keys to leave out.').default([]),
    },
    create({ enabled: isOn, prefix, noPrefix, include, exclude }): Provider {
      const isWanted = (key: string): boolean =>
        isOn && !exclude.includes(key) && (include.length === 0 || include.includes(key));
      return (event) =>
        Object.entries(name === 'mdc' ? event.mdc.values : event.allFields())
          .filter(([key, value]) => isWanted(key) && value !== undefined && value !== null)
          .map(([key, value]) => [noPrefix ? key : prefix + key, value]);
    },
  });
}

/** The providers, in the order in which loki4j writes them. */
const PROVIDERS = [
  fieldProvider('timestamp', 'timestamp_ms'),
  fieldProvider('loggerName', 'logger_name', '%logger'),
  fieldProvider('logLevel', 'level', '%level'),
  fieldProvider('threadName', 'thread_name', '%thread'),
  fieldProvider('message', 'message', '%msg'),
  fieldProvider('stackTrace', 'stack_trace', '%ex'),
  mapProvider('mdc'),
  mapProvider('kvp'),
];

function defaultProvider(plugin: Plugin<Provider>, context: PluginContext): Provider {
  const defaults = Object.entries(plugin.attributes).map(([name, { spec }]) => [name, spec.fallback]);
  return plugin.create(Object.fromEntries(defaults) as object, context);
}

const jsonMessage = definePlugin({
  kind: 'element',
  name: 'Loki4jJsonLayout',
  aliases: ['com.github.loki4j.logback.JsonLayout'],
  summary: "Writes the line as loki4j's JSON.",
  children: Object.fromEntries(PROVIDERS.map((each) => [each.name, child.one(each, each.summary ?? '')])),
  create(settings, context): Layout {
    const providers = PROVIDERS.map((each) => settings[each.name] ?? defaultProvider(each, context));
    return {
      format(event) {
        const members = providers.flatMap((provider) => provider(event));
        return `{${members.map(([name, value]) => `${toJson(name)}:${toJson(value)}`).join()}}`;
      },
    };
  },
});

const patternMessage = definePlugin({
  kind: 'element',
  name: 'message',
  aliases: ['ch.qos.logback.classic.PatternLayout'],
  summary: 'Writes the line by a Logback pattern.',
  attributes: { pattern: attr.template('The pattern.').required() },
  create: ({ pattern }, context) => logbackLayout(pattern.trim(), context),
});

/** The slot for `<message>`. */
export const messageSlot = child.one([patternMessage, jsonMessage], 'How the line is written.');
