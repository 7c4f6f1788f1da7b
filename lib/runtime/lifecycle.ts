// Decides which configuration runs: it finds the first, replaces it at `configure` or a reload, and closes it
// at `shutdown`. config/ makes a checked `Plan`, an `ActiveConfiguration` opens that plan's appenders, and the
// repository points the loggers at them. The hooks for the end of the process are in core/exit.ts.
//
// These always hold:
// - The new configuration is opened before the old one is touched, so one that is refused changes nothing.
// - The swap is synchronous, so each event goes to the old configuration or to the new one, never to both.
// - A replaced configuration stays in `closing` until it has delivered or counted its events. `flush`,
//   `shutdown` and the exit include it.
import type { LogEvent } from '../core/event';
import { atExit } from '../core/exit';
import { defineLevel, Level } from '../core/level';
import { callerOf, type EntryPoint, type Frame } from '../message/frames';
import { AppenderCounters } from '../status/counters';
import { setStatusMasks, STATUS_MASK_TOPIC, type StatusMask } from '../status/masking';
import { status } from '../status/status-logger';
import { defaultOptions } from '../config/default-configuration';
import {
  type ConfigureOptions,
  type PinnedOptions,
  type RemoteOptions,
  workingDirectory,
} from '../config/options';
import { absolutePath, pinOptions, type Plan } from '../config/plan';
import { ConfigurationError, type Problem } from '../config/problems';
import { planToRun } from './host';
import { processHooks } from './process-hooks';
import { repository } from './loggers';
import { nameOf, reportAccepted, reportProblems, reportReplaced } from './report';
import { ActiveConfiguration } from './active-configuration';
import { watch } from './watcher';

/** An unreadable file has no monitorInterval, so it is polled at this rate, in milliseconds. */
const RETRY_INTERVAL = 2000;
/** Node runs a timer with a longer delay than this at once. */
const MAX_INTERVAL = 2 ** 31 - 1;
/** How many events are kept while a configuration loads. */
const MAX_HELD = 10_000;

interface Current {
  readonly running: ActiveConfiguration;
  /** The file that called `configure`, or the discovered file. The default configuration has none. */
  readonly owner: string | undefined;
  /** The errors that a discovered file had when it was started. A reload may keep these, but add none. */
  readonly errors: ReadonlySet<string>;
  stopped: boolean;
}

let current: Current | undefined;
let stopWatching = (): void => undefined;
/** The events that plugin modules log while a configuration loads. They are delivered once it runs. */
let held: LogEvent[] | undefined;
/** Counts the calls that configure or shut down, so that a slow fetch cannot undo a later call. */
let calls = 0;
let lastDecided = 0;
const closing = new Map<ActiveConfiguration, Promise<void>>();

// Line numbers change as a file is edited, so two errors are compared by their code and message.
const identity = ({ code, message }: Problem): string => `${code} ${message}`;

function live(): Current | undefined {
  return current?.stopped ? undefined : current;
}

function retire(running: ActiveConfiguration): void {
  const closed = running.close();
  if (closed)
    closing.set(
      running,
      closed.then(() => void closing.delete(running)),
    );
}

function watchSources({ loadContext, options }: Plan, interval: number): void {
  const onChange = (): void => {
    const now = live();
    try {
      // A poll that was under way may end after another configuration has taken over.
      if (now && now.running.plan.options.remote === options.remote) reinstall(now);
    } catch {
      // The status logger has reported it, and there is no caller to throw to.
    }
  };
  stopWatching();
  const stops = [
    watch(loadContext.sources.watched, interval, onChange),
    options.remote?.watch(interval, onChange),
  ];
  stopWatching = () => stops.forEach((stop) => stop?.());
}

function intervalOf(plan: Plan): number {
  return Math.min(plan.settings.monitorInterval, MAX_INTERVAL) || (plan.allSourcesRead ? 0 : RETRY_INTERVAL);
}

/** Starts a plan, swaps it in, and drains the old. Throws, changing nothing, on an error that is not `tolerated`. */
function install(plan: Plan, owner: string | undefined, tolerated: (error: Problem) => boolean): void {
  const { problems, levels } = plan.loadContext;
  const old = live();
  const refused = (): boolean => !problems.listErrors().every(tolerated);
  if (refused()) throw new ConfigurationError(problems.list());
  plan.effects.lifecycles.push(processHooks(plan.settings, { flush, reopen, exit }));
  const running = new ActiveConfiguration(plan, old?.running.accounts);
  if (refused()) {
    retire(running);
    throw new ConfigurationError(problems.list());
  }
  old?.running.drain();
  if (!old) repository.account = new AppenderCounters(repository.account.name);
  for (const level of levels.values()) defineLevel(level);
  current = {
    running,
    owner,
    errors: new Set(problems.listErrors().map(identity)),
    stopped: false,
  };
  setStatusMasks(running.exposed<StatusMask>(STATUS_MASK_TOPIC));
  repository.route(running.loggerTree);
  if (old) retire(old.running);
  running.start();
  watchSources(plan, intervalOf(plan));
  reportAccepted(plan, problems.list());
}

