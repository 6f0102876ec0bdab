// Labels whole statements, since linters differ in which part of one they underline.
import ts from 'typescript';
import type { Label, Labels } from './label.js';
import { bodyOf, calledName, descendants, type TypedSuite } from './typed-suite.js';

const BUILDER = /^(locator|frameLocator|getBy[A-Z]\w*)$/;
const MAY_BE_SELECTOR =
  /^\s*(?:[#.[][\w[-]|\(?\/\/|(?:xpath|css|text|id)=|\w+[#.[][\w-])|\[[\w-]+[*^$~]?=|:has|:nth|>>| > /;

function isStatement(node: ts.Node): boolean {
  return (ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node);
}

function labelStatements(source: ts.SourceFile, labelOf: (call: ts.CallExpression) => Label, labels: Labels): void {
  for (const node of descendants(source)) {
    if (isStatement(node)) labels.set(node, 'wrong');
    const label = ts.isCallExpression(node) ? labelOf(node) : 'wrong';
    const statement = label === 'wrong' ? undefined : ts.findAncestor(node, isStatement);
    if (statement && labels.get(statement) !== 'due') labels.set(statement, label);
  }
}

function mayBeSelector(argument: ts.Expression, { checker }: TypedSuite): boolean {
  const type = checker.getTypeAtLocation(argument);
  const declaration = checker.getSymbolAtLocation(argument)?.valueDeclaration;
  const written = declaration && (ts.isBinaryExpression(declaration) ? declaration.right : undefined);
  const initializer = declaration && ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : written;
  return MAY_BE_SELECTOR.test(type.isStringLiteral() ? type.value : (initializer ?? argument).getText().slice(1));
}

function selectorLabel(call: ts.CallExpression, suite: TypedSuite): Label {
  const [name, target, owner] = [calledName(call), suite.targetOf(call), suite.interfaceOf(call)];
  if (/^(querySelector|getElement|closest$|frame$|evaluate|waitForFunction)/.test(name)) return 'undecided';
  if (owner !== undefined) {
    if (!/^(Page|Frame|Locator|FrameLocator|ElementHandle)$/.test(owner)) return 'wrong';
    // `row.locator(cart.total)` composes two locators and spells no selector. With no type, it may be either.
    const inner = name === 'locator' && /Locator$/.test(owner) ? call.arguments[0] : undefined;
    if (inner && suite.checker.getTypeAtLocation(inner).flags & ts.TypeFlags.Any) return 'undecided';
    if (inner && suite.typeNameOf(inner) === 'Locator') return 'wrong';
    return BUILDER.test(name) || /^(selector|source)$/.test(target?.parameters[0]?.name.getText() ?? '')
      ? 'due'
      : 'wrong';
  }
  if (!target || BUILDER.test(name)) return 'undecided';
  const mayHandOn = !target.getSourceFile().isDeclarationFile && call.arguments.some((it) => mayBeSelector(it, suite));
  return mayHandOn ? 'undecided' : 'wrong';
}

export function selectorLabels(suite: TypedSuite): Labels {
  const labels: Labels = new Map();
  for (const source of suite.sources) {
    const isSpec = suite.isSpec(source);
    const labelOf = (call: ts.CallExpression): Label => {
      const label = isSpec === 'no' ? 'wrong' : selectorLabel(call, suite);
      return label === 'due' && (isSpec === 'maybe' || ts.findAncestor(call, ts.isClassLike)) ? 'undecided' : label;
    };
    labelStatements(source, labelOf, labels);
  }
  return labels;
}

/** Only `waitForTimeout` is due. Types cannot tell whether a timer is a sleep, or what an untyped `wait…` does. */
function sleepLabel(call: ts.CallExpression, suite: TypedSuite): Label {
  const [name, target] = [calledName(call), suite.targetOf(call)];
  if (name === 'waitForTimeout') return target && !suite.interfaceOf(call) ? 'undecided' : 'due';
  const maySleep =
    /sleep|delay|pause|timeout|^wait$/i.test(name) ||
    (target ? /Timeout\(/.test(bodyOf(target)?.getText() ?? '') : name.startsWith('wait'));
  return maySleep ? 'undecided' : 'wrong';
}

export function sleepLabels(suite: TypedSuite): Labels {
  const labels: Labels = new Map();
  for (const source of suite.sources) {
    labelStatements(source, (call) => sleepLabel(call, suite), labels);
    // A timer is reported at the promise around it, which may be another statement.
    for (const node of descendants(source)) {
      const statement =
        ts.isNewExpression(node) && /setTimeout/.test(node.getText()) && ts.findAncestor(node, isStatement);
      if (statement && labels.get(statement) === 'wrong') labels.set(statement, 'undecided');
    }
  }
  return labels;
}

export function unawaitedLabels(suite: TypedSuite): Labels {
  const labels: Labels = new Map();
  for (const source of suite.sources) {
    const isSpec = suite.isSpec(source) === 'yes';
    const labelOf = (call: ts.CallExpression): Label => {
      const isDropped = ts.isExpressionStatement(call.parent);
      if (ts.isAwaitExpression(call.parent)) return 'wrong';
      if (!suite.isPromise(call)) return isDropped && !suite.targetOf(call) ? 'undecided' : 'wrong';
      return isDropped && isSpec && suite.callsPageObject(call) ? 'due' : 'undecided';
    };
    labelStatements(source, labelOf, labels);
  }
  return labels;
}
