/// <reference types="node" preserve="true" />
import { shared } from './runtime/api';
import type * as problems from './config/problems';
import type * as mdc from './context/mdc';
import type * as ndc from './context/ndc';
import type * as appendingMarker from './core/appending-marker';
import type * as level from './core/level';
import type * as logger from './core/logger';
import type * as marker from './core/marker';
import type * as threadContext from './core/thread-context';

/**
 * Returns the logger of a dotted name, a class or `import.meta`. With no name it returns the root logger. A logger
 * stays the same object when the configuration is reloaded.
 *
 * @example
 * const log = getLogger('shop.orders');
 * log.info('Order {} placed', id);
 */
export const getLogger = shared.getLogger;
/**
 * Checks a configuration, starts it, and puts it in place of the running one. On any error it throws
 * `ConfigurationError`, and the running one stays. A program with a `logging.xml` need not call this.
 *
 * @example
 * configure({ file: 'config/logging.xml', profiles: ['production'] });
 */
export const configure = shared.configure;
/**
 * Fetches a configuration over HTTP or HTTPS and puts it in place of the running one. On any error it rejects with
 * `ConfigurationError`, and the running one stays.
 *
 * @example
 * await configureFromUrl('https://config.example.com/logging.xml', { monitorInterval: 30 });
 */
export const configureFromUrl = shared.configureFromUrl;
/**
 * Returns the errors and warnings of a configuration. It reads the files, and opens, creates, connects to and
 * imports nothing else.
 *
 * @example
 * const errors = checkConfiguration({ file: 'logging.xml' }).filter(({ severity }) => severity === 'error');
 */
export const checkConfiguration = shared.checkConfiguration;
/**
 * Reads the configuration again. If that brings a new error, it rejects with `ConfigurationError` and the running
 * configuration stays.
 *
 * @example
 * process.on('SIGUSR2', () => reload().catch(() => {}));
 */
export const reload = shared.reload;
/**
 * Opens all log files again, after something else, such as logrotate, has moved them.
 *
 * @example
 * process.on('SIGHUP', () => void reopen());
 */
export const reopen = shared.reopen;
/**
 * Resolves when everything that was logged before the call has been delivered or counted as lost.
 *
 * @example
 * await flush(); // Before a serverless function returns.
 */
export const flush = shared.flush;
/**
 * Flushes and closes every appender. Later events are counted as dropped, until `configure` is called.
 *
 * @example
 * server.close(() => void shutdown());
 */
export const shutdown = shared.shutdown;
/**
 * Overrides the level of a logger, and of the descendants that have no level of their own. The override outlasts
 * reloads, and `null` or `shutdown()` removes it. The root logger's name is `''`.
 *
 * @example
 * setLevel('shop.db', 'debug');
 * setLevel('shop.db', null);
 */
export const setLevel = shared.setLevel;
/**
 * Returns how many events each appender has written, dropped, failed to write, and still holds.
 *
 * @example
 * const { written, dropped } = metrics().appenders.file;
 */
export const metrics = shared.metrics;
/**
 * logwright's own log, which says what is wrong when lines are missing.
 *
 * @example
 * statusLogger.addListener((entry) => alert(entry.message), 'warn');
 */
export const statusLogger = shared.statusLogger;
/**
 * Calls a listener for the connections, batches, failures and drops of every appender that sends over a network.
 * Returns the function that removes the listener.
 *
 * @example
 * addDeliveryListener((event) => counter.add(1, { type: event.type }));
 */
export const addDeliveryListener = shared.addDeliveryListener;

/**
 * The mapped diagnostic context: named values, such as a request id, that every event of a request carries.
 *
 * @example
 * await MDC.run({ requestId }, () => handle(request));
 */
export const MDC: typeof mdc.MDC = shared.MDC;
/**
 * The nested diagnostic context: a stack of labels that every event of a request carries.
 *
 * @example
 * await NDC.run('checkout', () => pay(order));
 */
export const NDC: typeof ndc.NDC = shared.NDC;
/**
 * The MDC and the NDC under Log4j's method names.
 *
 * @example
 * ThreadContext.put('userId', user.id);
 */
export const ThreadContext: typeof threadContext.ThreadContext = shared.ThreadContext;

/**
 * How serious an event is. Names and aliases, such as `'warn'`, are accepted wherever a level is.
 *
 * @example
 * if (log.level.isAtLeast(Level.WARN)) console.error('Logging is quiet');
 */
export const Level = shared.Level;
export type Level = level.Level;
export type Logger = logger.Logger;
export type Marker = marker.Marker;
/**
 * Returns the marker of a name, with these parents added. A marker is a label on an event, for filters and layouts
 * to act on.
 *
 * @example
 * log.info(getMarker('AUDIT'), 'Signed in');
 */
