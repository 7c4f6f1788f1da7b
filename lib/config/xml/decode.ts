import { isUtf8 } from 'node:buffer';
import { isUtf8Name, loadIconv } from '../../plugins/charsets';

/** A file's text, and whether its encoding had to be guessed. */
export interface Decoded {
  readonly text: string;
  readonly guessed: boolean;
}

/** Detects UTF-16 and UTF-32 by a byte-order mark, or by the zero bytes around the first character. */
function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe|..00)0000/.test(start)) return 'utf-32le';
  if (/^0000(feff|00..)/.test(start)) return 'utf-32be';
  if (/^(fffe|..00)/.test(start)) return 'utf-16le';
  return /^(feff|00..)/.test(start) ? 'utf-16be' : undefined;
}

/**
 * Decodes a file in the encoding that it was saved in. A file that is not valid UTF-8, and has neither a
 * byte-order mark nor a declared encoding, is read as Windows-1252.
 */
export function decode(bytes: Buffer): Decoded {
  const wide = wideEncoding(bytes);
  if (wide) return { text: loadIconv().decode(bytes, wide), guessed: false };
  // Valid UTF-8 wins over the declaration, which editors leave unchanged when they convert a file. Text in a
  // legacy encoding is almost never valid UTF-8.
  if (isUtf8(bytes)) return { text: bytes.toString('utf8'), guessed: false };
  const declared = /^\s*<\?xml[^>]*\bencoding\s*=\s*["']\s*([\w.:-]+)/.exec(
    bytes.toString('latin1', 0, 1000),
  )?.[1];
  const iconv = loadIconv();
  const usable =
    declared !== undefined &&
    !isUtf8Name(declared) &&
    !/^utf/i.test(declared) &&
    iconv.encodingExists(declared);
  // A file labelled Latin-1 or ASCII was nearly always saved as Windows-1252, which browsers assume too.
  const encoding =
    usable && !/^(iso-?8859-1|latin-?1|(us-)?ascii)$/i.test(declared) ? declared : 'windows-1252';
  return { text: iconv.decode(bytes, encoding), guessed: !usable };
}
