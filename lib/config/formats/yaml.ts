import { Composer, type CST, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser } from 'yaml';
import type { ParsedNode, YAMLMap } from 'yaml';
import type { Position } from '../model';
import { XML_LIMITS } from '../xml/limits';
import {
  checkLimits,
  type Data,
  FormatError,
  MAX_VALUES,
  type Member,
  normalised,
  refuseMarkdown,
} from './data';

/**
 * The parser's own messages quote the file, which may hold passwords, so its error codes are put into words
 * here.
 */
const REASONS: Readonly<Record<string, string>> = {
  BAD_DQ_ESCAPE: 'a backslash in double quotes starts an escape; double it, or use single quotes',
  BAD_INDENT: 'the indentation does not match the lines above, or a bracket is not closed',
  BLOCK_AS_IMPLICIT_KEY: 'a line is indented too far, or a value that holds ": " needs quotes',
  MISSING_CHAR: 'a colon, a space, a comma, or a closing quote or bracket is missing',
  MULTILINE_IMPLICIT_KEY: 'a key needs a colon and a space after it, on its own line',
  TAB_AS_INDENT: 'a tab cannot indent a line; use spaces',
  UNEXPECTED_TOKEN: 'this cannot follow what comes before it; a value that starts with [ or { needs quotes',
};

const NO_BREAK_SPACE = 'this line has a no-break space (U+00A0); replace it with an ordinary space';

/** A value may start with `%`, as a pattern does, or with `@`, as a placeholder of Maven's does. */
const TOLERATED = 'BAD_SCALAR_START';
/** A key and its value take up to this many lexical tokens, with their indentation and a comment. */
const TOKENS_PER_VALUE = 10;

class YamlReader {
  private readonly lines = new LineCounter();
  private readonly anchors = new Map<string, ParsedNode>();
  private count = 0;
  private characters = 0;

  constructor(private readonly file: string) {}

  documents(text: string): Data[] {
    const composer = new Composer({ schema: 'failsafe', uniqueKeys: false, logLevel: 'silent' });
    return Array.from(composer.compose(this.tokens(text), true), ({ errors, contents, range }) => {
      const error = errors.find(({ code }) => code !== TOLERATED);
      if (!error) return this.value(contents, 0, this.at(range[0]));
      const line = text
        .slice(text.lastIndexOf('\n', error.pos[0]) + 1)
        .split('\n', 1)
        .join();
      const reason =
        (line.includes('\xa0') ? NO_BREAK_SPACE : undefined) ??
        REASONS[error.code] ??
        error.code.toLowerCase().replaceAll('_', ' ');
      throw new FormatError(this.at(error.pos[0]), 'malformed-yaml', `the YAML is malformed: ${reason}`);
    });
  }

  private at(offset: number): Position {
    const { line, col } = this.lines.linePos(offset);
    return { file: this.file, line, column: col };
  }

  /**
   * Feeds the parser one token at a time, so that a huge or deep file is refused before its tree is built.
   */
  private *tokens(text: string): Generator<CST.Token> {
    const parser = new Parser(this.lines.addNewLine);
    this.lines.addNewLine(0);
    let count = 0;
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme);
      if (++count % 100 === 0 || count > MAX_VALUES * TOKENS_PER_VALUE)
        checkLimits(count / TOKENS_PER_VALUE, parser.stack.length - 3, this.at(parser.offset));
    }
    yield* parser.end();
  }

  /** An alias is expanded and counted at each use, so the limits also stop aliases that multiply or loop. */
  private value(node: ParsedNode | null, depth: number, outer: Position): Data {
    const at = node ? this.at(node.range[0]) : outer;
    checkLimits(++this.count, depth, at);
    if (isAlias(node)) {
      const target = this.anchors.get(node.source);
      if (target) return this.value(target, depth, at);
      const message = 'this alias has no anchor before it; a value that starts with * needs quotes';
      throw new FormatError(at, 'malformed-yaml', message);
    }
    if (node?.anchor) this.anchors.set(node.anchor, node);
    if (isMap(node)) return { kind: 'map', members: this.members(node, depth + 1, at), at };
    if (isSeq(node))
      return { kind: 'list', items: node.items.map((item) => this.value(item, depth + 1, at)), at };
    this.characters += node?.source.length ?? 0;
    if (this.characters > XML_LIMITS.size)
      throw new FormatError(at, 'limit', `aliases expand past the limit of ${XML_LIMITS.size} characters`);
    const plain = node?.type === 'PLAIN';
    const isNull = !node || (plain && /^(|~|null|Null|NULL)$/.test(node.source));
    return { kind: 'scalar', text: isNull ? undefined : node.source, at, plain };
  }

  /** The members of a map, after those that its merge key (`<<`) brings in and it does not override. */
  private members(map: YAMLMap.Parsed, depth: number, outer: Position): Member[] {
    const own: Member[] = [];
    const merged = new Map<string, Member>();
    for (const pair of map.items) {
      const at = pair.key ? this.at(pair.key.range[0]) : outer;
      // Spring Boot's files write [a.b] for a key that is to be taken as it is, and YAML reads that as a
      // list.
      const key = isSeq(pair.key) ? `[${pair.key.items.join()}]` : isScalar(pair.key) ? pair.key.source : '';
      const value = this.value(pair.value, depth, at);
      if (key !== '<<') own.push({ key, value, at });
      else
        for (const source of value.kind === 'list' ? value.items : [value])
          for (const member of source.kind === 'map' ? source.members : [])
            if (!merged.has(member.key)) merged.set(member.key, member);
    }
    for (const { key } of own) merged.delete(key);
    return [...merged.values(), ...own];
  }
}

/** Reads the documents of a YAML text, of which there is always at least one. Throws `FormatError`. */
export function parseYaml(text: string, file: string): Data[] {
  refuseMarkdown(text, file, 'malformed-yaml');
  return new YamlReader(file).documents(normalised(text));
}
