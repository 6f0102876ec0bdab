// Real suites hold too few hollow verify methods and dropped promises to measure recall, so copies are given more.
import fs from 'node:fs';
import ts from 'typescript';
import { isMatcherCall, TypedSuite } from './typed-suite.js';
import { copySuite } from './untyped-lint.js';

type Rewrite = (node: ts.Node) => string | undefined;

function mutatedCopy(
  from: string,
  to: string,
  rewriteFor: (source: ts.SourceFile, suite: TypedSuite) => Rewrite,
): string {
  const suite = new TypedSuite(copySuite(from, to));
  for (const source of suite.sources) {
    const rewrite = rewriteFor(source, suite);
    let [text, copiedUpTo] = ['', 0];
    const visit = (node: ts.Node): void => {
      const replacement = rewrite(node);
      if (replacement === undefined) return node.forEachChild(visit);
      text += source.text.slice(copiedUpTo, node.getStart()) + replacement;
      copiedUpTo = node.end;
    };
    visit(source);
    fs.writeFileSync(source.fileName, text + source.text.slice(copiedUpTo));
  }
  return to;
}

export function hollowCopy(from: string, to: string): string {
  return mutatedCopy(from, to, () => (node) => {
    if (ts.isThrowStatement(node)) return ';';
    return isMatcherCall(node) ? 'Promise.resolve()' : undefined;
  });
}

export function unawaitedCopy(from: string, to: string): string {
  return mutatedCopy(from, to, (source, suite) => {
    const isSpec = suite.isSpec(source) === 'yes';
    return (node) => {
      const call = isSpec && ts.isAwaitExpression(node) && ts.isExpressionStatement(node.parent) && node.expression;
      return call && ts.isCallExpression(call) && suite.callsPageObject(call) ? call.getText() : undefined;
    };
  });
}
