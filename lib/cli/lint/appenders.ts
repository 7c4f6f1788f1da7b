import { resolve } from 'node:path';
import { type FilePattern, isDate } from '../../appenders/file/rolling/file-pattern';
import type { RolloverStrategy } from '../../appenders/file/rolling/plan';
import { impliedStrategy } from '../../appenders/file/rolling/strategies';
import { isCalled } from '../../config/model';
import type { Plan } from '../../config/plan';
import { Level } from '../../core/level';
import { descendants, type Link, type Outline, shownName } from '../outline';

/**
 * Warns of appenders that nothing refers to. Those in `usedConditionally` are referred to under a profile or
 * condition that is not active.
 */
export function warnOfUnusedAppenders(
  { appenders, effects, loadContext }: Plan,
  usedConditionally: ReadonlySet<string>,
): void {
  const used = new Set([...usedConditionally, ...effects.references.map(({ name }) => name)]);
  for (const { name, node } of appenders.values()) {
    // An appender from a built-in resource, such as Spring Boot's defaults, is not the user's to remove.
    if (used.has(name) || !loadContext.sources.watched.has(node.at.file)) continue;
    const message = `nothing sends to the appender "${name}"; refer to it from a logger, or remove it`;
    loadContext.problems.warn(node.at, 'unused-appender', message);
  }
}

interface Arrival {
  readonly logger: string;
  readonly link: Link;
}

/**
 * Finds the pairs of paths along which one event of a logger reaches the same appender. A path is not
 * followed past a filter, since the filter may keep the event from arriving twice.
 */
function doubleArrivals(outline: Outline, name: string): [Arrival, Arrival, string][] {
  const first = new Map<string, Arrival>();
  const doubles: [Arrival, Arrival, string][] = [];
  function visit({ ref, always, filter }: Link, arrival: Arrival): void {
    const appender = outline.plan.appenders.get(ref);
    if (!appender || !always || filter) return;
    const earlier = first.get(ref);
    if (earlier) return void doubles.push([earlier, arrival, ref]);
    first.set(ref, arrival);
    if (appender.settings.filters.length > 0) return;
    for (const next of outline.linksOfAppender(appender)) visit(next, arrival);
  }
  for (const [logger] of outline.chainOf(name))
    for (const link of outline.linksOfLogger(logger)) visit(link, { logger, link });
  return doubles;
}

/** Warns where an event would be written twice by one appender. */
export function warnOfDoubleDelivery(outline: Outline): void {
  const { loggers, loadContext } = outline.plan;
  for (const name of loggers.keys()) {
    if (outline.levelOf(name).level === Level.OFF) continue;
    for (const [near, far, appender] of doubleArrivals(outline, name)) {
      if (near.logger !== name) continue;
      const advice =
        far.logger === name
          ? 'remove one of the references'
          : `${shownName(far.logger)} sends to it too, so remove this reference or set additivity="false"`;
      const message = `the events of ${shownName(name)} reach the appender "${appender}" twice; ${advice}`;
      loadContext.problems.warn((far.logger === name ? far : near).link.at, 'reached-twice', message);
    }
  }
}

interface RollingSettings {
  readonly fileName?: string;
  readonly filePattern?: FilePattern;
  readonly strategy?: RolloverStrategy;
  readonly maxHistory?: unknown;
  readonly totalSizeCap?: number;
}

/** Warns of two files whose archives have the same names, as after an appender was copied. */
export function warnOfSharedArchives({ appenders, loadContext }: Plan): void {
  const owners = new Map<string, { name: string; file: string }>();
  for (const { name, node, settings, state } of appenders.values()) {
    const { fileName, filePattern } = settings as RollingSettings;
    if (state !== 'sound' || !filePattern?.pieces) continue;
    const file = resolve(fileName ?? filePattern.key);
    const owner = owners.get(filePattern.key) ?? { name, file };
    owners.set(filePattern.key, owner);
    if (owner.file === file) continue;
    const message = `"${name}" has the filePattern of "${owner.name}", so each renumbers and deletes the other's archives; give it its own`;
    loadContext.problems.warn(node.at, 'shared-archives', message);
  }
}

/** Warns of rolling files whose archives nothing ever deletes. */
export function warnOfEndlessArchives({ appenders, loadContext }: Plan): void {
  for (const { name, node, settings, state } of appenders.values()) {
    const { fileName, filePattern, strategy, maxHistory, totalSizeCap } = settings as RollingSettings;
    if (state !== 'sound' || !filePattern?.pieces || maxHistory || totalSizeCap) continue;
    if (descendants(node).some((each) => isCalled(each, 'Delete'))) continue;
    const { max } = strategy ?? impliedStrategy(fileName === undefined);
    const dated = filePattern.pieces.some(isDate);
    if (!dated && max < Infinity) continue;
    const why = dated && strategy && max < Infinity ? ' (max counts within one period only)' : '';
    const message = `the archives of "${name}" are never deleted${why}, so they will fill the disk; set maxHistory or totalSizeCap`;
    loadContext.problems.warn(node.at, 'no-retention', message);
  }
}
