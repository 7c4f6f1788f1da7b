import { valueText } from '../../../message/text';
import { compileJavaRegex } from '../../../java/regex/compile';
import { didYouMean } from '../../../plugins/suggest';
import { JavaClass, METHODS, operand } from './methods';
import { type Expression, parseProgram, type Statement } from './parse';

/** The names that an expression about a subject `S` may use. */
export interface Vocabulary<S> {
  readonly variables: Readonly<Record<string, (subject: S) => unknown>>;
  /** Functions of texts, such as `property` or `System.getenv`. */
  readonly functions: Readonly<Record<string, (...args: string[]) => unknown>>;
}

/** One evaluation: the subject, and the local variables by their number. */
interface Run<S> {
  readonly subject: S;
  readonly locals: unknown[];
}

type Step<S> = (run: Run<S>) => unknown;
type Member = Expression & { type: 'member' };

const MAX_TEXT = 1024 * 1024;

function numeric(
  apply: (left: number, right: number) => unknown,
): (left: unknown, right: unknown) => unknown {
  return (left, right) => (typeof left === 'number' && typeof right === 'number' ? apply(left, right) : null);
}

const OPERATORS: Readonly<Record<string, (left: unknown, right: unknown) => unknown>> = {
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '+': (left, right) =>
    numeric((a, b) => a + b)(left, right) ?? (valueText(left) + valueText(right)).slice(0, MAX_TEXT),
  '<': numeric((a, b) => a < b),
  '<=': numeric((a, b) => a <= b),
  '>': numeric((a, b) => a > b),
  '>=': numeric((a, b) => a >= b),
  '-': numeric((a, b) => a - b),
  '*': numeric((a, b) => a * b),
  '/': numeric((a, b) => (Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(a / b) : a / b)),
  '%': numeric((a, b) => a % b),
};

const PURE_FUNCTIONS: Vocabulary<never>['functions'] = {
  'Boolean.parseBoolean': (text) => /^true$/i.test(text),
  'Boolean.valueOf': (text) => /^true$/i.test(text),
  'Integer.parseInt': Number,
  'Integer.valueOf': Number,
  'Long.parseLong': Number,
  'Double.parseDouble': Number,
  'String.valueOf': String,
  'MarkerFactory.getMarker': String,
};

/** Returns `a.b.c` for a chain of names, or undefined if there is a call before its end. */
function dottedName({ target, name }: Member): string | undefined {
  if (!target) return name;
  const start = target.type === 'member' && !target.args ? dottedName(target) : undefined;
  return start && `${start}.${name}`;
}

function regexOf([source]: readonly Expression[], whole: boolean): RegExp {
  if (source?.type !== 'literal') throw new Error('a regular expression must be written out, in quotes');
  return compileJavaRegex(String(source.value), { whole });
}

class Compiler<S> {
  private readonly locals: string[] = [];
  private readonly variables: Map<string, (subject: S) => unknown>;
  private readonly functions: Map<string, (...args: string[]) => unknown>;

  constructor({ variables, functions }: Vocabulary<S>) {
    this.variables = new Map(Object.entries(variables));
    this.functions = new Map(Object.entries({ ...PURE_FUNCTIONS, ...functions }));
  }

  /**
   * Compiles statements into a step that gives the returned value, or undefined if no `return` was reached.
   */
  block(statements: readonly Statement[]): Step<S> {
    const steps = statements.map((statement) => this.statement(statement));
    return (run) => {
      for (const step of steps) {
        const result = step(run);
        if (result !== undefined) return result;
      }
      return undefined;
    };
  }

  private statement(statement: Statement): Step<S> {
    if (statement.type === 'if') {
      const [test, yes, no] = [
        this.value(statement.test),
        this.block(statement.yes),
        this.block(statement.no),
      ];
      return (run) => (test(run) === true ? yes(run) : no(run));
    }
    const value = this.value(statement.value);
    if (statement.type === 'return') return value;
    if (!this.locals.includes(statement.name)) this.locals.push(statement.name);
    const slot = this.locals.indexOf(statement.name);
    return (run) => void (run.locals[slot] = value(run));
  }