function discover(): void {
  try {
    const options = pinOptions({});
    install(planToRun(options), options.files?.[0], () => true);
  } catch (error) {
    status.error('config', 'could not look for a configuration, so the console is used', error);
    install(planToRun(pinOptions(defaultOptions())), undefined, () => true);
  }
}

function loading(load: () => void): void {
  if (held) return load();
  const events: LogEvent[] = (held = []);
  try {
    load();
  } finally {
    if (events.length > 0 && !current) discover();
    held = undefined;
    for (const event of events) repository.replay(event);
  }
}

/** Finds and starts a configuration for the first log call. Whatever is wrong with it, the program goes on. */
function bootstrap(): void {
  if (!held) return loading(discover);
  const deliver = (event: LogEvent): void => {
    if (held && held.length < MAX_HELD) held.push(event.snapshot(true));
    else repository.account.drop(1, 'too many were logged while the configuration was loading');
  };
  repository.route({ loggers: new Map([['', { level: Level.ALL, deliver }]]) });
}

function replace(options: PinnedOptions, caller: Frame | undefined): void {
  const old = live();
  loading(() => install(planToRun(options), caller?.path ?? '', () => false));
  if (old) reportReplaced(old.running.plan, caller, old.owner !== undefined && old.owner !== caller?.path);
}

/** Replaces the configuration on behalf of whoever called `entry`. */
export function configure(options: ConfigureOptions, entry: EntryPoint): void {
  replace(pinOptions(options), callerOf(entry));
  lastDecided = ++calls;
}

/** Fetches a configuration and swaps it in, unless a later call has configured or shut down by then. */
export async function configureFromUrl(
  url: string | URL,
  options: RemoteOptions,
  entry: EntryPoint,
): Promise<void> {
  const caller = callerOf(entry);
  const call = ++calls;
  const { RemoteFile } = require('./remote-file') as typeof import('./remote-file');
  const remote = new RemoteFile(url, options);
  const files = options.files?.map(absolutePath);
  const directory = workingDirectory();
  await remote.refresh();
  if (lastDecided > call)
    return status.warn(
      'config',
      `${remote.name} is not used: a later call configured or shut down while it was fetched`,
    );
  const { properties, profiles, logbackVersion } = options;
  replace({ remote, files, directory, properties, profiles, logbackVersion }, caller);
  lastDecided = call;
}

function reportRefused(plan: Plan, error: unknown): void {
  reportProblems(error instanceof ConfigurationError ? error.problems : []);
  status.error(
    'config',
    `${nameOf(plan)} was not reloaded; the running configuration stays`,
    error instanceof ConfigurationError ? undefined : error,
  );
}

/** Reads the files again, with the version of a remote one that was fetched last. */
function reinstall({ owner, errors, running }: Current): void {
  // The default runs because no file was found, so the search is repeated.
  const plan = planToRun(owner === undefined ? pinOptions({}) : running.plan.options);
  plan.loadContext.uses.reportLost(running.plan.loadContext.uses, plan.loadContext.problems);
  try {
    install(plan, owner ?? plan.loadContext.files[0], (error) => errors.has(identity(error)));
  } catch (error) {
    watchSources(plan, intervalOf(running.plan));
    reportRefused(plan, error);
    throw error;
  }
}

/** Reads the configuration's sources again. It rejects, and says why on the status logger, if they bring a new error. */
export async function reload(): Promise<void> {
  if (!current) return bootstrap();
  const plan = live()?.running.plan;
  if (!plan) return;
  if (plan.options.remote) {
    await plan.options.remote.refresh().catch((error: unknown) => {
      reportRefused(plan, error);
      throw error;
    });
  }
  const now = live();
  if (now?.running.plan.options === plan.options) reinstall(now);
  await Promise.all(closing.values());
}

/** Settles when everything logged before it is delivered or counted as lost. */
export async function flush(): Promise<void> {
  await Promise.all([current?.running.flush(), ...closing.values()]);
}

/** Opens all files again. */
export async function reopen(): Promise<void> {
  await current?.running.reopen();
}

/** Flushes and closes everything. */
export async function shutdown(): Promise<void> {
  lastDecided = ++calls;
  if (current && !current.stopped) {
    current.stopped = true;
    stopWatching();
    retire(current.running);
    for (const name of [...repository.overridden.keys()]) repository.override(name, undefined);
  }
  await Promise.all(closing.values());
}

/** The configuration that runs, or that ran last. */
export function activeConfiguration(): ActiveConfiguration | undefined {
  return current?.running;
}

repository.bootstrap = bootstrap;

/** Writes what can be written synchronously, also for configurations that a reload is still closing. */
function exit(): void {
  for (const running of closing.keys()) running.exit(true);
  current?.running.exit(false);
}

atExit(exit);
