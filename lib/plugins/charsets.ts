import type { Charset } from '../core/components';

/** @internal iconv-lite, loaded only when something is not UTF-8. */
export function loadIconv(): typeof import('iconv-lite') {
  return require('iconv-lite') as typeof import('iconv-lite');
}

/** Whether a name means UTF-8. */
export function isUtf8Name(name: string): boolean {
  return /^utf[-_]?8$/i.test(name);
}

/**
 * The character set of a Java or IANA name, or undefined for UTF-8. A character that it cannot represent is
 * written as `?`.
 */
export function parseCharset(name: string): Charset | undefined {
  if (isUtf8Name(name)) return undefined;
  const iconv = loadIconv();
  // Java's UTF-16 is big-endian. No byte-order mark is written, as each record would get one.
  const encoding = name.replace(/^utf-?(16|32)$/i, 'utf-$1be').replace(/^iso8859_/i, 'iso-8859-');
  if (!iconv.encodingExists(encoding) || /^(base64|hex)$/i.test(encoding)) {
    throw new Error(`"${name}" is not a character set; use one like UTF-8, ISO-8859-1 or GBK`);
  }
  const holdsAll = /utf|gb18030/i.test(encoding);
  return {
    name,
    encode: (text) => iconv.encode(holdsAll ? text : text.replace(/[\u{10000}-\u{10ffff}]/gu, '?'), encoding),
  };
}
