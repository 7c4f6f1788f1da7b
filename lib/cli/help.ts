import { type Command, optionsOf } from './command';

function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`);
}

/** The lines that `logwright --help` prints. */
export function overview(commands: readonly Command[]): string[] {
  return [
    'Usage: logwright COMMAND [OPTIONS]',
    '',
    ...columns(commands.map(({ name, operands, summary }) => [`${name} ${operands}`, summary])),
    '',
    'Without a FILE, view reads standard input, and the others find the configuration as a program would.',
    'Only init writes a file. logwright COMMAND --help lists the options, such as --profile.',
    'Exit codes: 0 success, 1 a fault in the configuration or a file, 2 a fault in the arguments.',
  ];
}

/** The lines that `logwright COMMAND --help` prints. */
export function helpOf(command: Command): string[] {
  const rows = Object.entries(optionsOf(command)).map(
    ([name, { short, value = '', help }]) =>
      [`${short ? `-${short},` : '   '} --${name} ${value}`, help] as const,
  );
  return [
    `Usage: logwright ${command.name} [OPTIONS] ${command.operands}`,
    '',
    command.summary,
    '',
    ...columns(rows),
  ];
}
