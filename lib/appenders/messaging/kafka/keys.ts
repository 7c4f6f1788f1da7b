import { hostname } from 'node:os';
import type { LogEvent } from '../../../core/event';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Plugin } from '../../../plugins/plugin';

/** Gives the key of an event's record, if it has one. */
export type Keying = (event: LogEvent) => Buffer | undefined;

const PACKAGE = 'com.github.danielwegener.logback.kafka';

/** Compiles a key of lookups. An event that lacks one of their values, or gives an empty key, has none. */
export function compileKey(template: string | undefined, context: PluginContext): Keying {
  if (!template) return () => undefined;
  const look = context.lookups(template);
  const unresolved = template.match(/\$\{[^${}]*\}/g) ?? [];
  return (event) => {
    const key = look(event);
    return key === '' || unresolved.some((lookup) => key.includes(lookup)) ? undefined : Buffer.from(key);
  };
}

/** The four bytes of Java's `String.hashCode`, which is the key that the Logback appender makes of a name. */
function hashed(text: string): Buffer {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  const key = Buffer.alloc(4);
  key.writeInt32BE(hash);
  return key;
}

function keyedBy(stem: string, what: string, create: (context: PluginContext) => Keying): Plugin<Keying> {
  const name = `${stem}KeyingStrategy`;
  return definePlugin({
    kind: 'element',
    name,
    aliases: [`${PACKAGE}.keying.${name}`],
    summary: `Keys records by ${what}.`,
    create: (_, context) => create(context),
  });
}

const always =
  (key: Buffer | undefined): Keying =>
  () =>
    key;

/** The keying strategies of logback-kafka-appender. */
export const keyingStrategies = [
  keyedBy('NoKey', 'nothing', () => always(undefined)),
  keyedBy('HostName', "the machine's name", () => always(hashed(hostname()))),
  keyedBy('ContextName', "the configuration's name", ({ contextName }) => always(hashed(contextName))),
  keyedBy('ThreadName', "the thread's name", () => (event) => hashed(event.threadName)),
  keyedBy('LoggerName', "the logger's name", () => (event) => hashed(event.loggerName || 'ROOT')),
];
