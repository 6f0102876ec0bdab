import fs from 'node:fs';
import path from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';

export class UsageError extends Error {}

type Options = NonNullable<ParseArgsConfig['options']>;
type Values<Given extends Options> = ReturnType<typeof parseArgs<{ options: Given }>>['values'];

export function wholeNumber(text: string, option: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new UsageError(`${option} takes a whole number above 0, not '${text}'.`);
  return Number(text);
}

function existingFolder(given: string): string {
  // npm runs a script from the package's folder, and says in INIT_CWD where the user stood.
  const folder = path.resolve(process.env.INIT_CWD ?? '.', given);
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${given} is not a folder.`);
  return fs.realpathSync.native(folder);
}

/** Runs a command that takes options and folders. A wrong call gets the reason and the usage, not a stack trace. */
export async function readCommandLine<Given extends Options>(
  usage: string,
  options: Given,
  run: (values: Values<Given>, folders: string[]) => void | Promise<void>,
): Promise<void> {
  if (process.argv.includes('--help')) return console.log(usage);
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    await run(values as Values<Given>, positionals.map(existingFolder));
  } catch (error) {
    const isWrongCall = error instanceof UsageError || /^ERR_PARSE_ARGS/.test((error as { code?: string }).code ?? '');
    if (!isWrongCall) throw error;
    console.error(`${(error as Error).message}\n\n${usage}`);
    process.exitCode = 2;
  }
}
