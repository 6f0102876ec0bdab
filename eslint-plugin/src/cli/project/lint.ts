// One run of a project's own linter, in a form that is the same for ESLint and oxlint.
import path from 'node:path';
import type { ESLint } from 'eslint';
import { recordsIn } from '../../modules/records.js';
import { EXACT_COUNTS_VARIABLE } from '../../package-info.js';
import { argumentsOf, suppressionsFileOf, type Gate } from './gate.js';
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

async function lintWithESLint(root: string, gate: Gate, flags: string[]): Promise<Lint> {
  const args = [...flags, '--format', 'json', '--no-error-on-unmatched-pattern', '--no-warn-ignored'];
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

/** oxlint prints no recorded report, so those are counted from its file. */
async function lintWithOxlint(root: string, gate: Gate, flags: string[]): Promise<Lint> {
  const args = ['--no-error-on-unmatched-pattern', ...argumentsOf(gate)];
  const outcome = await runInstalled(root, 'oxlint', [...flags, '--format', 'json', ...args], {
    [EXACT_COUNTS_VARIABLE]: '1',
  });
  const { diagnostics } = jsonPrintedBy<{ diagnostics: Diagnostic[] }>('oxlint', outcome);
  const listing = await runInstalled(root, 'oxlint', ['--debug', 'files', ...args]);
  const files = new Set(listing.stdout.match(/[^\r\n]+/g)?.map((name) => path.resolve(root, name)));
  const hasMended = diagnostics.some(({ help }) => help?.includes('--prune-suppressions'));
  const lint: Lint = { files, unparsed: new Map(), reports: [], hasMended };
  const shown = new Set<string>();
  for (const { message, filename, severity, code } of diagnostics.filter((each) => each.filename)) {
    const file = path.resolve(root, filename);
    const rule = code?.startsWith('TS(') ? undefined : code?.replace(/\((.*)\)/, '/$1');
    if (rule) lint.reports.push({ file, rule, state: severity === 'error' ? 'new' : 'warning' });
    else if (severity === 'error') lint.unparsed.set(file, message);
    shown.add(`${file} ${rule}`);
  }
  for (const [name, counts] of recordsIn(path.resolve(root, suppressionsFileOf(gate)))) {
    const file = path.resolve(root, name);
    for (const [rule, count] of files.has(file) ? counts : []) {
      if (shown.has(`${file} ${rule}`)) continue;
      for (let made = 0; made < count; made++) lint.reports.push({ file, rule, state: 'recorded' });
    }
  }
  return lint;
}

export function lintProject(root: string, gate: Gate, flags: string[] = []): Promise<Lint> {
  return (gate.host === 'eslint' ? lintWithESLint : lintWithOxlint)(root, gate, flags);
}