export const getMarker = shared.getMarker;
/**
 * Markers that add fields to an event, as those of logstash-logback-encoder do.
 *
 * @example
 * log.info(Markers.append('orderId', 7), 'Order placed');
 */
export const Markers: typeof appendingMarker.Markers = shared.Markers;
/**
 * Makes an argument that is also a field. A placeholder shows it as `key=value`, or by a format in which `{0}` is
 * the key and `{1}` the value.
 *
 * @example
 * log.info('Paid {}', kv('amount', 12)); // Paid amount=12
 */
export const kv = shared.kv;
/**
 * The long name of `kv`, as logstash-logback-encoder has it.
 *
 * @example
 * log.info('Paid {}', keyValue('amount', 12));
 */
export const keyValue = shared.kv;
/**
 * Makes an argument that is also a field. A placeholder shows just its value.
 *
 * @example
 * log.info('Paid {} EUR', value('amount', 12)); // Paid 12 EUR
 */
export const value = shared.value;
/**
 * Makes an argument that is also a field with a list. A placeholder shows it as `key=[1, 2]`.
 *
 * @example
 * log.info('Picked {}', array('ids', 1, 2));
 */
export const array = shared.array;
/**
 * Makes an argument that gives a field for each entry of a Map or an object. A placeholder shows `{a=1, b=2}`.
 *
 * @example
 * log.info('Limits {}', entries(limits));
 */
export const entries = shared.entries;
/**
 * Makes an argument that gives a field for each property of an object. A placeholder shows the object as usual.
 *
 * @example
 * log.info('Placed {}', fields(order));
 */
export const fields = shared.fields;
/**
 * Defers an argument or a field's value until the event is known to be logged.
 *
 * @example
 * log.debug('Cart {}', lazy(() => describe(cart)));
 */
export const lazy = shared.lazy;
/**
 * Registers a function that says what is written for some values: those of the fields with a key, the instances of
 * a class, or the objects that pass a test. It runs only for events that are logged, and before redaction. If it
 * throws, the event is still written. Returns the function that removes it.
 *
 * @example
 * registerSerializer('user', (user) => ({ id: user.id }));
 * registerSerializer(Money, (money) => `${money.amount} ${money.currency}`);
 * registerSerializer({ test: (value) => 'iban' in value }, (account) => account.owner);
 */
export const registerSerializer = shared.registerSerializer;

/**
 * Declares an appender, layout, filter, converter, lookup or resolver of your own.
 *
 * @example
 * const upper = definePlugin({
 *   kind: 'layout',
 *   name: 'UpperLayout',
 *   create: () => ({ format: (event) => `${event.message.toUpperCase()}\n` }),
 * });
 */
export const definePlugin = shared.definePlugin;
/**
 * Makes a plugin available to the configurations that are read from now on. Returns the function that removes it.
 *
 * @example
 * registerPlugin(upper);
 */
export const registerPlugin = shared.registerPlugin;
/**
 * Gives a name to a stream, a pool or a function, so that a configuration file can refer to it. Returns the function
 * that removes the name.
 *
 * @example
 * registerObject('auditPool', pool);
 */
export const registerObject = shared.registerObject;
/**
 * The kinds of attribute that a plugin can declare.
 *
 * @example
 * const attributes = { url: attr.string('Where events are sent.').required() };
 */
export const attr = shared.attr;
/**
 * The kinds of child element that a plugin can declare.
 *
 * @example
 * const children = { layout: child.one('layout', 'Formats each event.') };
 */
export const child = shared.child;

/**
 * Thrown when a configuration is refused. Its `problems` say what is wrong, and where.
 *
 * @example
 * try {
 *   configure({ file });
 * } catch (error) {
 *   if (error instanceof ConfigurationError) console.error(error.problems);
 * }
 */
export const ConfigurationError = shared.ConfigurationError;
export type ConfigurationError = problems.ConfigurationError;

export type * from './config/object-types';
export type { Metrics } from './runtime/metrics';
export type { ArchiveListener, FinishedArchive } from './appenders/file/rolling/archive-listener';
export type { DeliveryEvent } from './appenders/delivery/listeners';
export type { ConfigureOptions, RemoteOptions } from './config/options';
export type { Problem } from './config/problems';
export type { AppendingMarker } from './core/appending-marker';
export type { Appender, Decision, Enricher, Filter, Layout } from './core/components';
export type { LogEvent } from './core/event';
export type { StoredEvent } from './appenders/databases/record';
export type { LevelLike } from './core/level';
export type { ChildOptions, LogMethod, TimeOptions } from './core/logger';
export type { Serializer, SerializerTarget } from './message/serializers';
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
