import spawn from 'cross-spawn';

export interface Outcome {
  /** Absent if the program did not start, or was killed. */
  status?: number;
  stdout: string;
  stderr: string;
}

/** Runs a program to its end. Its output is kept, or else shown as it comes. */
export function runProgram(
  cwd: string,
  command: string[],
  output: 'keep' | 'show' = 'keep',
  variables = {},
): Promise<Outcome> {
  const [program = '', ...args] = command;
  const stream = output === 'keep' ? 'pipe' : 'inherit';
  const child = spawn(program, args, { cwd, env: { ...process.env, ...variables }, stdio: ['ignore', stream, stream] });
  const outcome: Outcome = { stdout: '', stderr: '' };
  child.stdout?.setEncoding('utf8').on('data', (text: string) => (outcome.stdout += text));
  child.stderr?.setEncoding('utf8').on('data', (text: string) => (outcome.stderr += text));
  return new Promise((resolve) => {
    child.on('error', ({ message }) => resolve({ ...outcome, stderr: message }));
    child.on('close', (status) => resolve({ ...outcome, status: status ?? undefined }));
  });
}

/** Another program did not do its job. The message says which, and what it printed. */
export class ProgramError extends Error {}

/** What a failed program printed, without its stack trace. */
export function complaintOf({ stdout, stderr }: Outcome): string {
  const lines = `${stderr}\n${stdout}`.split(/\r?\n/).filter((line) => line.trim() && !/^\s+at |^Oops!/.test(line));
  return lines.slice(0, 12).join('\n');
}

/** The JSON that a program printed. Its configs and plugins may have printed lines of their own first. */
export function jsonPrintedBy<Shape>(name: string, outcome: Outcome): Shape {
  for (const { index } of outcome.stdout.matchAll(/^[[{]/gm)) {
    try {
      return JSON.parse(outcome.stdout.slice(index)) as Shape;
    } catch {
      // That line was not its start.
    }
  }
  throw new ProgramError(`${name} stopped:\n${complaintOf(outcome)}`);
}
