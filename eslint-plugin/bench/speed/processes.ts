import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ESLINT = fileURLToPath(new URL('bin/eslint.js', import.meta.resolve('eslint/package.json')));
const here = (name: string): string => path.join(import.meta.dirname, name);

export interface Sample {
  seconds: number;
  megabytes: number;
  files: number;
  reports: number;
}

function outputOf<Output>(args: string[], cwd: string): Output {
  // The benchmark's own TypeScript loader must not slow its contestants down.
  const env = { ...process.env, NODE_OPTIONS: '' };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
  // ESLint exits with 1 when it has reports.
  if ((status !== 0 && status !== 1) || stdout === '') throw new Error(`ESLint failed in ${cwd}:\n${stderr}`);
  return JSON.parse(stdout) as Output;
}

export function lintInProcess(root: string, config: string, pattern: string): Sample {
  const args = [ESLINT, '--config', config, '--no-inline-config', '--format', here('totals-formatter.mjs'), pattern];
  const startedAt = performance.now();
  const totals = outputOf<Omit<Sample, 'seconds'>>(args, root);
  return { ...totals, seconds: (performance.now() - startedAt) / 1000 };
}

/** The milliseconds that one more lint of a file takes, as in an editor. */
export function relintInLiveProcess(root: string, config: string, file: string): number {
  return outputOf<number>([here('live-process.mjs'), config, file], root);
}
