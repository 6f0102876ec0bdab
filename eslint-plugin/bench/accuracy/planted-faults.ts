// Plants faults by the syntax and by names alone, so that plain JavaScript is measured too.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { API_MEMBERS, CONDITION_WAITS } from '../../src/playwright/api.js';
import { calledName } from './typed-suite.js';
import { copySuite, reportsIn } from './untyped-lint.js';

export interface PlantedFault {
  /** `tests/cart.spec.ts:12  await cart.open();` */
  place: string;
  isFound: boolean;
}

interface Planter {
  rule: string;
  /** What to put in the place of the start of a node, and where that start ends. */
  rewrite(node: ts.Node): { text: string; end: number } | undefined;
  isFault(node: ts.Node): boolean;
}

const AUDITS = /^(audit|checkA11y)$/;

function nodesOf(root: ts.Node, found: ts.Node[] = []): ts.Node[] {
  found.push(root);
  root.forEachChild((child) => void nodesOf(child, found));
  return found;
}

function startOfChain(node: ts.Node): string {
  return ts.isCallExpression(node) || ts.isPropertyAccessExpression(node)
    ? startOfChain(node.expression)
    : ts.isIdentifier(node)
      ? node.text
      : '';
}

/** Takes the `await` off each statement that calls an async function whose own text speaks of a page or a locator. */
function awaitPlanter(sources: ts.SourceFile[]): Planter {
  const pageWork = new Set<string>();
  for (const node of sources.flatMap((source) => nodesOf(source))) {
    const isAsync = ts.isFunctionLike(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async;
    const name =
      isAsync && /page|locator|click|fill|expect/i.test(node.getText()) && ts.getNameOfDeclaration(node)?.getText();
    if (name && !API_MEMBERS.has(name) && !/^(step|get|post|put|patch|delete)$/.test(name)) pageWork.add(name);
  }
  const callOf = (node: ts.Node): ts.Node | undefined => {
    const call = ts.isExpressionStatement(node) && ts.isAwaitExpression(node.expression) && node.expression.expression;
    // In a file with no semicolons, a line that starts with a bracket would continue the one before it.
    return call &&
      ts.isCallExpression(call) &&
      pageWork.has(calledName(call)) &&
      !/^([([`<]|expect\()/.test(call.getText())
      ? call
      : undefined;
  };
  return {
    rule: 'await-page-object-calls',
    isFault: (node) => !!callOf(node),
    rewrite: (node) => callOf(node) && { text: '', end: (callOf(node) as ts.Node).getStart() },
  };
}

/** Takes out every assertion, wait, Axe audit and `throw`, but for a `throw` that guards a type or a setting, or passes an error on. */
function testPlanter(): Planter {
  const isCheck = (node: ts.Node): boolean => {
    if (ts.isCallExpression(node)) {
      const isAssertion = /^assert$|expect$/i.test(startOfChain(node)) || /^this\s*\.\s*expect\b/.test(node.getText());
      const asserts = isAssertion && !/^(configure|extend)$/.test(calledName(node));
      return asserts || CONDITION_WAITS.has(calledName(node)) || AUDITS.test(calledName(node));
    }
    if (!ts.isThrowStatement(node)) return false;
    const holder = ts.isBlock(node.parent) ? node.parent.parent : node.parent;
    if (ts.isCatchClause(holder)) return !ts.isIdentifier(node.expression);
    return !(ts.isIfStatement(holder) && /^typeof |process\.env/.test(holder.expression.getText()));
  };
  const isSkipped = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && /\.(skip|fixme)$/.test(node.expression.getText());
  return {
    rule: 'test-must-assert',
    rewrite: (node) =>
      isCheck(node) ? { text: ts.isThrowStatement(node) ? ';' : 'Promise.resolve()', end: node.end } : undefined,
    isFault: (node) =>
      ts.isCallExpression(node) &&
      /^test(\.only)?$/.test(node.expression.getText()) &&
      ts.isFunctionLike(node.arguments.at(-1)) &&
      !/setup|teardown/i.test(path.basename(node.getSourceFile().fileName)) &&
      !/from ['"](vitest|bun:test|node:test|@jest)/.test(node.getSourceFile().text) &&
      !ts.findAncestor(node, isSkipped) &&
      !/\.(skip|fixme)\((\)|true)/.test(node.getText()),
  };
}

export const PLANTERS = { 'dropped await': awaitPlanter, 'test with no check': testPlanter };

/** Every line keeps its number. */
function rewritten(source: ts.SourceFile, { rewrite }: Planter): string {
  let [text, copiedUpTo] = ['', 0];
  for (const node of nodesOf(source)) {
    const change = node.getStart() >= copiedUpTo ? rewrite(node) : undefined;
    if (!change) continue;
    const lineBreaks = source.text.slice(node.getStart(), change.end).replace(/[^\n]/g, '');
    text += source.text.slice(copiedUpTo, node.getStart()) + change.text + lineBreaks;
    copiedUpTo = change.end;
  }
  return text + source.text.slice(copiedUpTo);
}

function syntaxErrorsIn(fileName: string, text: string): number {
  return (
    ts.transpileModule(text, { fileName, reportDiagnostics: true, compilerOptions: { jsx: ts.JsxEmit.Preserve } })
      .diagnostics?.length ?? 0
  );
}

export async function plantFaults(from: string, to: string, kind: keyof typeof PLANTERS): Promise<PlantedFault[]> {
  const sources = fs
    .readdirSync(copySuite(from, to), { recursive: true, encoding: 'utf8' })
    .map((name) => path.join(to, name))
    .filter((file) => /\.[cm]?[jt]sx?$/.test(file) && fs.statSync(file).isFile())
    .map((file) => ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true));
  const planter = PLANTERS[kind](sources);
  // The plugin is silent on a broken file and on all that rests on it, which would pass for faults that it missed.
  for (const source of sources) {
    const text = rewritten(source, planter);
    if (text === source.text) continue;
    const errors = syntaxErrorsIn(source.fileName, text);
    if (errors > 0 && errors > syntaxErrorsIn(source.fileName, source.text))
      throw new Error(`Planting a ${kind} would break the syntax of ${path.relative(to, source.fileName)}.`);
    fs.writeFileSync(source.fileName, text);
  }
  const reported = new Set(
    (await reportsIn(to, [planter.rule])).map(({ file, line }) => `${path.resolve(file)}:${line}`),
  );
  return sources.flatMap((source) =>
    nodesOf(source)
      .filter(planter.isFault)
      .map((node) => {
        const [first = 0, last = 0] = [node.getStart(), node.end].map(
          (at) => source.getLineAndCharacterOfPosition(at).line + 1,
        );
        const lines = Array.from(
          { length: last - first + 1 },
          (_, at) => `${path.resolve(source.fileName)}:${first + at}`,
        );
        const place = `${path.relative(to, source.fileName)}:${first}  ${node.getText().split('\n')[0]?.slice(0, 120)}`;
        return { place, isFound: lines.some((line) => reported.has(line)) };
      }),
  );
}
