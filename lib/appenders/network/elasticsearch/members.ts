/**
 * A top-level member of a document. Both parts are JSON as it was written, since parsing would round long
 * numbers.
 */
export type Member = [name: string, value: string];

/** Splits a JSON object into its members. */
export function membersOf(json: string): Member[] {
  const members: Member[] = [];
  let depth = 0;
  let start = 0;
  let colon = 0;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') {
      for (at++; at < json.length && json[at] !== '"'; at++) if (json[at] === '\\') at++;
    } else if (character === '{' || character === '[') {
      if (++depth === 1) start = at + 1;
    } else if (character === ':' && depth === 1) colon = at;
    else if (character === ',' ? depth === 1 : (character === '}' || character === ']') && --depth === 0) {
      if (colon > start) members.push([json.slice(start, colon).trim(), json.slice(colon + 1, at).trim()]);
      start = at + 1;
    }
  }
  return members;
}

/** Joins members into a JSON object. */
export function objectOf(members: readonly Member[]): string {
  return `{${members.map(([name, value]) => `${name}:${value}`).join()}}`;
}
