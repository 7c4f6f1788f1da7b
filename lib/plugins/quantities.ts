const SIZE_UNITS = 'bkmgt';

/**
 * Reads `8192`, `10MB`, `10 mb`, `1G` or `1.5 GiB` as bytes. A kilobyte is 1,024 bytes, as in Log4j and
 * Logback.
 */
export function parseSize(text: string): number {
  const match = /^(\d+(?:\.\d+|,\d{1,2})?|\d{1,3}(?:[,_]\d{3})+)\s*(?:([kmgt])(?:i?bs?)?|b|bytes?)?$/i.exec(
    text,
  );
  if (!match) throw new Error(`"${text}" is not a size; write it like 8192, 64KB or 10 MB`);
  const number = Number((match[1] as string).replace(/[,_](?=\d{3})/g, '').replace(',', '.'));
  return Math.round(number * 1024 ** SIZE_UNITS.indexOf((match[2] ?? 'b').toLowerCase()));
}

const MILLISECONDS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };

/** A unit of time, in which a duration may be written as a bare number. */
export type TimeUnit = keyof typeof MILLISECONDS;

const UNIT_NAMES =
  /^(?:(ms|millis?|milliseconds?)|(s|secs?|seconds?)|(m|mins?|minutes?)|(h|hrs?|hours?)|(d|days?)|(w|weeks?))$/;

function unitOf(name: string): number {
  const index = UNIT_NAMES.exec(name)?.findIndex((group, at) => at > 0 && group !== undefined);
  return index === undefined ? NaN : (Object.values(MILLISECONDS)[index - 1] as number);
}

/** Reads `500ms`, `30 seconds`, `7d`, `1h30m`, or ISO 8601's `P30D` and `PT5M`, as milliseconds. */
export function parseDuration(text: string, bare: TimeUnit): number {
  const plain = text
    .toLowerCase()
    .replace(/^p(?=[\dt])/, '')
    .replace(/(?<=^|[dw])t(?=\d)/, '');
  const parts = [...plain.matchAll(/(\d+(?:\.\d+)?)\s*([a-z]*)\s*/gy)];
  const complete = parts.length > 0 && parts.map(([part]) => part).join('') === plain;
  // In ISO 8601 an M before the T is a month, which has no fixed length.
  const months = /^p[^t]*m/i.test(text);
  const only = parts.length === 1 ? bare : '';
  const total = parts.reduce((sum, [, number, unit]) => sum + Number(number) * unitOf(unit || only), 0);
  if (!complete || months || !Number.isFinite(total))
    throw new Error(`"${text}" is not a duration; write it like 500ms, 30s, 7d or P30D`);
  return Math.round(total);
}
