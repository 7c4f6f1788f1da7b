import { buildError, causeChain, readError, splitStack } from '../../../message/errors';
import { parseFrame } from '../../../message/frames';
import { head } from '../../../message/limits';
import { stackTraceText } from '../../../message/stack-trace';

/** Ways to shorten a stack trace. */
export interface Shortening {
  readonly maxDepthPerThrowable?: number;
  readonly maxLength?: number;
  readonly shortenedClassNameLength?: number;
  readonly rootCauseFirst?: boolean;
  readonly inlineHash?: boolean;
  readonly excludes: readonly RegExp[];
  readonly truncateAfters?: readonly RegExp[];
  readonly lineSeparator?: string;
}

/** Frames that every run of a program has, and that differ between versions of Node. */
const NODE_FRAMES = [/\bnode:/];
const ALWAYS_SHOWN = 2;

/** Whether a frame matches as `Class.method`, or in its whole text, which holds the path. */
function matches(line: string, patterns: readonly RegExp[]): boolean {
  if (patterns.length === 0) return false;
  const { className, methodName } = parseFrame(line);
  return patterns.some((pattern) => pattern.test(`${className}.${methodName}`) || pattern.test(line));
}

/** 32-bit FNV-1a. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/**
 * A hash for an error and for each cause, of its class, frames and causes. Messages and folders do not count.
 */
export function stackHashes(error: Error, excludes: readonly RegExp[]): string[] {
  const hashes: string[] = [];
  for (const each of causeChain(error).reverse()) {
    const parts = readError(each);
    const frames = splitStack(parts)
      .frames.filter((line) => !matches(line, excludes.length > 0 ? excludes : NODE_FRAMES))
      .map(parseFrame)
      .map(({ className, methodName, fileName, line }) => `${className}.${methodName} ${fileName}:${line}`);
    hashes.unshift(hashOf([hashes[0], parts.type, ...frames].join('\n')));
  }
  return hashes;
}

/** A copy of an error and its causes, each of whose stacks starts with its hash. */
function withHashes(error: Error, excludes: readonly RegExp[]): Error {
  const hashes = stackHashes(error, excludes);
  const copy = causeChain(error).reduceRight<Error | undefined>((cause, each, index) => {
    const parts = readError(each);
    return buildError({ ...parts, stack: `<#${hashes[index]}> ${parts.stack}`, cause: cause ?? parts.cause });
  }, undefined);
  return copy ?? error;
}

/** Cuts the folders of a frame's path to a letter each, from the left, until the path fits. */
function abbreviated(line: string, length: number): string {
  return line.replace(
    /(?<=\(|at (?:async )?)(?:file:\/\/)?((?:[A-Z]:)?[\\/].*?)(?=:\d+:\d+\)?$)/,
    (_, path: string) => {
      let excess = path.length - length;
      return path.replace(/(?<=[\\/])[^\\/]+(?=[\\/])/g, (folder) => {
        if (excess <= 0) return folder;
        excess -= folder.length - 1;
        return folder.charAt(0);
      });
    },
  );
}

function shortenedFrames(frames: readonly string[], shortening: Shortening): string[] {
  const {
    maxDepthPerThrowable = Infinity,
    shortenedClassNameLength: length,
    excludes,
    truncateAfters = [],
  } = shortening;
  const excluded = frames.map((line, index) => index >= ALWAYS_SHOWN && matches(line, excludes));
  const lines: string[] = [];
  let index = 0;
  for (let shown = 0; index < frames.length && shown < maxDepthPerThrowable;) {
    let end = index;
    while (excluded[end]) end++;
    // A note about omitted frames would save nothing in place of a single frame, unless that frame is the
    // last.
    if (end - index > 1 || (end > index && end === frames.length)) {
      lines.push(`    ... ${end - index} frames excluded`);
      index = end;
      continue;
    }
    const line = frames[index++] as string;
    lines.push(length === undefined ? line : abbreviated(line, length));
    shown++;
    if (matches(line, truncateAfters)) break;
  }
  return index < frames.length ? [...lines, `    ... ${frames.length - index} frames truncated`] : lines;
}

/** Compiles the shortening of stack traces. */
export function compileShortening(shortening: Shortening): (error: Error) => string {
  const { maxLength = Infinity, rootCauseFirst, inlineHash, excludes, lineSeparator = '\n' } = shortening;
  const options = {
    rootFirst: rootCauseFirst,
    frames: (frames: string[]) => shortenedFrames(frames, shortening),
  };
  return (error) => {
    const trace = stackTraceText(inlineHash ? withHashes(error, excludes) : error, options);
    const text = trace.replaceAll('\n', () => lineSeparator);
    return text.length > maxLength ? `${head(text, Math.max(maxLength - 3, 0))}...` : text;
  };
}