  private value(node: Expression): Step<S> {
    switch (node.type) {
      case 'literal':
        return () => node.value;
      case 'member': {
        const read = this.named(node) ?? this.method(node);
        return (run) => read(run) ?? null;
      }
      case 'binary':
        return this.binary(node.operator, this.value(node.left), this.value(node.right));
      case 'choice': {
        const [test, yes, no] = [this.value(node.test), this.value(node.yes), this.value(node.no)];
        return (run) => (test(run) === true ? yes(run) : no(run));
      }
    }
    const inner = this.value(node.operand);
    if (node.type === 'instanceof') {
      const type = new JavaClass(node.className);
      return (run) => type.isInstance(inner(run));
    }
    return node.type === 'not' ? (run) => inner(run) !== true : this.binary('-', () => 0, inner);
  }

  private binary(operator: string, left: Step<S>, right: Step<S>): Step<S> {
    if (operator.startsWith('&')) return (run) => left(run) === true && right(run) === true;
    if (operator.startsWith('|')) return (run) => left(run) === true || right(run) === true;
    const apply = OPERATORS[operator] as (typeof OPERATORS)[string];
    return (run) => apply(operand(left(run)), operand(right(run)));
  }

  /** A variable, a function or a class, with or without its package. */
  private named(node: Member): Step<S> | undefined {
    const full = dottedName(node);
    if (full === undefined) return undefined;
    const name = full.replace(/^(?:[a-z]\w*\.){2,}(?=[A-Z])/, '');
    const slot = this.locals.indexOf(name);
    if (!node.args && slot >= 0) return (run) => run.locals[slot];
    if (!node.args && name.endsWith('.class')) return () => new JavaClass(name.slice(0, -'.class'.length));
    const variable = node.args ? undefined : this.variables.get(name);
    if (variable) return (run) => variable(run.subject);
    const call = node.args && this.functions.get(name);
    if (call) {
      const args = node.args?.map((arg) => this.value(arg)) ?? [];
      if (args.length < call.length) throw new Error(`${name}() needs ${call.length} argument(s)`);
      return (run) => call(...args.map((arg) => valueText(arg(run))));
    }
    const [first = ''] = full.split('.');
    const known = [...this.variables.keys(), ...this.functions.keys(), ...this.locals];
    if (
      node.target &&
      (known.includes(first) || known.some((each) => name.startsWith(`${each}.`)) || name.includes('.class.'))
    )
      return undefined;
    throw new Error(
      `the expression cannot use "${full}"${didYouMean(name, known, didYouMean(first, known))}`,
    );
  }

  private method({ target, name, args = [] }: Member): Step<S> {
    if (name === 'matches') {
      // One of Logback's matchers finds its expression anywhere in the argument; a string must match as a
      // whole.
      const finds =
        target?.type === 'member' && !target.target && target.name === 'matcher' ? target.args : undefined;
      const regex = regexOf(finds ?? args, !finds);
      const text = this.value((finds ? args[0] : target) ?? { type: 'literal', value: null });
      return (run) => {
        const value = text(run);
        return value !== null && regex.test(valueText(value));
      };
    }
    const owner = this.value(target as Expression);
    const method = METHODS.get(name);
    if (!method) throw new Error(`the expression cannot call "${name}"${didYouMean(name, METHODS.keys())}`);
    const values = args.map((arg) => this.value(arg));
    return (run) => {
      const value = owner(run);
      return value === null ? null : method(value, ...values.map((each) => each(run)));
    };
  }
}

/**
 * Compiles a Java condition into a test, by interpreting it: no code is generated, and only the vocabulary
 * and a fixed list of methods can be reached. A method of null gives null, which counts as false. Throws on
 * what it cannot read.
 */
export function compileExpression<S>(source: string, vocabulary: Vocabulary<S>): (subject: S) => boolean {
  const body = new Compiler(vocabulary).block(parseProgram(source));
  return (subject) => body({ subject, locals: [] }) === true;
}

/**
 * Provides `System.getProperty` and `System.getenv`, given a function that reads `sys:name` and `env:name`.
 */
export function systemFunctions(
  variable: (name: string) => string | undefined,
): Vocabulary<never>['functions'] {
  return {
    'System.getProperty': (name, ...fallback) => variable(`sys:${name}`) ?? fallback[0],
    'System.getenv': (name) => variable(`env:${name}`),
    'Boolean.getBoolean': (name) => /^true$/i.test(variable(`sys:${name}`) ?? ''),
  };
}
