import { Level } from '../../core/level';
import type { AttributeSpec } from '../../plugins/attributes';

/** The notice at the top of each generated file. */
export const NOTICE = 'Generated from the source by "npm run generate". Do not edit.';

const SIZES = { GB: 2 ** 30, MB: 2 ** 20, KB: 2 ** 10 };
const DURATIONS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const UNIT_NAMES = { ms: 'milliseconds', s: 'seconds', m: 'minutes', h: 'hours', d: 'days', w: 'weeks' };

function inUnits(value: number, units: Record<string, number>): string {
  const [name, size] = Object.entries(units).find(([, each]) => value > 0 && value % each === 0) ?? ['', 1];
  return `${value / size}${name}`;
}

/** An attribute's default as one would write it. Undefined if it has none that can be written. */
export function defaultOf({ fallback, type }: AttributeSpec): string | undefined {
  if (typeof fallback === 'number') {
    if (!Number.isFinite(fallback)) return undefined;
    return inUnits(fallback, type === 'size' ? SIZES : type === 'duration' ? DURATIONS : {});
  }
  if (typeof fallback === 'boolean' || fallback instanceof Level) return String(fallback);
  const text =
    Array.isArray(fallback) && fallback.every((each) => typeof each === 'string')
      ? fallback.join()
      : fallback;
  if (typeof text !== 'string' || text === '') return undefined;
  return /^\s|\s$|[\0-\x1f]/.test(text) ? JSON.stringify(text) : text;
}

/** The unit of a duration that is written as a bare number. */
export function unitOf({ unit }: AttributeSpec): string | undefined {
  return unit && UNIT_NAMES[unit];
}

/** An attribute's help for an editor, with its unit and its default. */
export function helpOf(spec: AttributeSpec): string {
  if (spec.type === 'ignored') return `Has no effect. ${spec.help}`;
  const [unit, fallback] = [unitOf(spec), defaultOf(spec)];
  return [spec.help, unit && `A bare number is ${unit}.`, fallback && `Default: ${fallback}`]
    .filter(Boolean)
    .join(' ');
}
