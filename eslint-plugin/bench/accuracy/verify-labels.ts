import ts from 'typescript';
import type { Label, Labels } from './label.js';
import { bodyOf, calledName, descendants, isMatcherCall, type TypedSuite } from './typed-suite.js';

const VERIFY_NAME = /^#?_?(verify|assert|expect)(?![a-z])/;
const [NEVER, PERHAPS, SURELY] = [0, 1, 2];
const LABELS: Label[] = ['due', 'undecided', 'wrong'];

function isCaught(node: ts.Node, fn: ts.Node): boolean {
  const catches = (up: ts.Node): boolean =>
    (ts.isTryStatement(up) && !!up.catchClause) || (ts.isCallExpression(up) && calledName(up) === 'catch');
  return !!ts.findAncestor(node, (up) => (up === fn ? 'quit' : catches(up)));
}

/** How surely each function reaches an assertion, by the checker's call graph. */
class Reach {
  private readonly known = new Map<ts.Node, number>();

  constructor(private readonly suite: TypedSuite) {}

  of(fn: ts.Node): number {
    if (!this.known.has(fn)) {
      this.known.set(fn, NEVER);
      const found = descendants(bodyOf(fn) ?? fn).map((node) => {
        const reach = ts.isThrowStatement(node) ? SURELY : ts.isCallExpression(node) ? this.ofCall(node) : NEVER;
        return reach === SURELY && (isCaught(node, fn) || this.isFloating(node)) ? PERHAPS : reach;
      });
      this.known.set(
        fn,
        found.reduce((one, other) => Math.max(one, other)),
      );
    }
    return this.known.get(fn) ?? NEVER;
  }

  private isFloating(node: ts.Node): boolean {
    return ts.isExpressionStatement(node.parent) && this.suite.isPromise(node);
  }

  private ofCall(call: ts.CallExpression): number {
    const [name, target] = [calledName(call), this.suite.targetOf(call)];
    // Any object passes these two, and in untyped code the checker cannot tell what they are given.
    if (isMatcherCall(call))
      return /^toBe(Truthy|Defined)$/.test(name) && !this.testsPrimitive(call) ? PERHAPS : SURELY;
    const waits = /^waitFor(?!Timeout|LoadState)/.test(name) ? PERHAPS : NEVER;
    if (target && bodyOf(target)) return Math.max(waits, this.of(target));
    const callee = call.expression.getText();
    const mayAssert = target?.getSourceFile().isDeclarationFile
      ? /\bexpect\(|^assert\b/.test(callee)
      : !!target || /verif|assert|expect|check|valid|should|ensure/i.test(callee);
    return mayAssert ? PERHAPS : waits;
  }

  private testsPrimitive({ expression }: ts.CallExpression): boolean {
    const expectation = ts.isPropertyAccessExpression(expression) ? expression.expression : expression;
    const subject = ts.isCallExpression(expectation) ? expectation.arguments[0] : undefined;
    const flags = subject ? this.suite.checker.getTypeAtLocation(subject).flags : 0;
    return (flags & (ts.TypeFlags.BooleanLike | ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike)) !== 0;
  }
}

/** Labels the declaration of each function that is named as a check. */
export function verifyLabels(suite: TypedSuite): Labels {
  const reach = new Reach(suite);
  const labels: Labels = new Map();
  for (const source of suite.sources) {
    const nodes = descendants(source);
    const isOtherRunners = /from ['"](vitest|bun:test|node:test|@jest\/globals)['"]/.test(source.text);
    const usesPlaywright =
      /(from |require\()['"]@?playwright/.test(source.text) ||
      nodes.some((node) => ts.isCallExpression(node) && suite.interfaceOf(node));
    for (const fn of nodes.filter(bodyOf)) {
      const name = ts.getNameOfDeclaration(fn as ts.Declaration);
      if (!name || !VERIFY_NAME.test(name.getText())) continue;
      const label = LABELS[reach.of(fn)] as Label;
      labels.set(name, label === 'due' && (!usesPlaywright || isOtherRunners) ? 'undecided' : label);
    }
  }
  return labels;
}
