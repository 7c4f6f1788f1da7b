import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { consoleAppender } from '../../appenders/console/console';
import type { Plan } from '../../config/plan';
import type { Layout } from '../../core/components';
import type { LogEvent } from '../../core/event';
import { loggerName } from '../../core/logger-name';
import { type Command, EXIT, type Arguments, pairsOf, UsageError } from '../command';
import { reportToStderr } from '../diagnostics';
import { prepare, READING_OPTIONS, titleOf } from '../loading';
import type { Recorder } from '../preview/recorder';
import { DryRun } from '../preview/dry-run';
import { SAMPLE_LOGGER, samplesOf, type SampleSettings } from '../preview/samples';
import { type Palette, paletteOf, print, printable } from '../terminal';

function sampleSettingsOf(args: Arguments): SampleSettings {
  const text = args.all('time').at(-1);
  const time = text === undefined ? Date.now() : /^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(text) : NaN;
  if (Number.isNaN(time))
    throw new UsageError(`--time takes a time like 2030-01-31T09:30:00Z, not "${text}"`);
  return { time, mdc: pairsOf(args, 'mdc') };
}

/** A set of loggers whose events together reach every appender that is in use. */
function loggersOf({ loggers }: Plan): string[] {
  const senders = [...loggers].filter(([, logger]) => logger.appenderRefs.length > 0);
  return [SAMPLE_LOGGER, ...senders.map(([name]) => name)];
}

function recordText(record: string | Uint8Array): string {
  if (typeof record === 'string') return record;
  return isUtf8(record)
    ? Buffer.from(record).toString()
    : `(${record.length} bytes that are not UTF-8 text)\n`;
}

function written(layout: Layout, events: readonly LogEvent[]): string[] {
  const records = [
    layout.header?.() ?? '',
    ...events.map((event) => layout.format(event)),
    layout.footer?.() ?? '',
  ];
  // A record that ends in a NUL would otherwise run into the next.
  const lines = records
    .map(recordText)
    .join('')
    .replaceAll('\0', '␀\n')
    .replace(/\r?\n$/, '')
    .split(/\r?\n/);
  // Colours are part of what a layout writes; no other escape code is let through.
  return lines.map((line) =>
    line.replace(/\x1b\[[\d;]*m|[^]/gu, (part) => (part.length > 2 ? part : printable(part))),
  );
}

function section(recorder: Recorder, unreachedSample: readonly LogEvent[], palette: Palette): string[] {
  const { name, destination, plugin, layout, events } = recorder;
  const heading = `${palette.bold(printable(name))}  ${destination}`;
  if (!layout) {
    const note = `(It has no layout to show. ${events.length} of the samples reach it.)`;
    return [heading, palette.dim(note)];
  }
  const shown = (palette.enabled && plugin.name === consoleAppender.name && layout.coloured?.()) || layout;
  if (events.length > 0) return [heading, ...written(shown, events)];
  return [
    heading,
    palette.dim('(No sample reaches it. Its layout alone gives this.)'),
    ...written(shown, unreachedSample),
  ];
}

/** `logwright preview`. */
export const preview: Command = {
  name: 'preview',
  operands: '[FILE…]',
  summary: 'Show sample events as each appender would write them.',
  options: {
    logger: { short: 'l', value: 'NAME', help: 'Log the samples to this logger only.' },
    mdc: { value: 'KEY=VALUE', help: "Add a value to the samples' MDC." },
    time: { value: 'TIME', help: 'The time of the samples, in ISO 8601. Now if absent.' },
    ...READING_OPTIONS,
  },
  run(args) {
    const settings = sampleSettingsOf(args);
    // `explain` takes loggers as its operands, so people give them here too.
    const logger = args.operands.find((each) => !/[/\\]|\.xml/i.test(each) && !existsSync(each));
    if (logger !== undefined)
      throw new UsageError(`there is no file ${logger}; for a logger, write --logger ${logger}`);
    const dryRun = new DryRun(prepare(args, args.operands), args.has('plugins'));
    const { plan } = dryRun;
    const problems = plan.loadContext.problems.list();
    if (reportToStderr(problems)) return EXIT.failed;
    if (plan.loadContext.hasUnreadModules && problems.some(({ code }) => code.startsWith('unknown-')))
      throw new Error('the file needs its plugin modules; pass --plugins to load them');
    const names = args.has('logger') ? args.all('logger').map(loggerName) : loggersOf(plan);
    const recorders = dryRun.play(names.map((name) => samplesOf(name, settings)));
    const unreachedSample = samplesOf(names[0] ?? SAMPLE_LOGGER, settings).slice(1, 2);
    const palette = paletteOf(1);
    const note = process.env.LOGWRIGHT_LEVELS ? ['LOGWRIGHT_LEVELS is set, and its levels apply.'] : [];
    print([
      titleOf(plan),
      ...note,
      ...recorders
        .flatMap((recorder) => ['', ...section(recorder, unreachedSample, palette)])
        .map((line) => plan.loadContext.problems.safeToShow(line)),
    ]);
    return EXIT.ok;
  },
};
