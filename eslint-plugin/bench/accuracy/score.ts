import path from 'node:path';
import { ESLint, type Linter } from 'eslint';
import playwright from 'eslint-plugin-playwright';
import type ts from 'typescript';
import tseslint from 'typescript-eslint';
import pom from '../../src/index.js';
import { CONTESTANTS, type Contestant } from './contestants.js';
import type { Kind, Labels } from './label.js';
import { selectorLabels, sleepLabels, unawaitedLabels } from './statement-labels.js';
import { TypedSuite } from './typed-suite.js';
import { verifyLabels } from './verify-labels.js';

export interface Outcome {
  contestant: Contestant;
  verdict: 'found' | 'missed' | 'wrong' | 'unscored';
  /** `tests/cart.spec.ts:12  await page.click('#buy');` */
  place: string;
}

const EXTENSIONS = '{js,jsx,mjs,cjs,ts,tsx,mts,cts}';
const VERDICTS = { due: 'found', undecided: 'unscored', wrong: 'wrong' } as const;

function lint({ root, files, program }: TypedSuite): Promise<ESLint.LintResult[]> {
  const parsing: Linter.Config = {
    files: [`**/*.${EXTENSIONS}`],
    languageOptions: { parser: tseslint.parser, parserOptions: { programs: [program] } },
    plugins: { 'playwright-pom': pom, playwright, '@typescript-eslint': tseslint.plugin },
  };
  const entries = CONTESTANTS.map(({ rules, onlyInSpecs }) => ({
    files: [`**/*${onlyInSpecs ? '.{spec,test}' : ''}.${EXTENSIONS}`],
    rules,
  }));
  const overrideConfig = [parsing, ...entries];
  return new ESLint({ cwd: root, overrideConfigFile: true, allowInlineConfig: false, overrideConfig }).lintFiles(files);
}

/** The innermost labelled node at a report. One that has no label is judged where it stands, as undecided. */
function nodeAt(source: ts.SourceFile, { line, column }: Linter.LintMessage, labels: Labels): ts.Node {
  const position = source.getPositionOfLineAndCharacter(line - 1, column - 1);
  let labelled: ts.Node | undefined;
  let innermost: ts.Node = source;
  const descend = (node: ts.Node): void => {
    if (position < node.getStart() || position >= node.end) return;
    innermost = node;
    if (labels.has(node)) labelled = node;
    node.forEachChild(descend);
  };
  descend(source);
  return labelled ?? innermost;
}

function placeOf(node: ts.Node, root: string): string {
  const source = node.getSourceFile();
  const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  const file = path.relative(root, source.fileName).replaceAll(path.sep, '/');
  return `${file}:${line}  ${node.getText().slice(0, 300).replace(/\s+/g, ' ').slice(0, 140)}`;
}

export async function scoreSuite(root: string): Promise<Outcome[]> {
  const suite = new TypedSuite(root);
  if (suite.files.length === 0) return [];
  const labelsOf: Record<Kind, Labels> = {
    selectors: selectorLabels(suite),
    sleeps: sleepLabels(suite),
    verify: verifyLabels(suite),
    unawaited: unawaitedLabels(suite),
  };
  const results = await lint(suite);
  const outcomes: Outcome[] = [];
  for (const contestant of CONTESTANTS) {
    const labels = labelsOf[contestant.kind];
    const reported = new Set<ts.Node>();
    for (const { filePath, messages } of results) {
      const source = suite.program.getSourceFile(filePath);
      const own = messages.filter(({ ruleId }) => ruleId && ruleId in contestant.rules);
      for (const message of own) if (source) reported.add(nodeAt(source, message, labels));
    }
    const note = (node: ts.Node, verdict: Outcome['verdict']): unknown =>
      outcomes.push({ contestant, verdict, place: placeOf(node, root) });
    for (const node of reported) note(node, VERDICTS[labels.get(node) ?? 'undecided']);
    for (const [node, label] of labels) if (label === 'due' && !reported.has(node)) note(node, 'missed');
  }
  return outcomes;
}
