/**
 * A Java expression, as far as configurations use them. A name with no `target` is a variable or a function.
 */
export type Expression =
  | { readonly type: 'literal'; readonly value: string | number | boolean | null }
  | {
      readonly type: 'member';
      readonly target?: Expression;
      readonly name: string;
      readonly args?: readonly Expression[];
    }
  | { readonly type: 'not' | 'negative'; readonly operand: Expression }
  | {
      readonly type: 'binary';
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly type: 'instanceof'; readonly operand: Expression; readonly className: string }
  | { readonly type: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression };

/** A statement of an evaluator's body. */
export type Statement =
  | { readonly type: 'return'; readonly value: Expression }
  | { readonly type: 'assign'; readonly name: string; readonly value: Expression }
  | {
      readonly type: 'if';
      readonly test: Expression;
      readonly yes: readonly Statement[];
      readonly no: readonly Statement[];
    };

/** The limits of an expression, which also bound the depth of calls when it is evaluated. */
const LIMITS = { tokens: 2000, depth: 64 };

const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)|("(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\d+(?:\.\d+)?[LlDdFf]?|[A-Za-z_$][\w$]*|&&|\|\||[=!<>]=|[-+*/%!<>=?:.,;(){}&|])/y;
const NAME = /^[A-Za-z_$]/;
const PRECEDENCE = [
  ['||'],
  ['&&'],
  ['|'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>=', 'instanceof'],
  ['+', '-'],
  ['*', '/', '%'],
];
const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

function tokenize(source: string): string[] {
  const tokens: string[] = [];
  for (let at = 0; at < source.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(source);
    if (!match) throw new Error(`cannot read the expression from ${source.slice(at, at + 20)}`);
    if (match[1] !== undefined && tokens.push(match[1]) > LIMITS.tokens)
      throw new Error(`the expression is over the limit of ${LIMITS.tokens} words and signs`);
  }
  return tokens;
}

function unquoted(token: string): string {
  return token
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, code: string | undefined, char: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[char] ?? char),
    );
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly string[]) {}

  program(): Statement[] {
    const statements = this.statement();
    while (this.at < this.tokens.length) statements.push(...this.statement());
    return statements;
  }

  private peek(ahead = 0): string {
    return this.tokens[this.at + ahead] ?? '';
  }

  private accept(token: string): boolean {
    if (this.peek() !== token) return false;
    this.at++;
    return true;
  }

  private unexpected(wanted: string): Error {
    return new Error(`expected ${wanted} in the expression, but found ${this.peek() || 'its end'}`);
  }

  private expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(token);
  }

  private name(): string {
    if (!NAME.test(this.peek())) throw this.unexpected('a name or a value');
    return this.tokens[this.at++] as string;
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > LIMITS.depth)
      throw new Error(`the expression is nested more than ${LIMITS.depth} deep`);
    const result = read();
    this.depth--;
    return result;
  }

  /** Counts the tokens of the dotted name that starts `ahead` tokens from here. */
  private typeLength(ahead: number): number {
    if (!NAME.test(this.peek(ahead))) return 0;
    let length = 1;
    while (this.peek(ahead + length) === '.' && NAME.test(this.peek(ahead + length + 1))) length += 2;
    return length;
  }

  private statement(): Statement[] {
    if (this.accept('{')) {
      const block: Statement[] = [];
      while (!this.accept('}')) block.push(...this.nested(() => this.statement()));
      return block;
    }
    if (this.accept('if')) {
      this.expect('(');
      const test = this.expression();
      this.expect(')');
      const yes = this.nested(() => this.statement());
      return [{ type: 'if', test, yes, no: this.accept('else') ? this.nested(() => this.statement()) : [] }];
    }
    if (/^(for|while|do|try|switch|new|import|throw)$/.test(this.peek()))
      throw new Error(`"${this.peek()}" is not supported in an expression`);
    this.accept('final');
    const declared = this.typeLength(0);
    if (declared > 0 && NAME.test(this.peek(declared)) && this.peek(declared + 1) === '=')
      this.at += declared;
    const name = this.peek(1) === '=' ? this.name() : undefined;
    this.accept(name === undefined ? 'return' : '=');
    const value = this.expression();
    if (this.at < this.tokens.length) this.expect(';');
    return [name === undefined ? { type: 'return', value } : { type: 'assign', name, value }];
  }

  private expression(): Expression {
    return this.nested(() => {
      const test = this.binary(0);
      if (!this.accept('?')) return test;
      const yes = this.expression();
      this.expect(':');
      return { type: 'choice', test, yes, no: this.expression() };
    });
  }

  private binary(rank: number): Expression {
    const operators = PRECEDENCE[rank];
    if (!operators) return this.unary();
    let left = this.binary(rank + 1);
    for (let operator = this.peek(); operators.includes(operator); operator = this.peek()) {
      this.at++;
      if (operator === 'instanceof') {
        let className = this.name();
        while (this.accept('.')) className += `.${this.name()}`;
        left = { type: 'instanceof', operand: left, className };
      } else left = { type: 'binary', operator, left, right: this.binary(rank + 1) };
    }
    return left;
  }

  private unary(): Expression {
    if (this.accept('!')) return { type: 'not', operand: this.nested(() => this.unary()) };
    if (this.accept('-')) return { type: 'negative', operand: this.nested(() => this.unary()) };
    // A cast, as in `(String) mdc.get("user")`, changes no value.
    const type = this.peek() === '(' ? this.typeLength(1) : 0;
    if (type > 0 && this.peek(type + 1) === ')' && /^(?!instanceof$)[\w"(]/.test(this.peek(type + 2)))
      this.at += type + 2;
    let value = this.primary();
    while (this.accept('.')) value = this.member(value);
    return value;
  }

  private primary(): Expression {
    const token = this.peek();
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    const value = /^["']/.test(token)
      ? unquoted(token)
      : /^\d/.test(token)
        ? parseFloat(token)
        : WORDS.get(token);
    if (value === undefined) return this.member(undefined);
    this.at++;
    return { type: 'literal', value };
  }

  private member(target: Expression | undefined): Expression {
    const name = this.name();
    if (!this.accept('(')) return { type: 'member', target, name };
    const args: Expression[] = [];
    while (!this.accept(')')) {
      if (args.length > 0 && !this.accept(',')) throw this.unexpected(')');
      args.push(this.expression());
    }
    return { type: 'member', target, name, args };
  }
}

/** Reads one expression, or a body of `if`, `return` and local variables. Throws on anything else. */
export function parseProgram(source: string): Statement[] {
  return new Parser(tokenize(source)).program();
}
