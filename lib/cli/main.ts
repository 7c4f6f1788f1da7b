#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
// The first copy of logwright in a process holds the shared state. Loading it here means that the plugins
// which a --require module registers are known to the command.
import '../runtime/api';
import { didYouMean } from '../plugins/suggest';
import { errorCode } from '../system/error-code';
import { describeFailure } from '../status/status-logger';
import { type Command, EXIT, type ExitCode, parseArguments, UsageError } from './command';
import { check } from './commands/check';
import { convert } from './commands/convert';
import { explain } from './commands/explain';
import { init } from './commands/init';
import { preview } from './commands/preview';
import { view } from './commands/view';
import { helpOf, overview } from './help';
import { complain, print, printable } from './terminal';

const COMMANDS: readonly Command[] = [init, check, explain, preview, convert, view];

function commandCalled(name: string): Command {
  const names = COMMANDS.map((each) => each.name);
  const command = COMMANDS[names.indexOf(name)];
  if (command) return command;
  throw new UsageError(`there is no command "${name}"${didYouMean(name, names, '; see logwright --help')}`);
}

function version(): string {
  const manifest = readFileSync(join(__dirname, '..', '..', 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

function show(lines: readonly string[]): ExitCode {
  print(lines);
  return EXIT.ok;
}

async function dispatch([name, ...rest]: readonly string[]): Promise<ExitCode> {
  if (name === undefined) {
    complain(overview(COMMANDS));
    return EXIT.usage;
  }
  if (name === '--version' || name === '-v') return show([version()]);
  if (['help', '--help', '-h'].includes(name))
    return show(rest[0] === undefined ? overview(COMMANDS) : helpOf(commandCalled(rest[0])));
  const command = commandCalled(name);
  const args = parseArguments(command, rest);
  return args.has('help') ? show(helpOf(command)) : command.run(args);
}

// A reader such as `head` may close the pipe early, which is not a failure.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

dispatch(process.argv.slice(2)).then(
  (code) => {
    process.exitCode = code;
  },
  (error: unknown) => {
    complain([`logwright: ${printable(describeFailure(error))}`]);
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
  },
);
