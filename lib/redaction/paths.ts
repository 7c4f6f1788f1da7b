import { bareName, NamePattern } from './names';

const ANY_STEPS = '**';

/** The steps of a path rule. */
export type PathRule = readonly (NamePattern | typeof ANY_STEPS)[];

/** A step in brackets, a bare one, or the dots and slashes between them. */
const PIECE =
  /\[(?:'([^']+)'|"([^"]+)"|(\d*|\*|[\p{L}_][\p{L}\d_-]*))\]|([^./[\]\s;|\\^()?+{}"'=]+)|\.\.?|\//uy;

/** Splits a key into its names. `db.password` and `user[password]` each have two. */
export function stepsOf(key: string): string[] {
  return key
    .split(/[./[\]]/)
    .filter(Boolean)
    .map(bareName);
}

/** Reads a dotted path, a JSONPath without filters or slices, or a JSON Pointer. Throws on anything else. */
export function parsePath(path: string): PathRule {
  const text = path.replace(/^\$(?=[.[]|$)/, '');
  const steps: string[] = [];
  for (let at = 0; at < text.length; at = PIECE.lastIndex) {
    PIECE.lastIndex = at;
    const match = PIECE.exec(text);
    if (!match)
      throw new Error(
        `"${path}" cannot be read from "${text.slice(at)}"; write paths like user.cards[*].number or user['first name'], with commas between them`,
      );
    const name = match[1] ?? match[2] ?? match[3] ?? match[4];
    if (match[0] === '..') steps.push(ANY_STEPS);
    else if (name === '') steps.push('*');
    else if (name !== undefined)
      steps.push(...stepsOf(path.startsWith('/') ? name.replaceAll('~1', '/').replaceAll('~0', '~') : name));
  }
  if (steps.length === 0) throw new Error(`"${path}" names nothing; write a path like user.cards[*].number`);
  return steps.map((step) => (step === ANY_STEPS ? step : new NamePattern(step)));
}

/**
 * Matches one step of a rule against a path, starting at the index `from`, and returns each index at which
 * the next step may start. Positions in lists may be skipped.
 */
function advance(step: NamePattern, path: readonly string[], from: number): number[] {
  const reached: number[] = [];
  for (let at = from; at < path.length; at++) {
    const name = path[at] as string;
    if (step.matches(name)) reached.push(at + 1);
    if (step.isNumber || !/^\d+$/.test(name)) break;
  }
  return reached;
}

/** Whether a rule matches the whole of a path, given as `stepsOf` its keys. */
export function matchesPath(rule: PathRule, path: readonly string[]): boolean {
  let reached = [0];
  for (const step of rule) {
    const [first] = reached;
    if (first === undefined) return false;
    if (step === ANY_STEPS)
      reached = Array.from({ length: path.length - first + 1 }, (_, index) => first + index);
    else reached = [...new Set(reached.flatMap((at) => advance(step, path, at)))];
  }
  return reached.includes(path.length);
}
