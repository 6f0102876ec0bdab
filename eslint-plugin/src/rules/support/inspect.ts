import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { closeFile, openParsed, readSettings, type SourceFile } from '../../analysis/index.js';
import { planToCollect, type Collector } from '../../analysis/suite/index.js';
import { NAMESPACE } from '../../package-info.js';
import { memoize } from '../../syntax/memo.js';
import { isClass, isFunction, type Node } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { isDisabledAt } from './disable-comments.js';
import type { SourceCode } from './edits.js';
import { YIELDS_TO } from './precedence.js';

export interface Wording<MessageId extends string> {
  messageId: MessageId;
  data?: TSESLint.ReportDescriptorMessageData;
  suggest?: TSESLint.SuggestionReportDescriptor<MessageId>[];
}

export interface Finding<MessageId extends string> extends Wording<MessageId> {
  node: Node;
  /** The end of the underlined range, where that is not the end of `node`. */
  through?: Node;
  /** The part of the wording that takes work, such as the proof of a suggestion. It is asked only if the user will see it. */
  whenShown?: () => Partial<Wording<MessageId>>;
  /** The code at fault, by which two rules tell that they have found the same mistake. */
  about?: Node[];
  /** The kind of report that it is in `YIELDS_TO`, where that is not its `messageId`. */
  rank?: string;
}

/** A finding that no other rule has claimed. */
export interface Fault extends Pick<Finding<string>, 'node' | 'through'> {
  rule: string;
  /** A fault that a comment disables must still reach that comment. */
  isDisabled: boolean;
}

/** `false` keeps a fault from being reported, and a text takes the place of its message. */
export type Verdicts = Map<Fault, string | false>;

/** What the gate adds to a rule's context. It is asked once for a file, about the faults of all the rules. */
export interface Sifting {
  sift?(file: SourceFile, faults: () => Fault[]): Verdicts;
}

/** One pass of the linter over one file, shared by all the rules that are on. */
interface Lint {
  file?: SourceFile;
  rules: Map<string, { id: string; findings: () => Finding<string>[] }>;
  collectors: Collector[];
  verdicts?: Map<Finding<string>, string | false>;
  /** How many rules were created, and how many of them have reported. */
  created: number;
  done: number;
}

const latestOf = memoize<TSESTree.Program, { lint?: Lint }>(() => ({}));

function lintOf(program: TSESTree.Program): Lint {
  // The linter creates every rule before it runs any, so a rule created after that belongs to a new pass.
  const latest = latestOf(program);
  if (!latest.lint || latest.lint.done > 0) latest.lint = { rules: new Map(), collectors: [], created: 0, done: 0 };
  return latest.lint;
}

/** The host holds on to a syntax tree for a while, and what hangs off it would be copied to the old heap with it. */
function close(lint: Lint): void {
  if (lint.file) closeFile(lint.file);
  lint.file = lint.verdicts = undefined;
  lint.rules.clear();
}

/** A typed identifier runs on through its annotation, and a nameless class or function through its body. */
function endOfRange(node: Node, sourceCode: Readonly<TSESLint.SourceCode>): TSESTree.Position {
  const isCut = node.type === 'Identifier' || isClass(node) || isFunction(node);
  return ((isCut && sourceCode.getFirstToken(node)) || node).loc.end;
}

/** Whether a finding is reported: no rule that it yields to has a report on the same code that the user will see. */
function stands(
  rule: string,
  { messageId, rank = messageId, about }: Finding<string>,
  lint: Lint,
  sourceCode: SourceCode,
): boolean {
  const rivals = about ? (YIELDS_TO[`${rule}/${rank}`] ?? YIELDS_TO[rule] ?? []) : [];
  return !rivals.some((rival) => {
    const [name = '', kind] = rival.split('/');
    const other = lint.rules.get(name);
    if (!other) return false;
    return (about ?? [])
      .flatMap((node) => findingsAbout(other.findings()).get(node) ?? [])
      .some(
        (claim) =>
          (!kind || (claim.rank ?? claim.messageId) === kind) &&
          !isDisabledAt(other.id, claim.node.loc.start, sourceCode) &&
          stands(name, claim, lint, sourceCode),
      );
  });
}

const findingsAbout = memoize((findings: Finding<string>[]): Map<Node, Finding<string>[]> => {
  const byNode = new Map<Node, Finding<string>[]>();
  for (const finding of findings) for (const node of finding.about ?? []) append(byNode, node, finding);
  return byNode;
});

function verdictsOn(lint: Lint, context: Sifting, sourceCode: SourceCode): NonNullable<Lint['verdicts']> {
  const sources = new Map<Fault, Finding<string>>();
  const faults = (): Fault[] => {
    for (const [rule, { id, findings }] of lint.rules) {
      for (const finding of findings().filter((found) => stands(rule, found, lint, sourceCode))) {
        const { node, through } = finding;
        sources.set({ rule, node, through, isDisabled: isDisabledAt(id, node.loc.start, sourceCode) }, finding);
      }
    }
    return [...sources.keys()];
  };
  const verdicts = (lint.file && context.sift?.(lint.file, faults)) ?? [];
  return new Map([...verdicts].map(([fault, verdict]) => [sources.get(fault) as Finding<string>, verdict]));
}

/** Runs a rule's policy on the shared analysis of the linted file, and reports what it finds. */
export function inspect<MessageId extends string>(
  context: Readonly<TSESLint.RuleContext<MessageId, readonly unknown[]>>,
  policy: (file: SourceFile) => Iterable<Finding<NoInfer<MessageId>>>,
): TSESLint.RuleListener {
  const { sourceCode, cwd } = context;
  const settings = readSettings(context.settings[NAMESPACE]);
  const lint = lintOf(sourceCode.ast);
  const name = context.id.slice(context.id.lastIndexOf('/') + 1);

  function open(): SourceFile {
    const { text, ast: program, visitorKeys } = sourceCode;
    const file = openParsed({ path: context.physicalFilename, text, program, visitorKeys }, settings, cwd);
    planToCollect(file, lint.collectors);
    return file;
  }

  let found: Finding<MessageId>[] | undefined;
  const findings = (): Finding<MessageId>[] => (found ??= [...policy((lint.file ??= open()))]);
  lint.rules.set(name, { id: context.id, findings });
  lint.created++;

  return {
    // By now every host has linked the nodes to their parents.
    'Program:exit'(): void {
      lint.done++;
      for (const finding of findings().filter((found) => stands(name, found, lint, sourceCode))) {
        const verdict = (lint.verdicts ??= verdictsOn(lint, context as Sifting, sourceCode)).get(finding);
        if (verdict === false) continue;
        const { node, through = node } = finding;
        const loc = { start: node.loc.start, end: endOfRange(through, sourceCode) };
        if (verdict) {
          // Both hosts take a message that has no id, though typescript-eslint's types do not.
          context.report({ node, loc, message: verdict } as never);
          continue;
        }
        const { messageId, data, suggest } = { ...finding, ...finding.whenShown?.() };
        context.report({ node, loc, messageId, data, suggest });
      }
      if (lint.done === lint.created) close(lint);
    },
  };
}

/** As `inspect`, for a rule that needs a collector's facts about the whole suite. */
export function inspectSuite<MessageId extends string>(
  context: Readonly<TSESLint.RuleContext<MessageId, readonly unknown[]>>,
  collector: Collector,
  policy: (file: SourceFile) => Iterable<Finding<NoInfer<MessageId>>>,
): TSESLint.RuleListener {
  lintOf(context.sourceCode.ast).collectors.push(collector);
  return inspect(context, policy);
}
