import type { LogEvent } from '../../../core/event';
import type { PluginContext } from '../../../plugins/context';
import { createLayout, toJson } from '../transport-api';

/** Labels or structured metadata, by name. */
export type Pairs = Map<string, string>;

/** Something in the configuration that gives an event labels or structured metadata. */
export interface PairSource {
  /** True if it gives every event the same pairs, and so cannot multiply the streams. */
  readonly isConstant: boolean;
  addTo(pairs: Pairs, event: LogEvent): void;
}

const MAX_NAME_LENGTH = 1024;

/** Turns any key into a name that Loki accepts. Names that start with two underscores are Loki's own. */
export function lokiName(key: string): string {
  const name = key.replace(/\W/g, '_').replace(/^_{2,}|^(?=\d)|^$/, '_');
  return name.slice(0, MAX_NAME_LENGTH);
}

/** Throws unless Loki accepts the name as it is. Returns the name. */
export function checkName(name: string): string {
  if (lokiName(name) === name) return name;
  throw new Error(`Loki takes only letters, digits and underscores in a name; write "${lokiName(name)}"`);
}

/** Loki takes only text as a value, and treats an empty one as absent. */
function addValue(pairs: Pairs, name: string, value: unknown): void {
  if (value === undefined || value === null || value === '') return;
  const json = typeof value === 'string' ? undefined : toJson(value);
  // A date, for one, is a string in JSON, and should not keep its quotes.
  pairs.set(name, json?.startsWith('"') ? (JSON.parse(json) as string) : (json ?? (value as string)));
}

/** A source of one pair, whose value is computed from the event. */
export function computed(name: string, valueOf: (event: LogEvent) => unknown): PairSource {
  return { isConstant: false, addTo: (pairs, event) => addValue(pairs, name, valueOf(event)) };
}

/** A source of one pair that never changes. */
export function constant(name: string, value: string): PairSource {
  return { ...computed(name, () => value), isConstant: true };
}

/** Compiles a conversion pattern to which neither the error nor the fields are added. */
export function compileValuePattern(
  pattern: string,
  context: PluginContext,
  grammar?: 'logback',
): (event: LogEvent) => string {
  const settings = { pattern, grammar, alwaysWriteExceptions: false, alwaysWriteFields: false };
  const layout = createLayout('PatternLayout', context, settings);
  return (event) => layout.format(event) as string;
}

/** A source of all the event's MDC values or fields whose keys pass a test. */
export function allOf(
  part: 'mdc' | 'fields',
  prefix = '',
  isWanted: (key: string) => boolean = () => true,
): PairSource {
  return {
    isConstant: false,
    addTo(pairs, event) {
      for (const [key, value] of Object.entries(part === 'mdc' ? event.mdc.values : event.allFields()))
        if (isWanted(key)) addValue(pairs, lokiName(prefix + key), value);
    },
  };
}

/** The pairs that some sources give an event. Where two give the same name, the later one wins. */
export function collect(sources: readonly PairSource[], event: LogEvent): Pairs {
  const pairs: Pairs = new Map();
  for (const source of sources) source.addTo(pairs, event);
  return pairs;
}
