import type { Level } from '../core/level';
import { loggerName } from '../core/logger-name';
import { parseDuration } from '../plugins/quantities';
import { didYouMean } from '../plugins/suggest';
import { describeFailure } from '../status/status-logger';
import { sharedApi } from '../runtime/shared';
import { allowOnly, type Call, HttpError, type Routes } from './call';

const MAX_LISTED = 2000;
const MAX_OVERRIDES = 1000;
const MAX_NAME_LENGTH = 256;
const MAX_DURATION = 7 * 24 * 3_600_000;

const { repository, currentRunning, status } = sharedApi().internals;
const levelNames = (): string[] => sharedApi().Level.values().map(String);
const shownName = (name: string): string => name || 'root';

/** A logger's levels under the names of Spring Boot Actuator, for which a run-time level is a configured one. */
function actuatorLevels(name: string): object {
  const own = repository.overridden.get(name) ?? currentRunning()?.loggerTree.loggers.get(name)?.level;
  return { configuredLevel: own?.name ?? null, effectiveLevel: repository.levelOf(name).name };
}

function describe(name: string): object {
  const configured = currentRunning()?.loggerTree.loggers.get(name)?.level;
  return {
    name: shownName(name),
    level: repository.levelOf(name).name,
    configured: configured?.name ?? null,
    override: repository.overridden.get(name)?.name ?? null,
    expires: repository.overrides.expiryOf(name) ?? null,
    ...actuatorLevels(name),
  };
}

function list({ query, accept }: Call): object {
  const wanted = (query.get('q') ?? '').toLowerCase();
  const names = repository.names().filter((name) => shownName(name).toLowerCase().includes(wanted));
  // However many loggers there are, those with a level of their own are the ones that must show.
  const configured = currentRunning()?.loggerTree.loggers;
  const inherits = (name: string): number =>
    Number(!repository.overridden.has(name) && !configured?.has(name));
  const listed = names
    .toSorted((a, b) => inherits(a) - inherits(b))
    .slice(0, MAX_LISTED)
    .sort();
  if (accept.includes('application/vnd.spring-boot.actuator')) {
    const loggers = Object.fromEntries(listed.map((name) => [name || 'ROOT', actuatorLevels(name)]));
    return { levels: levelNames(), loggers, groups: {} };
  }
  return {
    time: Date.now(),
    levels: levelNames(),
    total: names.length,
    loggers: listed.map(describe),
  };
}

function readName({ name }: Call): string {
  if (name.length > MAX_NAME_LENGTH || /\p{Cc}/u.test(name))
    throw new HttpError(400, `a logger's name has at most ${MAX_NAME_LENGTH} characters, all printable`);
  return loggerName(name);
}

function readLevel(level: unknown): Level {
  const choices = `use ${levelNames().join(', ')}, or null to remove the change`;
  if (typeof level !== 'string') throw new HttpError(400, `"level" must be given: ${choices}`);
  const known = sharedApi().Level.get(level);
  if (known) return known;
  throw new HttpError(400, `"${level}" is not a level${didYouMean(level, levelNames(), `; ${choices}`)}`);
}

function readDuration(duration: unknown): number {
  if (typeof duration !== 'string' && typeof duration !== 'number')
    throw new HttpError(400, '"duration" is a text such as "10m", or a number of seconds');
  let milliseconds: number;
  try {
    milliseconds = parseDuration(String(duration), 's');
  } catch (error) {
    throw new HttpError(400, describeFailure(error));
  }
  if (milliseconds >= 1 && milliseconds <= MAX_DURATION) return milliseconds;
  throw new HttpError(400, '"duration" must be from 1 ms to 7 days; leave it out for a lasting change');
}

function remove(call: Call): object {
  const name = readName(call);
  if (repository.overridden.has(name)) {
    repository.override(name, undefined);
    call.note(`the level of "${shownName(name)}" is back to ${repository.levelOf(name)}`);
  }
  return describe(name);
}

function change(call: Call): object {
  const { body } = call;
  allowOnly(body, 'level', 'configuredLevel', 'duration');
  const member = 'configuredLevel' in body ? 'configuredLevel' : 'level';
  if (member !== 'level' && 'level' in body)
    throw new HttpError(400, 'give "level" or "configuredLevel", not both');
  if (body[member] === null) {
    allowOnly(body, member);
    return remove(call);
  }
  const [name, level] = [readName(call), readLevel(body[member])];
  const duration = body.duration == null ? undefined : readDuration(body.duration);
  if (repository.overridden.size >= MAX_OVERRIDES && !repository.overridden.has(name))
    throw new HttpError(409, `${MAX_OVERRIDES} loggers have a run-time level already; remove some first`);
  const subject = `the level of "${shownName(name)}"`;
  const changed = `${subject} was changed from ${repository.levelOf(name)} to ${level}`;
  const lapsed = (): void =>
    status.info('admin', `${subject} is back to ${repository.levelOf(name)}, as its time is up`);
  if (duration === undefined) repository.override(name, level);
  else repository.overrides.setFor(name, level, duration, lapsed);
  call.note(duration === undefined ? changed : `${changed} for ${duration / 1000} s`);
  return describe(name);
}

/** Actuator's clients clear a level by posting an empty object. */
const post = (call: Call): object => (Object.keys(call.body).length === 0 ? remove(call) : change(call));

/** The routes that show and change the loggers' levels. */
export const loggerRoutes: Routes = {
  '/loggers': { GET: list },
  '/loggers/*': { GET: (call) => describe(readName(call)), PUT: change, POST: post, DELETE: remove },
};
