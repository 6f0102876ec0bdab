import { NAMESPACE, VERSION } from '../package-info.js';
import { UsageError, type Command, type ExitCode } from './command.js';
import { ProgramError } from './project/processes.js';

type Commands = Record<string, Command>;

const isHelp = (argument: string): boolean => argument === '--help' || argument === '-h';

function overviewOf(commands: Commands): string {
  return [
    `Usage: ${NAMESPACE} <command> [options]`,
    '',
    ...Object.entries(commands).map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`),
    '',
    `"${NAMESPACE} <command> --help" lists a command's options, and "${NAMESPACE} --version" prints the version.`,
    'Exit codes: 0 done, 1 found a problem, 2 called wrongly (nothing is written).',
  ].join('\n');
}

function print(text: string): ExitCode {
  console.log(text.trimEnd());
  return 0;
}

function refuse(text: string): ExitCode {
  console.error(text);
  return 2;
}

/** The system's refusal, such as a folder that cannot be written. Its message names the file, and a stack adds nothing. */
function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

/** Runs the command that the arguments name. */
export async function dispatch(commands: Commands, [name, ...args]: string[], cwd: string): Promise<ExitCode> {
  if (name === undefined) return refuse(overviewOf(commands));
  if (isHelp(name) || name === 'help') return print(overviewOf(commands));
  if (name === '--version' || name === '-v') return print(VERSION);

  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (!command) return refuse(`There is no command "${name}".\n\n${overviewOf(commands)}`);
  if (args.some(isHelp)) return print(command.usage);
  try {
    return await command.run(args, cwd);
  } catch (error) {
    if (error instanceof UsageError) return refuse(`${NAMESPACE} ${name}: ${error.message}`);
    if (!isSystemError(error) && !(error instanceof ProgramError)) throw error;
    console.error(`${NAMESPACE} ${name}: ${error.message}`);
    return 1;
  }
}
