import { EOL } from 'node:os';
import { errorMessage, readError, splitStack } from '../../../message/errors';
import { type Frame, parseFrame } from '../../../message/frames';
import { stackTraceText } from '../../../message/stack-trace';
import type { Converter } from '../../../plugins/plugin';
import type { PatternCall } from '../compiler';
import { defineConverter } from '../define-converter';
import { constant, spaced } from '../../line/segments';
import { namedStyles, paint, type Paint } from '../styles';

function ofTopFrame(show: (frame: Frame) => string): (error: Error) => string {
  return (error) => {
    const [top] = splitStack(readError(error)).frames;
    return top === undefined ? '' : show(parseFrame(top));
  };
}

const PARTS = new Map<string, (error: Error) => string>([
  ['short.message', errorMessage],
  ['short.localizedmessage', errorMessage],
  ['short.classname', ofTopFrame((frame) => frame.className)],
  ['short.methodname', ofTopFrame((frame) => frame.methodName)],
  ['short.filename', ofTopFrame((frame) => frame.fileName)],
  ['short.linenumber', ofTopFrame((frame) => String(frame.line))],
]);

interface TraceOptions {
  lines: number;
  filters: string[];
  separator?: string;
  suffix?: string;
  ansi?: string;
}

function readOptions(options: readonly string[]): TraceOptions {
  const read: TraceOptions = { lines: Infinity, filters: [] };
  const split = (option: string): string[] => option.split(/,\s*(?=(?:filters|separator|suffix|ansi)\()/);
  for (const option of options.flatMap(split).map((each) => each.trim())) {
    const [, name, value = ''] = /^(filters|separator|suffix|ansi)(?:\(([^]*)\))?$/i.exec(option) ?? [];
    if (name?.toLowerCase() === 'filters')
      read.filters = value
        .split(',')
        .map((each) => each.trim())
        .filter(Boolean);
    else if (name) read[name.toLowerCase() as 'separator' | 'suffix' | 'ansi'] = value;
    else if (/^(none|short|\d+)$/i.test(option)) read.lines = /^s/i.test(option) ? 2 : Number(option) || 0;
    else if (!/^(full|)$/i.test(option))
      throw new Error(
        `"${option}" is not an option of %ex; use none, short, full, a number, filters(…), separator(…) or suffix(…)`,
      );
  }
  return read;
}

/** Replaces each run of frames that mention a package or path with a count. */
function suppress(frames: string[], filters: readonly string[]): string[] {
  const kept: string[] = [];
  let hidden = 0;
  for (const frame of [...frames, undefined]) {
    if (frame !== undefined && filters.some((filter) => frame.includes(filter))) hidden++;
    else {
      if (hidden > 0) kept.push(hidden === 1 ? '    ...' : `    ... suppressed ${hidden} lines`);
      if (frame !== undefined) kept.push(frame);
      hidden = 0;
    }
  }
  return kept;
}

/** Colours a line of a trace, by those of Log4j's style keys that a V8 stack has a counterpart for. */
function traceColours(option: string): Paint {
  const styles = namedStyles(option);
  const [label, name, message, at] = [
    ['CauseLabel', 'bold'],
    ['Name', 'red,bold'],
    ['Message', 'red'],
    ['At', 'dim'],
  ].map(([key, usual]) => paint(styles.get(key as string) ?? (usual as string))) as [
    Paint,
    Paint,
    Paint,
    Paint,
  ];
  return (line) => {
    if (/^\s/.test(line)) return at(line);
    const [, lead = '', type = '', rest = ''] = /^((?:Caused|Wrapped) by: )?([^:]*)([^]*)$/.exec(line) ?? [];
    return label(lead) + name(type) + message(rest);
  };
}

/** The event's error under Log4j's options. */
export function trace(call: PatternCall, rootFirst: boolean): Converter {
  call.shown.error = true;
  const part = PARTS.get(call.options[0]?.trim().toLowerCase() ?? '');
  const { lines, filters, separator = EOL, suffix, ansi } = readOptions(call.options.slice(part ? 1 : 0));
  if (lines === 0) return constant('');
  const ending = suffix === undefined ? undefined : call.pattern(suffix);
  const colours = ansi === undefined ? undefined : traceColours(ansi);
  const frames = filters.length > 0 ? (all: string[]): string[] => suppress(all, filters) : undefined;
  return spaced((event) => {
    const { error } = event;
    if (error === undefined) return '';
    const tail = ending?.(event).trim() ? ` ${ending(event)}` : '';
    if (part) return part(error) + tail;
    const shown = stackTraceText(error, { frames, rootFirst }).split(/\r?\n/).slice(0, lines);
    const text = shown.map((line) => (colours && call.ansi ? colours(line) : line) + tail).join(separator);
    // As in Log4j, only a whole trace with the usual separator ends its last line.
    return lines === Infinity && separator === EOL ? text + EOL : text;
  });
}

export const errorConverters = [
  defineConverter(
    ['ex', 'exception', 'throwable', 'xEx', 'xException', 'xThrowable'],
    'The error, with its properties, members and causes: %ex{short}, %ex{5}, %ex{filters(node:internal)}.',
    (call) => trace(call, false),
  ),
  defineConverter(
    ['rEx', 'rException', 'rThrowable'],
    'As %ex, but starting with the innermost cause.',
    (call) => trace(call, true),
  ),
];
