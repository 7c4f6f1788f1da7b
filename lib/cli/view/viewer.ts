/*
 * `logwright view` is a chain of streams. Each input's bytes are unpacked and decoded (input.ts), split into
 * JSON objects and other lines (splitter.ts), and read as records (formats.ts). The inputs are merged by time
 * (merge.ts), filtered (selection.ts), and printed by the same code as PrettyLayout. Nothing is read before
 * the previous batch has been written, so memory does not grow with the input or behind a slow reader.
 */
import { createReadStream, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { showsColour } from '../../appenders/console/colour';
import { compileDateFormat } from '../../java/dates/date-format';
import { compactText } from '../../layouts/json/engine/tree';
import { escapeControls } from '../../layouts/pretty/escape';
import { PRETTY_DEFAULTS, PrettyPrinter } from '../../layouts/pretty/printer';
import { colourTheme, PLAIN } from '../../layouts/pretty/theme';
import { describeFailure } from '../../status/status-logger';
import { errorCode } from '../../system/error-code';
import { isTerminal, terminalWidth } from '../../system/terminal';
import { EXIT, type ExitCode, type Arguments, UsageError } from '../command';
import { complain, printable } from '../terminal';
import { FollowedFile } from './follow';
import { type Batches, entriesOf, type Entry } from './input';
import { type Input, mergedByTime } from './merge';
import { MissingKeys, selectionOf } from './selection';

const POLL_INTERVAL_MS = 100;
const STANDARD_INPUT = '-';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder; name the files in it',
  Z_BUF_ERROR: 'the archive is cut short',
};

/** The time of day, with the date too for a record that is not from today. */
function timeFormat(): (time: number) => string {
  const clock = compileDateFormat(PRETTY_DEFAULTS.datePattern);
  const dated = compileDateFormat(`yyyy-MM-dd ${PRETTY_DEFAULTS.datePattern}`);
  const [start, end] = [new Date().setHours(0, 0, 0, 0), new Date().setHours(24, 0, 0, 0)];
  return (time) => (time >= start && time < end ? clock : dated)(time);
}

/** A line that is not a record keeps its colours. Any other command to the terminal is escaped. */
function passedThrough(line: string): string {
  return line.replace(/\x1b\[[\d;]*m|\r?\n$|[^\x20-\x7e]/g, (part) =>
    part.length > 1 || part === '\n' ? part : escapeControls(part),
  );
}

/** Makes the function that gives an entry's output, which is empty if the entry is filtered out. */
function formatterOf(args: Arguments, pairs: readonly string[]): (entry: Entry) => string {
  const isSelected = selectionOf(args, pairs);
  const hidden = new Set(args.all('hide').flatMap((names) => names.split(',').map((name) => name.trim())));
  const isVisible = ([key]: readonly [string, unknown]): boolean => !hidden.has(key);
  const columns = terminalWidth();
  const printer = new PrettyPrinter({
    theme: showsColour(1) ? colourTheme() : PLAIN,
    formatTime: timeFormat(),
    loggerWidth: args.has('full') ? 0 : PRETTY_DEFAULTS.loggerWidth,
    foldFrames: !args.has('full'),
    directory: process.cwd(),
    width: () => columns() ?? PRETTY_DEFAULTS.width,
  });
  const asJson = args.has('json');
  const showsOtherLines = !asJson && !args.has('records-only');
  return ({ text, record }) => {
    if (!record) return showsOtherLines ? passedThrough(text) : '';
    if (!isSelected(record)) return '';
    if (asJson) return `${compactText(record.source)}\n`;
    const { fields, context } = record;
    return printer.print({ ...record, fields: fields.filter(isVisible), context: context.filter(isVisible) });
  };
}

/** Writes to standard output, and waits until that is done. The process ends if the reader has left. */
function write(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error) => {
      if (!error) resolve();
      else if (errorCode(error) === 'EPIPE') process.exit();
      else reject(error);
    });
  });
}

/** Whether `--follow` waits for more of a path. An archive is complete, and a pipe is read until it closes. */
function canGrow(path: string): boolean {
  if (path === STANDARD_INPUT || /\.(gz|zip)$/i.test(path)) return false;
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
}

/** Runs `logwright view`. With `--follow` it runs until it is interrupted. */
export async function runView(args: Arguments): Promise<ExitCode> {
  const exists = (path: string): boolean => statSync(path, { throwIfNoEntry: false }) !== undefined;
  const pairs = args.operands.filter((operand) => /^[^=]+=/.test(operand) && !exists(operand));
  const conditions = [...args.all('where'), ...pairs];
  const format = formatterOf(args, conditions);
  const missingKeys = new MissingKeys(conditions);
  const paths = [...new Set(args.operands.filter((operand) => !pairs.includes(operand)))];
  if (paths.length === 0 && isTerminal(0))
    throw new UsageError('view needs a file, or a pipe: node app.js | logwright view');
  if (paths.length === 0) paths.push(STANDARD_INPUT);

  // An input that fails is reported and left out, and the others go on.
  const failed = new Set<string>();
  async function* reported(path: string, batches: Batches): Batches {
    try {
      yield* batches;
    } catch (error) {
      const reason = REASONS[errorCode(error) ?? ''] ?? describeFailure(error);
      complain([printable(`logwright: cannot read ${path}: ${reason}`)]);
      failed.add(path);
      await followed.get(path)?.close();
    }
  }
  const whole = (path: string): Batches =>
    entriesOf(path === STANDARD_INPUT ? process.stdin : createReadStream(path));
  const show = async (inputs: readonly Input[]): Promise<void> => {
    let hasRecords = false;
    for await (const entries of mergedByTime(inputs)) {
      for (const { record } of entries) {
        if (record) missingKeys.see(record);
        hasRecords ||= record !== undefined;
      }
      const text = entries.map(format).join('');
      if (text !== '') await write(text);
    }
    for (const message of hasRecords ? missingKeys.report() : [])
      complain([printable(`logwright: ${message}`)]);
  };

  const followed = new Map(
    paths.filter((path) => args.has('follow') && canGrow(path)).map((path) => [path, new FollowedFile(path)]),
  );
  if (followed.size > 0 && paths.includes(STANDARD_INPUT))
    throw new UsageError('--follow takes files or standard input, not both');
  for (const path of followed.keys())
    if (!exists(path)) complain([printable(`Waiting for ${path} to appear.`)]);
  await show(
    paths.map((path) => ({ path, batches: reported(path, followed.get(path)?.poll() ?? whole(path)) })),
  );
  for (;;) {
    const live = [...followed].filter(([path]) => !failed.has(path));
    if (live.length === 0) return failed.size > 0 ? EXIT.failed : EXIT.ok;
    await sleep(POLL_INTERVAL_MS);
    await show(live.map(([path, file]) => ({ path, batches: reported(path, file.poll()) })));
  }
}
