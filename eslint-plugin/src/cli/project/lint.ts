// One run of a project's own linter, in a form that is the same for ESLint and oxlint.
import path from 'node:path';
import type { ESLint } from 'eslint';
import { BASELINE_VARIABLE, type Listed } from '../../gate/baseline/file.js';
import { EXACT_COUNTS_VARIABLE, SHOW_RECORDED_VARIABLE, STAND_IN_MESSAGE } from '../../gate/counting/records.js';
import { markCounted } from '../counting/counts.js';
import { argumentsOf, isOwnRule, type Gate } from './gate.js';
import { runInstalled } from './installed.js';
import { jsonPrintedBy } from './processes.js';

export interface Report {
  file: string;
  rule: string;
  /** A `recorded` report is in the baseline, or within a count. Only a `new` one fails the gate. */
  state: 'recorded' | 'new' | 'warning';
  /** For a fault that a rule of this plugin has found. */
  listed?: Listed;
}

/** Files are named by their absolute paths. */
export interface Lint {
  files: Set<string>;
  /** The files that the linter could not parse, each with its message. */
  unparsed: Map<string, string>;
  reports: Report[];
  /** Whether a suppressions file counts more reports than are left. */
  hasMended: boolean;
}

/** Without `--cache`, ESLint deletes the cache file. So it is told of another than the project's `.eslintcache`. */
export const SPARE_CACHE = ['--cache-location', 'node_modules/.cache/lint-pom'];

const LISTING = { [BASELINE_VARIABLE]: 'list' };

function reportOf(file: string, rule: string, message: string, state: Report['state']): Report {
  const listed = isOwnRule(rule) && message.startsWith('{') ? (JSON.parse(message) as Listed) : undefined;
  return { file, rule, state: listed?.recorded ? 'recorded' : state, listed };
}

async function lintWithESLint(root: string, gate: Gate): Promise<Lint> {
  const args = [...SPARE_CACHE, '--format', 'json', '--no-error-on-unmatched-pattern', '--no-warn-ignored'];
  const outcome = await runInstalled(
    root,
    'eslint',
    [...args, ...argumentsOf(gate), ...(gate.paths[0] ? [] : ['.'])],
    LISTING,
  );
  const lint: Lint = { files: new Set(), unparsed: new Map(), reports: [], hasMended: false };
  for (const { filePath, messages, suppressedMessages } of jsonPrintedBy<ESLint.LintResult[]>('ESLint', outcome)) {
    lint.files.add(filePath);
    for (const { ruleId, fatal, severity, line, message } of messages) {
      if (fatal) lint.unparsed.set(filePath, `${message.split('\n')[0]}${line ? ` (line ${line})` : ''}`);
      else lint.reports.push(reportOf(filePath, ruleId ?? '', message, severity === 2 ? 'new' : 'warning'));
    }
    for (const { ruleId, message, suppressions } of suppressedMessages) {
      if (suppressions.some(({ kind }) => kind === 'file'))
        lint.reports.push(reportOf(filePath, ruleId ?? '', message, 'recorded'));
    }
  }
  return { ...lint, hasMended: outcome.stderr.includes('--prune-suppressions') };
}

interface Diagnostic {
  message: string;
  filename: string;
  severity: string;
  /** `playwright-pom(no-waitForTimeout)`. A syntax error has none, or TypeScript's. */
  code?: string;
  help?: string;
}

async function lintWithOxlint(root: string, gate: Gate): Promise<Lint> {
  const args = ['--no-error-on-unmatched-pattern', ...argumentsOf(gate)];
  const variables = { ...LISTING, [SHOW_RECORDED_VARIABLE]: '1', [EXACT_COUNTS_VARIABLE]: '' };
  const outcome = await runInstalled(root, 'oxlint', ['--format', 'json', ...args], variables);
  const { diagnostics } = jsonPrintedBy<{ diagnostics: Diagnostic[] }>('oxlint', outcome);
  const listing = await runInstalled(root, 'oxlint', ['--debug', 'files', ...args]);
  const files = new Set(listing.stdout.match(/[^\r\n]+/g)?.map((name) => path.resolve(root, name)));
  const hasMended = diagnostics.some(({ help }) => help?.includes('--prune-suppressions'));
  const lint: Lint = { files, unparsed: new Map(), reports: [], hasMended };
  for (const { message, filename, severity, code } of diagnostics) {
    if (!filename || message === STAND_IN_MESSAGE) continue;
    const file = path.resolve(root, filename);
    const rule = code?.startsWith('TS(') ? undefined : code?.replace(/\((.*)\)/, '/$1');
    if (rule) lint.reports.push(reportOf(file, rule, message, severity === 'error' ? 'new' : 'warning'));
    else if (severity === 'error') lint.unparsed.set(file, message);
  }
  markCounted(root, gate, lint);
  return lint;
}

export function lintProject(root: string, gate: Gate): Promise<Lint> {
  return (gate.host === 'eslint' ? lintWithESLint : lintWithOxlint)(root, gate);
}
