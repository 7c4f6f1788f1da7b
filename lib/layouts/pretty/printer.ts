/*
 * The form of a log record that is meant for a person at a terminal. PrettyLayout makes a PrettyRecord of an
 * event and `logwright view` makes one of a line of JSON, and both give it to the PrettyPrinter here.
 *
 * Only the first line of a record starts in the first column, and every logged text is escaped before it is
 * styled. So no logged text can pass for a record of its own, or send a command to the terminal.
 */
import { Level, standardLevel } from '../../core/level';
import type { Tree } from '../json/engine/tree';
import { escapeControls, safeLines } from './escape';
import { type StackOptions, StackPrinter } from './stack';
import { ValuePrinter } from './values';

/** Named values, each as parsed JSON. */
export type Members = readonly (readonly [key: string, value: Tree])[];

/** Everything that is shown of one event, as plain data. */
export interface PrettyRecord {
  /** Epoch milliseconds. */
  readonly time: number | undefined;
  readonly levelName: string;
  /** Chooses the colour. It is undefined if the name is not a level that this process knows. */
  readonly level: Level | undefined;
  readonly logger: string;
  readonly message: string;
  readonly fields: Members;
  /** The MDC, the NDC and the marker. */
  readonly context: Members;
  /** The stack trace of the event's error, with its causes. */
  readonly trace: string | undefined;
}

/** How records are shown. */
export interface PrettyOptions extends StackOptions {
  readonly formatTime: (time: number) => string;
  /** The width of the logger's column. With 0, names are whole and not aligned. */
  readonly loggerWidth: number;
  /** The columns that a line may take. It is asked for each record, since a terminal can be resized. */
  readonly width: () => number;
}

/** The settings that apply when the user gives none. */
export const PRETTY_DEFAULTS = { datePattern: 'HH:mm:ss.SSS', loggerWidth: 14, width: 120 } as const;

const LEVEL_WIDTH = 5;
/** With fewer columns than this beside the logger, what follows the first line starts further left. */
const MIN_MESSAGE_WIDTH = 60;
const MIN_INDENT = 2;

/** Shortens the leading parts of a dotted name to one letter each, until it fits. The last part stays whole. */
function abbreviated(name: string, width: number): string {
  if (width === 0 || name.length <= width) return name;
  const parts = name.split('.');
  let excess = name.length - width;
  for (let index = 0; index < parts.length - 1 && excess > 0; index++) {
    const [initial = ''] = parts[index] as string;
    excess -= (parts[index] as string).length - initial.length;
    parts[index] = initial;
  }
  return parts.join('.');
}

/** Turns records into text. */
export class PrettyPrinter {
  private readonly stacks: StackPrinter;
  private readonly values: ValuePrinter;

  constructor(private readonly options: PrettyOptions) {
    this.stacks = new StackPrinter(options);
    this.values = new ValuePrinter(options.theme, this.stacks);
  }

  /** One record, ending in a line break. */
  print(record: PrettyRecord): string {
    const { theme } = this.options;
    const width = this.options.width();
    const { heading, messageColumn, indent } = this.headingOf(record, width);
    const isSerious = record.level?.isAtLeast(Level.WARN) ?? false;
    const message = safeLines(record.message);
    const lines = message.map(
      (line, index) => (index === 0 ? heading : indent) + (isSerious ? theme.strong(line) : line),
    );

    // Small values follow the message and wrap at the width. Large ones come after them, indented.
    const blocks: string[] = [];
    const inner = `${indent}  `;
    let used = message.length === 1 ? messageColumn + (message[0] as string).length : Infinity;
    let gap = record.message === '' ? '' : '  ';
    for (const [members, style] of [
      [record.fields, theme.field],
      [record.context, theme.context],
    ] as const) {
      for (const [key, value] of members) {
        const pair = this.values.pair(key, value, style, width - inner.length);
        if (!pair) this.values.addBlock(key, value, style, inner, width, blocks);
        else {
          const fits = gap === '' || used + gap.length + pair.width <= width;
          lines.push(fits ? lines.pop() + gap + pair.text : inner + pair.text);
          used = (fits ? used + gap.length : inner.length) + pair.width;
          gap = ' ';
        }
      }
    }
    const trace = record.trace ? this.stacks.lines(record.trace).map((line) => inner + line) : [];
    return `${[...lines, ...blocks, ...trace].map((line) => line.trimEnd()).join('\n')}\n`;
  }

  /** The time, level and logger, the column after them, and the indent of the record's further lines. */
  private headingOf(
    { time, level, levelName, logger }: PrettyRecord,
    width: number,
  ): { heading: string; messageColumn: number; indent: string } {
    const { theme, formatTime, loggerWidth } = this.options;
    const clock = time === undefined ? '' : `${formatTime(time)} `;
    const label = escapeControls(levelName);
    const styled = (level && theme.levels[standardLevel(level).name]?.(label)) ?? label;
    const padding = ' '.repeat(Math.max(LEVEL_WIDTH - label.length, 0) + 1);
    const name = escapeControls(abbreviated(logger, loggerWidth));
    const gap = ' '.repeat(
      Math.max(loggerWidth - name.length, 0) + (name === '' && loggerWidth === 0 ? 0 : 1),
    );
    const aligned = clock.length + LEVEL_WIDTH + 1 + (loggerWidth === 0 ? 0 : loggerWidth + 1);
    return {
      heading: theme.quiet(clock) + styled + padding + theme.quiet(name) + gap,
      messageColumn: clock.length + label.length + padding.length + name.length + gap.length,
      indent: ' '.repeat(width - aligned >= MIN_MESSAGE_WIDTH ? aligned : MIN_INDENT),
    };
  }
}
