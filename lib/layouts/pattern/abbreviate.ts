/** Shortens a dotted name. */
export type Abbreviate = (name: string) => string;

const MAX_REMEMBERED = 20_000;

/** Caches the result for each name. The cache is emptied when it reaches its limit. */
export function remembering(abbreviate: Abbreviate): Abbreviate {
  const results = new Map<string, string>();
  return (name) => {
    let result = results.get(name);
    if (result === undefined) {
      if (results.size >= MAX_REMEMBERED) results.clear();
      results.set(name, (result = abbreviate(name)));
    }
    return result;
  };
}

function byCount(count: number, dropFirst: boolean): Abbreviate {
  return (name) => {
    const parts = name.split('.');
    if (!dropFirst) return parts.slice(-Math.max(count, 1)).join('.');
    return count < parts.length ? parts.slice(count).join('.') : name;
  };
}

/** `1.2.*`: the first part keeps one letter, the last two stay whole, and the others keep one. */
function keepingLast(count: number): Abbreviate {
  return (name) => {
    const parts = name.split('.').filter(Boolean);
    return parts.map((part, index) => (index < parts.length - count ? part.charAt(0) : part)).join('.');
  };
}

function byFragments(precision: string): Abbreviate {
  const fragments = precision
    .replace(/\.$/, '')
    .split('.')
    .map((fragment) => {
      const [, length = '', mark = ''] = /^(\*|\d?)(.?)/s.exec(fragment) ?? [];
      return { length: length === '*' ? Infinity : Number(length), mark };
    });
  return (name) =>
    name
      .split('.')
      .map((part, index, parts) => {
        const { length, mark } = fragments[
          Math.min(index, fragments.length - 1)
        ] as (typeof fragments)[number];
        return index < parts.length - 1 && part.length > length ? part.slice(0, length) + mark : part;
      })
      .join('.');
}

/**
 * Compiles the precision of Log4j's `%c{…}`: a count of parts such as `2` or `-1`, or a pattern such as `1.`.
 */
export function compilePrecision(option: string | undefined): Abbreviate {
  const precision = option?.trim() ?? '';
  if (precision === '') return (name) => name;
  const count = /^(-?)(\d+)$/.exec(precision);
  if (count) return remembering(byCount(Number(count[2]), count[1] === '-'));
  const dynamic = /^1\.([1-9]\d*)\*$/.exec(precision);
  return remembering(dynamic ? keepingLast(Number(dynamic[1])) : byFragments(precision));
}
