// Gates of 0.1.0 and 0.2.0 record counts, in the linter's suppressions file. Both linters fail when a recorded report is
// mended, unless every script and hook that starts them has a flag, and oxlint's flag erases the records of a renamed file.
import path from 'node:path';
import type { AST, Rule } from 'eslint';
import { memoizeByVersion, versionsForLint } from '../../modules/file-versions.js';
import { nearestFile } from '../../modules/folders.js';
import { canonicalPath, isInstalled, isSourceFile, portablePath } from '../../modules/paths.js';
import { isPassedOver } from '../../modules/suite-files.js';
import { isDisabledAt } from '../../rules/support/disable-comments.js';
import { IS_OXLINT_COMMAND } from '../oxlint-scope.js';
import {
  EXACT_COUNTS_VARIABLE,
  RECORDED_SETTING,
  recordsIn,
  SHOW_RECORDED_VARIABLE,
  STAND_IN_MESSAGE,
} from './records.js';

type Report = Rule.ReportDescriptor & { loc: AST.SourceLocation };

const [, program = '', ...flags] = process.argv;
const SERVES_EDITOR = flags.some((flag) => /^--(stdio|node-ipc|lsp|pipe|socket)\b/.test(flag));
/** `eslint` itself, or a tool that runs it, such as `nx lint`. An editor shows recorded reports too. */
const IS_COMMAND = !SERVES_EDITOR && (isInstalled(program) || path.basename(program) === 'eslint');
const COUNTS_ANEW = !!process.env[EXACT_COUNTS_VARIABLE] || flags.some((flag) => /^--(prune-|suppress-all)/.test(flag));

const MAX_FILES = 50;
const cachedRecords = memoizeByVersion(MAX_FILES, recordsIn);
let oxlintRecords: ReturnType<typeof recordsIn> | undefined;

/** Runs a rule, and hands over those of its reports that no comment disables. The others must reach their comments. */
function holdingReports(
  rule: Rule.RuleModule,
  context: Rule.RuleContext,
  settle: (reports: Report[]) => void,
): Rule.RuleListener {
  const held: Report[] = [];
  const report = (found: Report): void => {
    if (isDisabledAt(context.id, found.loc.start, context.sourceCode as never)) context.report(found);
    else held.push(found);
  };
  const listener = rule.create(Object.create(context, { report: { value: report } }) as Rule.RuleContext);
  return {
    ...listener,
    'Program:exit'(node): void {
      listener['Program:exit']?.(node);
      settle(held);
    },
  };
}

/** As ESLint does with a suppressions file of its own: all of a rule's reports in a file are shown, or none. */
function withholdingRecorded(rule: Rule.RuleModule, context: Rule.RuleContext, name: string): Rule.RuleListener {
  const file = canonicalPath(context.physicalFilename);
  // The gate never sees a block of code in a Markdown file, so it cannot have recorded its reports.
  if (!isSourceFile(file)) return {};
  if (!IS_COMMAND) return rule.create(context);
  return holdingReports(rule, context, (reports) => {
    const versions = versionsForLint();
    const records = reports[0] && nearestFile(file, [name], versions);
    if (records) {
      const root = path.resolve(records, ...name.split('/').map(() => '..'));
      const count = cachedRecords(records, versions).get(portablePath(root, file))?.get(context.id) ?? 0;
      if (reports.length <= count || isPassedOver(file, false, root, versions)) return;
    }
    for (const report of reports) context.report(report);
  });
}

/** oxlint hides a rule's reports only if they are as many as recorded, so each mended one gets a stand-in. */
function underOxlint(rule: Rule.RuleModule, context: Rule.RuleContext): Rule.RuleListener | undefined {
  oxlintRecords ??= recordsIn(path.join(context.cwd, 'oxlint-suppressions.json'));
  const count =
    COUNTS_ANEW || oxlintRecords.size === 0
      ? 0
      : oxlintRecords.get(portablePath(context.cwd, context.physicalFilename))?.get(context.id);
  if (!count) return undefined;
  return holdingReports(rule, context, (reports) => {
    for (const report of reports) context.report(report);
    const start = { line: 1, column: 0 };
    const due = process.env[SHOW_RECORDED_VARIABLE] ? count + 1 : count;
    for (let made = reports.length; made < due; made++)
      context.report({ loc: { start, end: start }, message: STAND_IN_MESSAGE });
  });
}

/** Gives nothing where no counts apply. */
export function countedListener(rule: Rule.RuleModule, context: Rule.RuleContext): Rule.RuleListener | undefined {
  if (IS_OXLINT_COMMAND) return underOxlint(rule, context);
  const name = context.settings[RECORDED_SETTING] ?? undefined;
  if (name === undefined) return undefined;
  if (typeof name === 'string' && name) return withholdingRecorded(rule, context, name);
  throw new Error(`settings['${RECORDED_SETTING}'] must be the name of a suppressions file.`);
}
