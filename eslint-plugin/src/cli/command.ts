import { parseArgs, type ParseArgsConfig } from 'node:util';

/** Done, found a problem, or was called wrongly. */
export type ExitCode = 0 | 1 | 2;

export interface Command {
  /** One line for the list of commands. */
  summary: string;
  /** What `--help` prints. */
  usage: string;
  run(args: string[], cwd: string): Promise<ExitCode>;
}

/** A call that cannot be carried out as given. It ends the process with code 2, so throw it before writing anything. */
export class UsageError extends Error {}

export function readArguments<const Config extends ParseArgsConfig>(
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  try {
    return parseArgs(config);
  } catch (cause) {
    throw new UsageError((cause as Error).message, { cause });
  }
}
