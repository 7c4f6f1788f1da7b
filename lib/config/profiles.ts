const MAX_DEPTH = 32;

/**
 * Evaluates a Spring profile expression such as `dev`, `!prod` or `a & (b | c)`. A comma means "or". If no
 * profile is active, the profile `default` counts as active. Throws on a malformed expression.
 */
export function matchesProfiles(expression: string, profiles: readonly string[]): boolean {
  const active = profiles.length > 0 ? profiles : ['default'];
  // Spring reads && and || as the single signs.
  const tokens = (expression.replace(/([&|])\1/g, '$1').match(/[!&|(),]|[^!&|(),]+/g) ?? [])
    .map((token) => token.trim())
    .filter(Boolean);
  const malformed = (): Error =>
    new Error(`"${expression}" is not a profile expression; write it like prod, !dev or a & (b | c)`);
  let at = 0;

  function operand(depth: number): boolean {
    const token = tokens[at++];
    if (token === undefined || depth > MAX_DEPTH || /[&|),]/.test(token)) throw malformed();
    if (token === '!') return !operand(depth + 1);
    if (token !== '(') return active.includes(token);
    const value = any(depth + 1);
    if (tokens[at++] !== ')') throw malformed();
    return value;
  }

  function series(operators: string, next: () => boolean): boolean[] {
    const values = [next()];
    for (; at < tokens.length && operators.includes(tokens[at] as string); values.push(next())) at++;
    return values;
  }

  function any(depth: number): boolean {
    return series('|,', () => series('&', () => operand(depth)).every(Boolean)).some(Boolean);
  }

  const value = any(0);
  if (at < tokens.length) throw malformed();
  return value;
}
