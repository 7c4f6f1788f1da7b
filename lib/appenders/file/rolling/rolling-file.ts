import { join, relative, resolve } from 'node:path';
import type { Appender } from '../../../core/components';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { AppenderContext, PluginContext } from '../../../plugins/context';
import { definePlugin, type Values } from '../../../plugins/plugin';
import { parseDuration } from '../../../plugins/quantities';
import {
  checkFileSettings,
  createFileAppender,
  fileAttributes,
  fileChildren,
  lockOf,
  pipeAppenderAt,
} from '../file';
import { mayMeanMonths, monthsAdvice } from '../retention/age';
import type { MaxHistory } from '../retention/history';
import { type ArchiveListener, ArchiveNotifier } from './archive-listener';
import { type FilePattern, isDate, parseFilePattern, rootOf } from './file-pattern';
import { Housekeeping } from './housekeeping';
import type { RollingPlan, RolloverStrategy } from './plan';
import { combine, policySlot } from './policies';
import { Roller } from './roller';
import { impliedStrategy } from './strategies';

function parseHistory(text: string): MaxHistory | undefined {
  if (/^\d+$/.test(text)) return Number(text) > 0 ? { count: Number(text) } : undefined;
  // Read as a short time, either of these would delete every archive.
  if (/^[\d.]+$/.test(text))
    throw new Error(`"${text}" is not a whole number; for an age, add a unit, as in 36h`);
  if (mayMeanMonths(text)) throw new Error(monthsAdvice(text));
  const age = parseDuration(text, 'ms');
  return age > 0 ? { age } : undefined;
}

const attributes = {
  fileName: attr.path(
    'The file that is written. If absent, events go straight into files named by filePattern.',
  ),
  filePattern: attr
    .path(
      'The names of the archives, with %d{…} for the date and %i for a number. End it in .gz or .zip to compress.',
    )
    .map(parseFilePattern)
    .required(),
  ...fileAttributes,
  maxHistory: attr
    .string(
      'How many periods of archives are kept (without a time policy, how many archives), or an age such as 30d.',
    )
    .map(parseHistory),
  totalSizeCap: attr
    .size('The most that the archives may take up together; the oldest go first. 0 is no limit.')
    .default(0),
  cleanHistoryOnStart: attr
    .boolean('Apply the retention rules at the start too, not just after a rollover.')
    .default(false),
  symlink: attr.path('A symbolic link that is kept pointing to the file that is being written.'),
  onArchive: attr.object<ArchiveListener>(
    'A function that is called with each finished archive: the name that it was given with registerObject.',
  ),
};

const children = {
  ...fileChildren,
  policies: policySlot,
  strategy: child.one<RolloverStrategy>(
    'rolloverStrategy',
    'How archives are numbered, and what is done with them.',
  ),
};

type Settings = Values<typeof attributes> & Values<typeof children>;

function check(settings: Settings, context: PluginContext): void {
  const { fileName, filePattern, strategy, symlink } = settings;
  const { schedules, maxSize } = combine(settings.policies);
  const atPattern = { attribute: 'filePattern' };
  const pathOf = (path: string): string => resolve(context.directory, path);
  checkFileSettings(settings, context);
  if (symlink !== undefined && fileName !== undefined && pathOf(symlink) === pathOf(fileName))
    context.error('the link would take the place of the file; give it another name, or remove fileName', {
      attribute: 'symlink',
    });
  if (fileName === undefined && strategy?.direct === false)
    context.error(
      '<DefaultRolloverStrategy> needs a fileName to rename; add one, or use <DirectWriteRolloverStrategy>',
    );
  if (fileName !== undefined && strategy?.direct)
    context.error('<DirectWriteRolloverStrategy> writes to the names of filePattern; remove fileName', {
      attribute: 'fileName',
    });
  if (!filePattern.calendar && schedules.some(({ interval }) => interval !== undefined))
    context.error('rolling by time needs a date in filePattern, such as %d{yyyy-MM-dd}', atPattern);
  else if (!filePattern.indexed && (maxSize < Infinity || !filePattern.pieces.some(isDate)))
    context.warn(
      'without %i in filePattern, archives that would share a name get ~1, ~2 and so on',
      atPattern,
    );
}

/** Files that are written directly have no one name, so the lock is named for their pattern. */
function lockOfPattern(pattern: FilePattern): string {
  const root = rootOf(pattern);
  return lockOf(join(root, relative(root, pattern.key).replace(/[^\p{L}\d.-]+/gu, '_')));
}

function create(settings: Settings, context: AppenderContext): Appender {
  const { filePattern: pattern, locking, symlink, onArchive } = settings;
  const fileName =
    settings.fileName === undefined ? undefined : resolve(context.directory, settings.fileName);
  const pipe = fileName === undefined ? undefined : pipeAppenderAt(fileName, settings, context);
  if (pipe) return pipe;
  const lock = fileName === undefined ? lockOfPattern(pattern) : lockOf(fileName);
  const plan: RollingPlan = {
    counters: context.account,
    fileName,
    pattern,
    policy: combine(settings.policies),
    strategy: settings.strategy ?? impliedStrategy(fileName === undefined),
    lock: locking ? lock : undefined,
    link: symlink === undefined ? undefined : resolve(context.directory, symlink),
  };
  const isRoute = context.route !== undefined;
  const housekeeping = new Housekeeping(plan, {
    limits: settings,
    activePath: () => rollover.pathAt(Date.now()),
    notifier: onArchive && new ArchiveNotifier(plan, onArchive),
    isRoute,
  });
  const rollover: Roller = new Roller(plan, housekeeping);
  const file = createFileAppender(
    settings,
    { path: fileName ?? pattern.key, lock: plan.lock, rollover },
    context,
  );
  return {
    ...file,
    start() {
      housekeeping.start(settings.cleanHistoryOnStart);
      file.start?.();
    },
    flush() {
      void file.flush?.();
      return housekeeping.settled();
    },
    close() {
      void file.close?.();
      // A route holds no events now, so it must not count as still closing. Its Routing waits for the rest.
      return isRoute ? housekeeping.prune() : housekeeping.settled();
    },
    exit() {
      file.exit?.();
      housekeeping.finishNow();
    },
  };
}

export const rollingFileAppender = definePlugin({
  kind: 'appender',
  name: 'RollingFile',
  summary: 'Writes to a file, and archives it by size or time.',
  attributes,
  children,
  check,
  create,
});

export const rollingRandomAccessFileAppender = definePlugin({
  kind: 'appender',
  name: 'RollingRandomAccessFile',
  summary: 'The RollingFile appender with a larger buffer.',
  attributes: { ...attributes, bufferSize: attributes.bufferSize.default(256 * 1024) },
  children,
  check,
  create,
});
