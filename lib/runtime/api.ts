import '../system/global-require';
import { addDeliveryListener } from '../appenders/delivery/listeners';
import type * as transportApi from '../appenders/network/transport-api';
import { MDC } from '../context/mdc';
import { NDC } from '../context/ndc';
import { Markers } from '../core/appending-marker';
import { Level, type LevelLike } from '../core/level';
import type { Logger } from '../core/logger';
import { loggerName, type LoggerSource } from '../core/logger-name';
import { getMarker } from '../core/marker';
import { nesting } from '../core/nesting';
import { ThreadContext } from '../core/thread-context';
import { lazy } from '../message/lazy';
import { registerSerializer } from '../message/serializers';
import { array, entries, fields, kv, StructuredArgument, value } from '../message/structured-argument';
import { attr } from '../plugins/attributes';
import { child } from '../plugins/children';
import { registerObject } from '../plugins/objects';
import { definePlugin } from '../plugins/plugin';
import { registerPlugin } from '../plugins/registry';
import { didYouMean } from '../plugins/suggest';
import { status, statusLogger } from '../status/status-logger';
import { metrics } from './metrics';
import type { SpellChecked } from '../config/level-spelling';
import type { ConfigureOptions, RemoteOptions } from '../config/options';
import { checkConfiguration } from '../config/plan';
import { ConfigurationError } from '../config/problems';
import { repository } from './loggers';
import { publishApi, sharedApi } from './shared';
import * as runtime from './lifecycle';

function configure<Name extends string = never, Custom extends string = never>(
  options?: ConfigureOptions & SpellChecked<Name, Custom>,
): void;
function configure(options: ConfigureOptions = {}): void {
  runtime.configure(options, configure);
}

function configureFromUrl(url: string | URL, options: RemoteOptions = {}): Promise<void> {
  return runtime.configureFromUrl(url, options, configureFromUrl);
}

function setLevel(name: LoggerSource, level: LevelLike | null): void {
  if (level === undefined)
    throw new TypeError("setLevel takes a name and a level, as in setLevel('shop', 'debug'); the root is ''");
  const known = level === null ? undefined : Level.get(level);
  if (level !== null && !known)
    throw new RangeError(`"${level}" is not a level${didYouMean(String(level), Level.values().map(String))}`);
  repository.override(loggerName(name), known);
}

const own = {
  getLogger: (name?: LoggerSource): Logger => repository.getLogger(loggerName(name)),
  configure,
  configureFromUrl,
  checkConfiguration,
  reload: runtime.reload,
  reopen: runtime.reopen,
  flush: runtime.flush,
  shutdown: runtime.shutdown,
  setLevel,
  metrics,
  statusLogger,
  addDeliveryListener,
  MDC,
  NDC,
  ThreadContext,
  Level,
  getMarker,
  Markers,
  kv,
  value,
  array,
  entries,
  fields,
  lazy,
  registerSerializer,
  definePlugin,
  registerPlugin,
  registerObject,
  attr,
  child,
  ConfigurationError,
  /** Loads what `logwright/transport` exports. */
  loadTransportApi: (): typeof transportApi => require('../appenders/network/transport-api'),
  /** For the integrations. Those of another installed version read it too, so members are only ever added. */
  internals: { repository, currentRunning: runtime.activeConfiguration, status, nesting, StructuredArgument },
};

/** Everything that one copy of the package offers to the others. */
export type Api = typeof own;

publishApi(own);

/**
 * The one logwright of this process. The first copy of the package to load serves every later one, so
 * entry points must reach all state through this and never through their own copy's modules.
 */
export const shared: Api = { ...own, ...sharedApi() };
