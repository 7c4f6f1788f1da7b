// The File appender, and the part of RollingFile that writes. An event passes through three classes:
//
//   appender       one for each <File> or <RollingFile>; formats the event
//   SharedWriter   one for each path; owns the buffer, takes the lock, and decides when to check the disk
//   ActiveFile     owned by the writer; opens whichever file is current, and gives it its header and footer
//   AppendHandle   owned by the active file; one descriptor, with its file's size and times
//
// Each changes only its own fields, and calls only the one below it. A rolling file adds a `Roller`, which
// the writer asks whether the file is due and which then swaps the active file, and its `Housekeeping`, which
// compresses and deletes archives afterwards (both in rolling/, with the rules for deleting in retention/).
//
// These always hold:
// - An event is counted as written only when all its bytes are in a file. Otherwise it is counted as lost.
// - A record is never split between two files, and never starts in the middle of a line.
// - Nothing in a file changes until its configuration is accepted.
// - No archive is overwritten, and no file that this thread has open is compressed, renumbered or deleted.
// - There is no state but the files themselves, so after a kill at any point the next start goes on from
//   them.
// - A fault stops no later attempt: each write tries again, and so logging resumes by itself.
import { basename, dirname, join, resolve } from 'node:path';
import { type Appender, encoded } from '../../core/components';
import { layoutOfPattern } from '../../layouts/pattern/pattern-layout';
import { attr } from '../../plugins/attributes';
import type { AppenderContext, PluginContext } from '../../plugins/context';
import { definePlugin, type Values } from '../../plugins/plugin';
import { buffering, bufferLimit } from '../buffering';
import { createPipeAppender } from '../console/console';
import { targetAt } from '../console/outputs';
import { layoutSlot } from '../declarations';
import type { FileSettings, Rollover } from './settings';
import { SharedWriter } from './shared-writer';
import { permissionAttributes } from './permissions';

/** The attributes of every appender that writes a file, except the file's name. */
export const fileAttributes = {
  append: attr
    .boolean('False empties the file when it is first opened; a reload does not empty it again.')
    .default(true),
  createOnDemand: attr.boolean('Open the file only when there is an event for it.').default(false),
  locking: attr
    .boolean('Take a lock for each write, so that several processes or threads can share the file.')
    .default(false)
    .alias('prudent'),
  ...buffering,
  ...permissionAttributes,
  advertise: attr.ignored('Node has no service that advertises log files.'),
  advertiseURI: attr.ignored('Node has no service that advertises log files.'),
};

/** The children of every appender that writes a file. */
export const fileChildren = { layout: layoutSlot };

type Settings = Values<typeof fileAttributes> & Values<typeof fileChildren>;

/** Where an appender writes. */
export interface Destination {
  /** Absolute. Appenders with the same path share one descriptor. */
  readonly path: string;
  readonly lock: string | undefined;
  readonly rollover?: Rollover;
}

/** The path of a file's lock. */
export function lockOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.lock`);
}

/** Reports settings of a file that contradict each other. */
export function checkFileSettings({ locking, append }: Settings, context: PluginContext): void {
  if (locking && !append)
    context.warn(
      'append="false" is ignored under locking, as it would wipe out what the other writers wrote',
      {
        attribute: 'append',
      },
    );
}

/**
 * An appender for a path that is standard output, standard error, a pipe or a terminal, or undefined for any
 * other path. Those have a reader that may stall, so they are written as the console is, and never rolled.
 */
export function pipeAppenderAt(
  path: string,
  settings: Settings,
  context: AppenderContext,
): Appender | undefined {
  const target = targetAt(path);
  if (!target) return undefined;
  try {
    if (!settings.createOnDemand) target.open?.();
  } catch (error) {
    context.unavailable(error);
  }
  const layout = settings.layout ?? layoutOfPattern(context);
  return createPipeAppender(target, layout, context.account, context, { limit: bufferLimit(settings) });
}

/** An appender that writes to a file. */
export function createFileAppender(
  settings: Settings,
  { path, lock, rollover }: Destination,
  context: AppenderContext,
): Appender {
  const { account, name } = context;
  const layout = settings.layout ?? layoutOfPattern(context);
  const limit = bufferLimit(settings);
  const append = settings.append || settings.locking;
  const fileSettings: FileSettings = { name, path, layout, append, permissions: settings, lock, rollover };
  const writer = SharedWriter.acquire(fileSettings);
  try {
    if (!settings.createOnDemand) writer.open();
  } catch (error) {
    context.unavailable(error);
  }
  return {
    countsItself: true,
    start: () => writer.start(fileSettings),
    append(event, fallback) {
      const record = encoded(layout, layout.format(event));
      // A fallback must hear of a failure together with its event, which a buffer would not keep.
      writer.append(record, event.time, account, fallback === undefined ? limit : 0);
    },
    drain: () => writer.drain(),
    flush: () => writer.flush(),
    reopen: () => writer.reopen(),
    close: () => writer.release(fileSettings),
    exit: () => writer.finish(),
  };
}

const attributes = {
  fileName: attr.path('The file, relative to the working directory. Missing folders are made.').required(),
  ...fileAttributes,
};

function create(settings: Settings & { fileName: string }, context: AppenderContext): Appender {
  const path = resolve(context.directory, settings.fileName);
  const lock = settings.locking ? lockOf(path) : undefined;
  return pipeAppenderAt(path, settings, context) ?? createFileAppender(settings, { path, lock }, context);
}

export const fileAppender = definePlugin({
  kind: 'appender',
  name: 'File',
  summary: 'Writes to a file.',
  attributes,
  children: fileChildren,
  check: checkFileSettings,
  create,
});

export const randomAccessFileAppender = definePlugin({
  kind: 'appender',
  name: 'RandomAccessFile',
  summary: 'The File appender with a larger buffer.',
  attributes: { ...attributes, bufferSize: attributes.bufferSize.default(256 * 1024) },
  children: fileChildren,
  check: checkFileSettings,
  create,
});

export const memoryMappedFileAppender = definePlugin({
  kind: 'appender',
  name: 'MemoryMappedFile',
  summary: 'The File appender, buffered by default. Nothing is mapped into memory.',
  attributes: {
    ...attributes,
    immediateFlush: attributes.immediateFlush.default(false),
    regionLength: attr.ignored('Nothing is mapped into memory; bufferSize sets the buffer.'),
  },
  children: fileChildren,
  check: checkFileSettings,
  create,
});
