import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { ESLINT, OXLINT, PROGRAM } from '../programs.js';

const here = (name: string): string => path.join(import.meta.dirname, name);

export interface Sample {
  seconds: number;
  megabytes: number;
  files?: number;
  reports?: number;
}

export function timed(args: string[], cwd: string): Sample & { stdout: string } {
  // The benchmark's own TypeScript loader must not slow its contestants down.
  const env = { ...process.env, NODE_OPTIONS: '', NO_COLOR: '1' };
  const startedAt = performance.now();
  const { status, stdout, stderr, output } = spawnSync(
    process.execPath,
    ['--require', here('peak-memory.cjs'), ...args],
    {
      cwd,
      env,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      maxBuffer: Infinity,
    },
  );
  const seconds = (performance.now() - startedAt) / 1000;
  // A linter exits with 1 when it has reports.
  if ((status !== 0 && status !== 1) || stdout === '')
    throw new Error(`${args[0]} failed in ${cwd}:\n${stdout}${stderr}`);
  return { seconds, megabytes: Number(output[3]), stdout };
}

export function lintInProcess(root: string, config: string, pattern: string): Sample {
  const { stdout, ...sample } = timed(
    [ESLINT, '--config', config, '--no-inline-config', '--format', here('totals-formatter.mjs'), pattern],
    root,
  );
  return { ...sample, ...(JSON.parse(stdout) as Pick<Sample, 'files' | 'reports'>) };
}

export function oxlintInProcess(root: string, config: string, pattern: string): Sample {
  const { stdout, ...sample } = timed(
    [OXLINT, '--config', config, '--disable-nested-config', '--format=default', '--silent', pattern],
    root,
  );
  const [, warnings, errors, files] = /(\d+) warnings? and (\d+) errors?[^]*? on (\d+) files?/.exec(stdout) ?? [];
  if (!files) throw new Error(`oxlint gave no totals in ${root}:\n${stdout}`);
  return { ...sample, files: Number(files), reports: Number(warnings) + Number(errors) };
}

/** Without `--write`, it does all the work but the writing. */
export function migrateInProcess(root: string, pattern: string): Sample {
  const { seconds, megabytes } = timed([PROGRAM, 'migrate', pattern], root);
  return { seconds, megabytes };
}

/** The milliseconds that one more lint of a file takes, as in an editor. */
export function relintInLiveProcess(root: string, config: string, file: string): number {
  return Number(timed([here('live-process.mjs'), config, file], root).stdout);
}
