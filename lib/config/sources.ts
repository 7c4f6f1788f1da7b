import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, relative, resolve } from 'node:path';
import { errorCode } from '../system/error-code';
import { describeFailure } from '../status/status-logger';
import { expandHome } from '../system/home';
import { hiddenBy } from './discovery';
import { formatOf, parseConfiguration } from './formats/format';
import type { ConfigNode, Position } from './model';
import type { Problems } from './problems';
import { decode } from './xml/decode';
import { XML_LIMITS } from './xml/limits';
import { parseXml } from './xml/parse';

/**
 * The files that were read for Spring Boot's settings. They hold passwords, so no line of them is ever
 * quoted.
 */
const confidentialFiles = new Set<string>();

/** Suggests, in the name or the text of a file that cannot be read, that the file masks secrets. */
const MASKING_TEXT = /redact|mask|replace|rewrite|regexfilter/i;

/** Whether the lines of a file must not be shown. */
export function isConfidential(path: string): boolean {
  return confidentialFiles.has(path);
}

/**
 * Returns a text that changes whenever a file does, whether by a write, by a rename over it, or by a changed
 * link.
 */
export function fingerprint(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.dev} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'ENOENT';
  } catch (error) {
    return errorCode(error) ?? 'unreadable';
  }
}

/**
 * Returns the file that relative paths start from. A configuration from a URL counts as being in the working
 * directory.
 */
function baseFile({ file }: Position): string {
  return resolve(/^https?:\/\//.test(file) ? 'remote.xml' : file);
}

/**
 * Resolves a path against the folder of the file that names it. `file:` URLs and backslashes are understood.
 */
export function resolveFrom(at: Position, name: string): string {
  const path = name.replaceAll('\\', '/').replace(/^file:(\/\/(?=\/))?/i, '');
  return resolve(dirname(baseFile(at)), expandHome(path));
}

/**
 * The files of one configuration. It reads them within the limits, and remembers them so that they can be
 * watched.
 */
export class Sources {
  /** Each path that was read or looked for, with the fingerprint that it had just before. */
  readonly watched = new Map<string, string>();
  /** The root of each source and included file, as it was written. */
  readonly written: ConfigNode[] = [];
  private reads = 0;
  private bytes = 0;

  constructor(private readonly problems: Problems) {}

  /** Tells whether a path exists, and watches it, so that creating or deleting the file causes a reload. */
  exists(path: string): boolean {
    if (!this.watched.has(path)) this.watched.set(path, fingerprint(path));
    return /^\d/.test(this.watched.get(path) as string);
  }

  /** Reads a file's text in whatever encoding it has. Throws an Error that names the file. */
  readText(path: string): string {
    const { text, guessed } = decode(this.readBytes(path));
    const format = guessed ? formatOf(text, path) : undefined;
    // Latin-1 is the traditional encoding of a properties file, so it is no guess there.
    if (format === undefined || format === 'properties') return text;
    // The encoding of a comment does not matter. Comments are blanked, and not cut out, to keep the offsets.
    const comments = format === 'xml' ? /<!--[^]*?(-->|$)/g : /(^|\s)(#|\/\/).*/g;
    const doubtful = text.replace(comments, (comment) => comment.replace(/./g, ' ')).search(/[^\0-\x7f]/);
    if (doubtful >= 0) {
      const lines = text.slice(0, doubtful).split('\n');
      const at = { file: path, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
      const other = format === 'xml' ? ', or name its encoding: <?xml version="1.0" encoding="GBK"?>' : '';
      const message = `the file is not UTF-8, and is read as Windows-1252; save it as UTF-8${other}`;
      this.problems.warn(at, 'unknown-encoding', message);
    }
    return text;
  }

  /** The text of a file that may hold passwords. */
  readConfidential(path: string): string {
    confidentialFiles.add(path);
    return this.readText(path);
  }

  /** The elements of a configuration file in any format. If it cannot be read, that is reported. */
  readTree(path: string): ConfigNode | undefined {
    return this.read(path, { file: path, line: 1, column: 1 }, parseConfiguration);
  }

  /** An XML file's elements. If it cannot be read, that is reported at `from`, the place that names it. */
  readXml(path: string, from: Position = { file: path, line: 1, column: 1 }): ConfigNode | undefined {
    return this.read(path, from, parseXml);
  }

  private read(path: string, from: Position, parse: typeof parseXml): ConfigNode | undefined {
    let text: string;
    try {
      text = this.readText(path);
    } catch (error) {
      this.problems.error(from, 'unreadable-file', describeFailure(error), MASKING_TEXT.test(basename(path)));
      return undefined;
    }
    const [hidden] = text.trim() === '' ? hiddenBy(path) : [];
    if (hidden !== undefined) {
      const message = `the file is empty, and hides ${relative(dirname(path), hidden)}; delete it to use that one`;
      this.problems.error({ file: path, line: 1, column: 1 }, 'malformed-xml', message);
      return undefined;
    }
    const root = parse(text, path, this.problems);
    // No part of a malformed file runs, so any masking that it asks for is lost as well.
    if (!root && MASKING_TEXT.test(text)) this.problems.maskingErrors++;
    if (root) this.written.push(root);
    return root;
  }

  /**
   * The elements of an included file. `trail` is the chain of files that led here, the including one last.
   */
  readIncluded(path: string, from: Position, trail: readonly string[]): ConfigNode | undefined {
    if (trail.includes(path)) this.problems.error(from, 'include-cycle', `${path} includes itself`);
    else if (trail.length > XML_LIMITS.includeDepth)
      this.problems.error(from, 'limit', `includes are nested more than ${XML_LIMITS.includeDepth} deep`);
    else return this.readXml(path, from);
    return undefined;
  }

  /** Imports the module that an element names, and returns its exports. */
  loadModule(name: string, { at }: ConfigNode): unknown {
    return createRequire(baseFile(at))(name);
  }

  private readBytes(path: string): Buffer {
    if (++this.reads > XML_LIMITS.files)
      throw new Error(`the configuration reads more than ${XML_LIMITS.files} files`);
    this.exists(path);
    try {
      const stats = statSync(path);
      if (!stats.isFile()) throw new Error('it is not a file');
      this.bytes += stats.size;
      if (this.bytes > XML_LIMITS.size)
        throw new Error(`the configuration is over the limit of ${XML_LIMITS.size / 2 ** 20} MB`);
      return readFileSync(path);
    } catch (error) {
      throw new Error(
        `cannot read ${path}: ${errorCode(error) === 'ENOENT' ? 'there is no such file' : describeFailure(error)}`,
        { cause: error },
      );
    }
  }
}
