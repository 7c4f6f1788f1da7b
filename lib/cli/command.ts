import { parseArgs } from 'node:util';
import { didYouMean } from '../plugins/suggest';

/** The exit codes: success, an error in a configuration or a file, and an error in the arguments. */
export const EXIT = { ok: 0, failed: 1, usage: 2 } as const;

/** One of `EXIT`. */
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** An error in the arguments of a command, which ends it with exit code 2. */
export class UsageError extends Error {}

/** A command's options, by their long names. */
export type Options = Readonly<Record<string, Option>>;

interface Option {
  readonly help: string;
  /** The placeholder for its value in the help, such as `FILE`. An option without one is a switch. */
  readonly value?: string;
  readonly short?: string;
}

/** The parsed arguments of a command. */
export interface Arguments {
  readonly operands: readonly string[];
  has(option: string): boolean;
  /** All the values of an option, in order. Any option may be repeated. */
  all(option: string): string[];
}

/** One subcommand. Its help and the parsing of its arguments both come from this. */
export interface Command {
  readonly name: string;
  /** The operands as the help shows them, such as `[FILE…]`. */
  readonly operands: string;
  readonly summary: string;
  readonly options: Options;
  run(args: Arguments): ExitCode | Promise<ExitCode>;
}

/** A command's options, including `--help`. */
export function optionsOf(command: Command): Options {
  return { ...command.options, help: { short: 'h', help: 'Show this help.' } };
}

/** Reads a command's arguments. Throws `UsageError`. */
export function parseArguments(command: Command, args: string[]): Arguments {
  const declared = new Map(Object.entries(optionsOf(command)));
  const options = Object.fromEntries(
    Array.from(declared, ([name, { value, short }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), ...(short && { short }) },
    ]),
  );
  // The options are checked here, because the errors of Node's strict mode do not suggest a spelling.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const used = tokens.filter((token) => token.kind === 'option');
  for (const { name, rawName, value, inlineValue } of used) {
    const option = declared.get(name);
    if (!option) {
      const known = [...declared.keys()].map((each) => `--${each}`);
      const hint = didYouMean(rawName, known, `; see logwright ${command.name} --help`);
      throw new UsageError(`${command.name} has no option ${rawName}${hint}`);
    }
    if (option.value && (value === undefined || (!inlineValue && value.startsWith('--'))))
      throw new UsageError(`${rawName} needs a value: ${rawName} ${option.value}`);
    if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value`);
  }
  return {
    operands: positionals,
    has: (option) => used.some(({ name }) => name === option),
    all: (option) => used.flatMap(({ name, value }) => (name === option ? (value ?? []) : [])),
  };
}

/** Splits `KEY=VALUE` at its first equals sign. Throws `UsageError`, naming the option, if it has none. */
export function splitPair(option: string, pair: string): [key: string, value: string] {
  const equals = pair.indexOf('=');
  if (equals < 1) throw new UsageError(`--${option} takes KEY=VALUE, not "${pair}"`);
  return [pair.slice(0, equals), pair.slice(equals + 1)];
}

/** The values of an option that is written `KEY=VALUE`. */
export function pairsOf(args: Arguments, option: string): Record<string, string> {
  return Object.fromEntries(args.all(option).map((pair) => splitPair(option, pair)));
}
