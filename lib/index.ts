/// <reference types="node" preserve="true" />
import { shared } from './runtime/api';
import type * as problems from './config/problems';
import type * as level from './core/level';
import type * as logger from './core/logger';
import type * as marker from './core/marker';

/** The logger of a dotted name, a class or `import.meta`; with none, the root. It is the same object across reloads. */
export const getLogger = shared.getLogger;
/** Validates, starts and swaps in a configuration. On any error it throws `ConfigurationError`, and the running one stays. */
export const configure = shared.configure;
/** Fetches a configuration over HTTP(S) and swaps it in. On any error it rejects with `ConfigurationError`, and the running one stays. */
export const configureFromUrl = shared.configureFromUrl;
/** The problems of a configuration. It reads the files, and opens, creates, connects to and imports nothing else. */
export const checkConfiguration = shared.checkConfiguration;
/** Reads the configuration again. It rejects with `ConfigurationError` if that brings a new error. */
export const reload = shared.reload;
/** Opens all log files again, after something else has moved them. */
export const reopen = shared.reopen;
/** Settles when everything logged before it has been delivered or counted as lost. */
export const flush = shared.flush;
/** Flushes and closes every appender. Later events are counted as dropped, until `configure` is called. */
export const shutdown = shared.shutdown;
/** Overrides a logger's level until `shutdown`, across reloads. `null` removes the override. */
export const setLevel = shared.setLevel;
/** What has become of the events so far, by appender. */
export const metrics = shared.metrics;
/** logwright's own log: ask it when something is off. */
export const statusLogger = shared.statusLogger;
/** Hears of the connections, batches, failures and drops of every appender that sends. Returns its remover. */
export const addDeliveryListener = shared.addDeliveryListener;

/** Named values that every event of a request carries. */
export const MDC = shared.MDC;
/** A stack of labels that every event of a request carries. */
export const NDC = shared.NDC;
/** The MDC and the NDC under Log4j's method names. */
export const ThreadContext = shared.ThreadContext;

/** How serious an event is. Names and aliases are accepted wherever a level is. */
export const Level = shared.Level;
export type Level = level.Level;
export type Logger = logger.Logger;
export type Marker = marker.Marker;
/** The marker of a name, with these parents added. */
export const getMarker = shared.getMarker;
/** Markers that add fields to an event: `Markers.append('id', 7)`. */
export const Markers = shared.Markers;
/** A field of the event, which reads `key=value` where a hole shows it, or follows a format such as `{0}=[{1}]`. */
export const kv = shared.kv;
/** A field of the event, of which a hole shows just the value. */
export const value = shared.value;
/** A field that holds a list, which reads `key=[1, 2]` where a hole shows it. */
export const array = shared.array;
/** A field for each entry of a Map or an object. They read `{a=1, b=2}` where a hole shows them. */
export const entries = shared.entries;
/** A field for each property of an object, which a hole shows as it shows any other argument. */
export const fields = shared.fields;
/** Defers an argument or a field's value until the event is known to be logged. */
export const lazy = shared.lazy;

/** Declares an appender, layout, filter, converter, lookup or resolver of your own. */
export const definePlugin = shared.definePlugin;
/** Makes a plugin available to configurations read from now on. Returns its remover. */
export const registerPlugin = shared.registerPlugin;
/** Names a stream, a pool or a function, so that a file can refer to it. Returns its remover. */
export const registerObject = shared.registerObject;
/** The kinds of attribute that a plugin can declare. */
export const attr = shared.attr;
/** The kinds of child element that a plugin can declare. */
export const child = shared.child;

/** Thrown when a configuration is refused; `problems` says why. */
export const ConfigurationError = shared.ConfigurationError;
export type ConfigurationError = problems.ConfigurationError;

export type * from './config/object-types';
export type { Metrics } from './runtime/metrics';
export type { DeliveryEvent } from './appenders/delivery/listeners';
export type { ConfigureOptions, RemoteOptions } from './config/options';
export type { Problem } from './config/problems';
export type { AppendingMarker } from './core/appending-marker';
export type { Appender, Decision, Enricher, Filter, Layout } from './core/components';
export type { LogEvent } from './core/event';
export type { StoredEvent } from './appenders/databases/record';
export type { LevelLike } from './core/level';
export type { LogBuilder } from './core/log-builder';
export type { FieldSet } from './context/field-set';
export type { AppenderControl } from './core/appender-control';
export type { Charset, Fallback } from './core/components';
export type { Attribute } from './plugins/attributes';
export type { Child } from './plugins/children';
export type {
  AppenderContext,
  AppenderTemplate,
  Lifecycle,
  PluginContext,
  ProblemOptions,
} from './plugins/context';
export type { ConverterCall, PluginDeclaration, Values } from './plugins/plugin';
export type { AppenderCounters, Counts } from './status/counters';
export type { Converter, Lookup, Plugin } from './plugins/plugin';
export type { StatusEntry } from './status/status-logger';
