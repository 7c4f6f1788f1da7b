import { resolve, sep } from 'node:path';
import {
  compileDateFormat,
  type DateFormat,
  type DateToken,
  namedDatePattern,
  tokenizeDatePattern,
} from '../../../java/dates/date-format';
import { LOCAL_ZONE, parseZone, type Zone } from '../../../java/dates/zone';
import type { PluginContext } from '../../../plugins/context';
import { Calendar, finestUnit } from './periods';

/** A `%d` or a `${date:…}`. */
export interface DatePiece {
  readonly format: DateFormat;
  /** Undefined for a count of seconds or milliseconds. */
  readonly tokens: readonly DateToken[] | undefined;
  readonly zone: Zone;
  /** True for a date that does not decide the length of a period. */
  readonly auxiliary: boolean;
}

/** A `%i`, or the `spare` number that keeps a pattern without one from naming two archives alike. */
export interface IndexPiece {
  readonly width: number;
  readonly spare: boolean;
}

/** A part of a file pattern. */
export type Piece = string | DatePiece | IndexPiece;

/** The endings that ask for compression. */
export type Compression = '.gz' | '.zip' | '.deflate';

/** A parsed `filePattern`. */
export interface FilePattern {
  /** The parts of an absolute path, without the ending of the compression. */
  readonly pieces: readonly Piece[];
  readonly compression: Compression | undefined;
  /** Whether it has a `%i`. */
  readonly indexed: boolean;
  /** The periods of its last `%d` that is not `aux`. */
  readonly calendar: Calendar | undefined;
  /** The same for any two patterns that name the same files. */
  readonly key: string;
}

const CONVERSION = /%%|%(\d*)i(?:ndex)?|%d(?:ate)?(?:\{([^}]*)\})?(?:\{([^}]*)\})?|\$\{date:([^}]*)\}|%/g;
const ENDING = /\.(gz|zip|deflate|bz2|xz|zst|pack200)$/;

function zoneNamed(text: string): Zone | undefined {
  try {
    return parseZone(text);
  } catch {
    return undefined;
  }
}

function datePiece(format: string, zone: Zone, auxiliary: boolean): DatePiece {
  const tokens = /^UNIX(_MILLIS)?$/.test(format) ? undefined : tokenizeDatePattern(namedDatePattern(format));
  return { format: compileDateFormat(format, zone), tokens, zone, auxiliary };
}

/**
 * Reads Log4j's `%d{format}{zone}` and Logback's `%d{format, aux, zone}`. A comma may also be part of the
 * format.
 */
function parseDate(options: string, zoneOption: string | undefined): DatePiece {
  const parts = options.split(',');
  let zone = zoneOption ? parseZone(zoneOption) : undefined;
  let auxiliary = false;
  for (; parts.length > 1; parts.pop()) {
    const last = (parts.at(-1) as string).trim().replace(/^(["'])(.*)\1$/, '$2');
    if (/^aux$/i.test(last)) auxiliary = true;
    else if (zone || !(zone = zoneNamed(last))) break;
  }
  const format = parts
    .join(',')
    .trim()
    .replace(/^"(.*)"$/, '$1');
  return datePiece(format || 'yyyy-MM-dd', zone ?? LOCAL_ZONE, auxiliary);
}

function parsePieces(text: string, context: PluginContext): Piece[] {
  const pieces: Piece[] = [];
  let literal = '';
  let copied = 0;
  const add = (piece?: Piece): void => {
    // A file name belongs to no event, so lookups that were deferred with $${…} are evaluated now.
    pieces.push(context.lookups(literal)(undefined), ...(piece ? [piece] : []));
    literal = '';
  };
  for (const match of text.matchAll(CONVERSION)) {
    const [whole, width, options, zone, lookup] = match;
    literal += text.slice(copied, match.index);
    copied = match.index + whole.length;
    if (width !== undefined) add({ width: Math.min(Number(width), 20), spare: false });
    else if (lookup !== undefined) add(datePiece(lookup || 'DEFAULT', LOCAL_ZONE, true));
    else if (whole.startsWith('%d')) add(parseDate(options ?? '', zone));
    else literal += '%';
    if (whole === '%')
      context.warn('a file pattern knows only %d and %i, so this % is part of the name; write it as %%', {
        attribute: 'filePattern',
      });
  }
  literal += text.slice(copied);
  add();
  return pieces;
}

/** Whether a piece is a date. */
export function isDate(piece: Piece): piece is DatePiece {
  return typeof piece === 'object' && 'format' in piece;
}

function calendarOf(pieces: readonly Piece[]): Calendar | undefined {
  const date = pieces.filter(isDate).findLast(({ auxiliary }) => !auxiliary);
  if (!date) return undefined;
  const letters = date.tokens?.flatMap((token) => {
    if (typeof token === 'string') return [];
    return token.letter === 'u' && token.count === 4 ? 'y' : token.letter;
  });
  const unit = finestUnit(letters ?? ['s']);
  return unit && new Calendar(unit, date.zone);
}

function compressionOf(ending: string | undefined, context: PluginContext): Compression | undefined {
  if (ending === undefined || ending === '.gz' || ending === '.zip' || ending === '.deflate') return ending;
  context.warn(
    `${ending} archives cannot be written, so they are written as .gz; end the pattern in .gz or .zip`,
    {
      attribute: 'filePattern',
    },
  );
  return '.gz';
}

/** Parses a pattern relative to the working directory. Throws on a bad date format or zone. */
export function parseFilePattern(text: string, context: PluginContext): FilePattern {
  const ending = ENDING.exec(text)?.[0];
  const stem = text.slice(0, text.length - (ending?.length ?? 0));
  if (stem === '' || stem.endsWith('/')) throw new Error(`"${text}" names a folder, not a file`);
  const pieces = parsePieces(stem, context);
  // The placeholder keeps a final slash or dot from being resolved away.
  pieces[0] = resolve(context.directory, `${pieces[0] as string}_`)
    .slice(0, -1)
    .replaceAll(sep, '/');
  const indexed = pieces.some((piece) => typeof piece === 'object' && !isDate(piece));
  if (!indexed) {
    // Before the extension, so that a glob such as app-*.log still finds the file.
    const tail = pieces.pop() as string;
    const cut = /(?<!\/)\.[A-Za-z]\w*$/.exec(tail)?.index ?? tail.length;
    pieces.push(tail.slice(0, cut), { width: 0, spare: true }, tail.slice(cut));
  }
  const compression = compressionOf(ending, context);
  return {
    pieces,
    compression,
    indexed,
    calendar: calendarOf(pieces),
    key: resolve(context.directory, stem),
  };
}

/** The path of an archive before it is compressed. */
export function formatPath(pieces: readonly Piece[], time: number, index: number): string {
  const texts = pieces.map((piece) => {
    if (typeof piece === 'string') return piece;
    if (isDate(piece)) return piece.format(time);
    if (piece.spare) return index > 0 ? `~${index}` : '';
    return String(index).padStart(piece.width, '0');
  });
  return resolve(texts.join(''));
}

/** The deepest folder that holds all of a pattern's files. */
export function rootOf({ pieces }: FilePattern): string {
  const start = pieces[0] as string;
  return resolve(start.slice(0, start.lastIndexOf('/') + 1));
}
