// One run of a project's own linter, in a form that is the same for ESLint and oxlint.
import path from 'node:path';
import type { ESLint } from 'eslint';
import { recordsIn } from '../../modules/records.js';
import { EXACT_COUNTS_VARIABLE, SHOW_RECORDED_VARIABLE, STAND_IN_MESSAGE } from '../../package-info.js';
import { append } from '../../syntax/outline.js';
import { argumentsOf, isOwnRule, suppressionsFileOf, type Gate } from './gate.js';
import { runInstalled } from './installed.js';
import { jsonPrintedBy } from './processes.js';

export interface Report {
  file: string;
  rule: string;
  /** A `recorded` report is in the suppressions file. Only a `new` one fails the gate. */
  state: 'recorded' | 'new' | 'warning';
}

/** Files are named by their absolute paths. */
export interface Lint {
  files: Set<string>;
  /** The files that the linter could not parse, each with its message. */
  unparsed: Map<string, string>;
  reports: Report[];
  /** Whether more reports are recorded than are left. */
  hasMended: boolean;
}

/** Without `--cache`, ESLint deletes the cache file. So it is told of another than the project's `.eslintcache`. */
export const SPARE_CACHE = ['--cache-location', 'node_modules/.cache/lint-pom'];

async function lintWithESLint(root: string, gate: Gate, flags: string[]): Promise<Lint> {
  const args = [...flags, ...SPARE_CACHE, '--format', 'json', '--no-error-on-unmatched-pattern', '--no-warn-ignored'];
  const outcome = await runInstalled(root, 'eslint', [...args, ...argumentsOf(gate), ...(gate.paths[0] ? [] : ['.'])]);
  const lint: Lint = { files: new Set(), unparsed: new Map(), reports: [], hasMended: false };
  for (const { filePath, messages, suppressedMessages } of jsonPrintedBy<ESLint.LintResult[]>('ESLint', outcome)) {
    lint.files.add(filePath);
    for (const { ruleId, fatal, severity, line, message } of messages) {
      if (fatal) lint.unparsed.set(filePath, `${message.split('\n')[0]}${line ? ` (line ${line})` : ''}`);
      else lint.reports.push({ file: filePath, rule: ruleId ?? '', state: severity === 2 ? 'new' : 'warning' });
    }
    for (const { ruleId, suppressions } of suppressedMessages) {
      if (suppressions.some(({ kind }) => kind === 'file'))
        lint.reports.push({ file: filePath, rule: ruleId ?? '', state: 'recorded' });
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

/** oxlint prints no recorded report unless the plugin makes it. Its file of records then says which those are. */
async function lintWithOxlint(root: string, gate: Gate, flags: string[]): Promise<Lint> {
  const args = ['--no-error-on-unmatched-pattern', ...argumentsOf(gate)];
  const variables = { [SHOW_RECORDED_VARIABLE]: '1', [EXACT_COUNTS_VARIABLE]: '' };
  const outcome = await runInstalled(root, 'oxlint', [...flags, '--format', 'json', ...args], variables);
  const { diagnostics } = jsonPrintedBy<{ diagnostics: Diagnostic[] }>('oxlint', outcome);
  const listing = await runInstalled(root, 'oxlint', ['--debug', 'files', ...args]);
  const files = new Set(listing.stdout.match(/[^\r\n]+/g)?.map((name) => path.resolve(root, name)));
  const hasMended = diagnostics.some(({ help }) => help?.includes('--prune-suppressions'));
  const lint: Lint = { files, unparsed: new Map(), reports: [], hasMended };
  const errors = new Map<string, Report[]>();
  for (const { message, filename, severity, code } of diagnostics) {
    if (!filename || message === STAND_IN_MESSAGE) continue;
    const file = path.resolve(root, filename);
    const rule = code?.startsWith('TS(') ? undefined : code?.replace(/\((.*)\)/, '/$1');
    if (rule) {
      const report: Report = { file, rule, state: severity === 'error' ? 'new' : 'warning' };
      lint.reports.push(report);
      if (report.state === 'new') append(errors, `${file} ${rule}`, report);
    } else if (severity === 'error') lint.unparsed.set(file, message);
  }
  for (const [name, counts] of recordsIn(path.resolve(root, suppressionsFileOf(gate)))) {
    const file = path.resolve(root, name);
    if (!files.has(file) || lint.unparsed.has(file)) continue;
    for (const [rule, count] of [...counts].filter(([each]) => isOwnRule(each))) {
      const found = errors.get(`${file} ${rule}`) ?? [];
      if (found.length <= count) for (const report of found) report.state = 'recorded';
      lint.hasMended ||= found.length < count;
    }
  }
  return lint;
}

export function lintProject(root: string, gate: Gate, flags: string[] = []): Promise<Lint> {
  return (gate.host === 'eslint' ? lintWithESLint : lintWithOxlint)(root, gate, flags);
}
