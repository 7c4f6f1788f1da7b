/** Edits needed to turn one text into the other, counting a swap of neighbours as one. */
function distance(a: string, b: string): number {
  let [older, previous] = [[] as number[], Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = (previous[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = swapped ? (older[j - 2] ?? Infinity) + 1 : Infinity;
      row[j] = Math.min(replace, swap, (previous[j] as number) + 1, (row[j - 1] as number) + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] as number;
}

/** Whether two names are the same, but for a small mistake. */
export function resembles(a: string, b: string): boolean {
  return Math.abs(a.length - b.length) <= 2 && distance(a.toLowerCase(), b.toLowerCase()) <= 2;
}

/** The candidate that a mistyped name most likely meant, if any is close. */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  const typed = name.toLowerCase();
  let best: string | undefined;
  let least = Math.min(3, Math.max(1, Math.round(typed.length / 3))) + 1;
  if (typed.length > 200) return undefined;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const extended =
      Math.min(typed.length, known.length) >= 4 && (known.startsWith(typed) || typed.startsWith(known));
    const edits = Math.abs(known.length - typed.length) < least ? distance(typed, known) : Infinity;
    const cost = extended ? Math.min(edits, 1.5 + Math.abs(known.length - typed.length) / 100) : edits;
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}

/** Returns `; did you mean "x"?` for the end of an error message, or `otherwise` if no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>, otherwise = ''): string {
  const meant = closest(name, candidates);
  return meant === undefined ? otherwise : `; did you mean "${meant}"?`;
}
