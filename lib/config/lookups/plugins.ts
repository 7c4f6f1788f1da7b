import { hostname } from 'node:os';
import { dirname } from 'node:path';
import type { LogEvent } from '../../core/event';
import { THREAD_ID } from '../../system/thread';
import { compileDateFormat, type DateFormat } from '../../java/dates/date-format';
import { errorSummary } from '../../message/errors';
import { dataText } from '../../message/text';
import type { PluginContext } from '../../plugins/context';
import { definePlugin, type Lookup, type Plugin } from '../../plugins/plugin';
import { dockerLookup, kubernetesLookup } from './containers';
import type { LookupInputs } from './inputs';
import { bundleLookup, javaLookup, webLookup } from './java';
import { environmentVariable } from './system';

function lookup(
  name: string,
  summary: string,
  create: (inputs: LookupInputs, context: PluginContext) => Lookup['lookup'],
): Plugin {
  return definePlugin({
    kind: 'lookup',
    name,
    summary,
    create: (inputs, context) => ({ lookup: create(inputs as LookupInputs, context) }),
  });
}

function eventLookup(name: string, summary: string, read: (event: LogEvent, key: string) => unknown): Plugin {
  const find: Lookup['lookup'] = (key, event) => {
    const value = event && read(event, key);
    return value == null ? undefined : dataText(value);
  };
  return definePlugin({ kind: 'lookup', name, summary, create: () => ({ fromEvent: true, lookup: find }) });
}

const EVENT_PARTS = new Map<string, (event: LogEvent) => unknown>([
  ['level', (event) => event.level.name],
  ['logger', (event) => event.loggerName],
  ['marker', (event) => event.marker?.name],
  ['message', (event) => event.message],
  ['exception', (event) => event.error && errorSummary(event.error)],
  ['threadid', () => THREAD_ID],
  ['threadname', (event) => event.threadName],
  ['timestamp', (event) => event.time],
]);

const date = lookup('date', "The event's time, or the present, in a date pattern.", () => {
  const formats = new Map<string, DateFormat>();
  return (pattern, event) => {
    const format = formats.get(pattern) ?? compileDateFormat(pattern || 'DEFAULT');
    if (formats.size < 100) formats.set(pattern, format);
    return format(event?.time ?? Date.now());
  };
});

const main = lookup(
  'main',
  "The program's argument at an index, or the one after a flag: ${main:0}, ${main:\\--port}.",
  () => (key) => {
    const args = process.argv.slice(2);
    if (/^\d+$/.test(key)) return args[Number(key)];
    const flag = key.replace(/^\\/, '');
    return args.includes(flag)
      ? args[args.indexOf(flag) + 1]
      : args.find((arg) => arg.startsWith(`${flag}=`))?.slice(flag.length + 1);
  },
);

const spring = lookup(
  'spring',
  "profiles.active, profiles.active[0], or a key of Spring Boot's settings, else a system property.",
  ({ system, spring: setting }, { profiles }) =>
    (key) => {
      const [, which, index] = /^(?:spring\.)?profiles\.(active|default)(?:\[(\d+)\])?$/.exec(key) ?? [];
      if (which === undefined) return setting(key) ?? system(key);
      const names = which === 'active' ? profiles : ['default'];
      if (index !== undefined) return names[Number(index)];
      return names.length > 0 ? names.join(',') : undefined;
    },
);

export const plugins: readonly Plugin[] = [
  lookup('env', 'An environment variable.', () => environmentVariable),
  lookup(
    'sys',
    'One of `properties`, else the environment as a.b or A_B, else a fact such as user.home.',
    ({ system }) => system,
  ),
  eventLookup('ctx', 'A value in the MDC.', (event, key) => event.mdc.get(key)),
  eventLookup('map', 'A field of the event.', (event, key) => event.field(key)),
  eventLookup('sd', 'A field of the event, as map gives it.', (event, key) => event.field(key)),
  eventLookup('marker', "The name of the event's marker.", (event) => event.marker?.name),
  eventLookup(
    'event',
    'Level, Logger, Marker, Message, Exception, ThreadId, ThreadName or Timestamp.',
    (event, key) => EVENT_PARTS.get(key.toLowerCase())?.(event),
  ),
  date,
  main,
  spring,
  lookup('lower', 'The key in lower case.', () => (key) => key.toLowerCase()),
  lookup('upper', 'The key in upper case.', () => (key) => key.toUpperCase()),
  lookup('hostName', "The machine's name. ${hostName} gives it too.", () => () => hostname()),
  lookup('log4j', 'configLocation or configParentLocation.', ({ file }) => (key) => {
    if (key === 'configParentLocation') return file && dirname(file);
    return key === 'configLocation' ? file : undefined;
  }),
  dockerLookup,
  kubernetesLookup,
  javaLookup,
  webLookup,
  bundleLookup,
];
