import type { LogEvent } from '../../core/event';
import type { Converter } from '../../plugins/plugin';
import { mergeCacheable, cacheable, cacheKeyOf } from './cacheable';

/** The `-5.20` of `%-5.20c`. */
export interface Width {
  readonly min: number;
  readonly max: number;
  readonly padRight: boolean;
  readonly padWithZeros: boolean;
  /** Cut the end of a long value, not its start. */
  readonly keepStart: boolean;
}

/** A compiled part of a pattern: text that never changes, or a converter. */
export type Segment = string | Converter;

const constants = new WeakMap<Converter, string>();
const spacedOff = new WeakSet<Converter>();

/** A converter whose text is known at load, and so is merged with the literal text around it. */
export function constant(text: string): Converter {
  const converter = (): string => text;
  constants.set(converter, text);
  return converter;
}

/** Marks a converter whose text, if there is any, gets a space before it unless the line so far ends in one. */
export function spaced(converter: Converter): Converter {
  spacedOff.add(converter);
  return converter;
}

/** Whether a segment was marked by `spaced`. */
export function isSpaced(segment: Segment | undefined): boolean {
  return typeof segment === 'function' && spacedOff.has(segment);
}

function fit(text: string, { min, max, padRight, padWithZeros, keepStart }: Width): string {
  if (text.length > max) return keepStart ? text.slice(0, max) : text.slice(text.length - max);
  return padRight ? text.padEnd(min) : text.padStart(min, padWithZeros ? '0' : ' ');
}

/** Applies a format modifier. */
export function sized(converter: Converter, width: Width | undefined): Converter {
  if (width === undefined) return converter;
  const text = constants.get(converter);
  if (text !== undefined) return constant(fit(text, width));
  return cacheable((event) => fit(converter(event), width), cacheKeyOf(converter));
}

interface Step {
  readonly convert: Converter;
  readonly spaced: boolean;
  after: string;
}

/** One converter that writes all the segments in turn. */
export function joined(segments: readonly Segment[]): Converter {
  const steps: Step[] = [];
  let start = '';
  const pieces = segments.map((each) => (typeof each === 'string' ? each : (constants.get(each) ?? each)));
  for (const piece of mergeCacheable(pieces)) {
    const last = steps.at(-1);
    if (typeof piece !== 'string') steps.push({ convert: piece, spaced: spacedOff.has(piece), after: '' });
    else if (last) last.after += piece;
    else start += piece;
  }
  const [only] = steps;
  if (only === undefined) return constant(start);
  if (steps.length === 1 && !only.spaced && start + only.after === '') return only.convert;
  return (event: LogEvent) => {
    let line = start;
    for (let index = 0; index < steps.length; index++) {
      const { convert, spaced, after } = steps[index] as Step;
      const text = convert(event);
      if (text !== '') line += spaced && /\S/.test(line.slice(-1)) ? ` ${text}` : text;
      if (after.length > 0) line += after;
    }
    return line;
  };
}
