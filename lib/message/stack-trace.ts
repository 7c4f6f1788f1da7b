import { type ErrorParts, isError, readError, splitStack, SUPPRESSED } from './errors';
import { CIRCULAR, head, LIMITS, restMark, TRUNCATED } from './limits';
import { pairText, valueText } from './text';

/** Ways to shorten or reorder a stack trace. */
export interface StackTraceOptions {
  /** Rewrites the frames of each error, given with their indentation. */
  readonly frames?: (frames: string[], error: Error) => string[];
  /** Starts with the innermost cause, followed by each error that wraps it. */
  readonly rootFirst?: boolean;
  /** The length that the trace is to fit. Properties and frames are cut first, and each error keeps its first line. */
  readonly maxLength?: number;
}

/** One error of a trace, read once so that it can be written at several lengths. A string is any other cause. */
type Entry =
  | string
  | {
      readonly parts: Pick<ErrorParts, 'type' | 'stack' | 'message'>;
      /** The `key=value` of each property. */
      readonly properties: readonly string[];
      readonly members: readonly Entry[];
      readonly memberCount: number;
      readonly cause: Entry | undefined;
    };

/** How much of each error is written. */
interface Detail {
  /** Characters of each property. */
  readonly property: number;
  readonly frames: number;
  /** Characters of the type and the message. */
  readonly heading: number;
}

const MAX_ERRORS = 200;
const WHOLE: Detail = { property: Infinity, frames: Infinity, heading: Infinity };
/** The steps by which a trace is shortened until it fits. After the last, the headings are halved again and again. */
const STEPS: readonly Detail[] = [
  { ...WHOLE, property: 2000 },
  { ...WHOLE, property: 200 },
  { ...WHOLE, property: 200, frames: 10 },
  { ...WHOLE, property: 0, frames: 3 },
];
const MIN_HEADING = 80;

function readTrace(outermost: Error, rewrite: StackTraceOptions['frames']): Entry {
  const ancestors: unknown[] = [];
  let room = MAX_ERRORS;

  function read(error: unknown): Entry {
    room--;
    if (!isError(error)) return valueText(error);
    if (ancestors.includes(error)) return CIRCULAR;
    if (ancestors.length >= LIMITS.depth) return TRUNCATED;
    let parts = readError(error);
    if (rewrite) {
      const { heading, frames } = splitStack(parts);
      parts = { ...parts, stack: [heading, ...rewrite(frames, error)].join('\n') };
    }
    ancestors.push(error);
    const members: Entry[] = [];
    while (members.length < parts.members.length && room > 0)
      members.push(read(parts.members[members.length]));
    const cause = parts.cause === undefined ? undefined : read(parts.cause);
    ancestors.pop();
    const properties = parts.properties
      ? Object.entries(parts.properties).map((pair) => pairText(...pair))
      : [];
    return { parts, properties, members, memberCount: parts.members.length, cause };
  }

  return read(outermost);
}

function cut(text: string, length: number): string {
  return text.length <= length ? text : head(text, length) + TRUNCATED;
}

function indent(text: string): string {
  return `    ${text.replaceAll('\n', '\n    ')}`;
}

function stackText(parts: Pick<ErrorParts, 'stack' | 'message'>, detail: Detail): string {
  if (detail.frames === Infinity) return parts.stack;
  const { heading, frames } = splitStack(parts);
  const rest = frames.length > detail.frames ? [`    ... ${frames.length - detail.frames} more`] : [];
  return [cut(heading, detail.heading), ...frames.slice(0, detail.frames), ...rest].join('\n');
}

function entryText(entry: Entry, detail: Detail, rootFirst: boolean): string {
  if (typeof entry === 'string') return cut(entry, detail.heading);
  const { parts, properties, members, memberCount, cause } = entry;
  let text = stackText(parts, detail);
  if (properties.length > 0) {
    const shown =
      detail.property === 0
        ? [restMark(properties.length)]
        : properties.map((pair) => cut(pair, detail.property));
    text += `\n    with ${shown.join(' ')}`;
  }
  members.forEach((member, index) => {
    const label =
      parts.type === SUPPRESSED
        ? index === 0
          ? 'Thrown'
          : 'Suppressed'
        : `Error ${index + 1} of ${memberCount}`;
    text += `\n${indent(`${label}: ${entryText(member, detail, rootFirst)}`)}`;
  });
  if (members.length < memberCount) text += `\n${indent(restMark(memberCount - members.length))}`;
  if (cause === undefined) return text;
  const causeText = entryText(cause, detail, rootFirst);
  return rootFirst ? `${causeText}\nWrapped by: ${text}` : `${text}\nCaused by: ${causeText}`;
}

/** Yields ever shorter forms of a trace, to be tried in turn until one fits. */
function* lessAndLess(maxLength: number): Generator<Detail> {
  yield* STEPS;
  for (let heading = maxLength; heading >= MIN_HEADING * 2; heading = Math.floor(heading / 2))
    yield { property: 0, frames: heading >= 1000 ? 3 : 0, heading };
  yield { property: 0, frames: 0, heading: MIN_HEADING };
}

/** An error as text: its stack, own properties, members and causes. There is no line break at the end. */
export function stackTraceText(error: Error, options: StackTraceOptions = {}): string {
  const { frames, rootFirst = false } = options;
  const maxLength = Math.min(options.maxLength ?? Infinity, LIMITS.string);
  const trace = readTrace(error, frames);
  let text = entryText(trace, WHOLE, rootFirst);
  if (text.length <= maxLength) return text;
  for (const detail of lessAndLess(maxLength)) {
    text = entryText(trace, detail, rootFirst);
    if (text.length <= maxLength) break;
  }
  return text;
}
