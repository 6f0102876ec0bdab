import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { closeFile, openParsed, readSettings, type SourceFile } from '../../analysis/index.js';
import { planToCollect, type Collector } from '../../analysis/suite/index.js';
import { NAMESPACE } from '../../package-info.js';
import { memoize } from '../../syntax/memo.js';
import { isClass, isFunction, type Node } from '../../syntax/nodes.js';
import { YIELDS_TO } from './precedence.js';

export interface Finding<MessageId extends string> {
  node: Node;
  /** The end of the underlined range, where that is not the end of `node`. */
  through?: Node;
  messageId: MessageId;
  data?: TSESLint.ReportDescriptorMessageData;
  fix?: TSESLint.ReportFixFunction;
  suggest?: TSESLint.SuggestionReportDescriptor<MessageId>[];
  /** The code at fault, by which two rules tell that they have found the same mistake. */
  about?: Node[];
}

/** One pass of the linter over one file, shared by all the rules that are on. */
interface Lint {
  file?: SourceFile;
  rules: Map<string, () => Finding<string>[]>;
  collectors: Collector[];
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
  lint.file = undefined;
  lint.rules.clear();
}

/** A typed identifier runs on through its annotation, and a nameless class or function through its body. */
function endOfRange(node: Node, sourceCode: Readonly<TSESLint.SourceCode>): TSESTree.Position {
  const isCut = node.type === 'Identifier' || isClass(node) || isFunction(node);
  return ((isCut && sourceCode.getFirstToken(node)) || node).loc.end;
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

  let findings: Finding<MessageId>[] | undefined;
  function find(): Finding<MessageId>[] {
    if (findings) return findings;
    const own = [...policy((lint.file ??= open()))];
    const rivals = YIELDS_TO[name];
    if (!rivals || own.length === 0) return (findings = own);
    const claimed = new Set(
      rivals.flatMap((rival) => lint.rules.get(rival)?.() ?? []).flatMap(({ about }) => about ?? []),
    );
    return (findings = own.filter(({ about }) => !about?.some((node) => claimed.has(node))));
  }
  lint.rules.set(name, find);
  lint.created++;

  return {
    // By now every host has linked the nodes to their parents.
    'Program:exit'(): void {
      lint.done++;
      for (const { node, through = node, messageId, data, fix, suggest } of find()) {
        context.report({
          node,
          loc: { start: node.loc.start, end: endOfRange(through, sourceCode) },
          messageId,
          data,
          fix,
          suggest,
        });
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
