// Page objects that a spec builds with `new`, where a fixture could.
import type { TSESTree } from '@typescript-eslint/utils';
import type { Member } from '../../syntax/members.js';
import { textOf } from '../../syntax/module.js';
import { calleeName, declaredName, propertyNamed } from '../../syntax/names.js';
import { chainRoot, closest, isFunction, isLoop, type ClassNode, type Node } from '../../syntax/nodes.js';
import { bindingOf, writesTo } from '../../syntax/scopes.js';
import { walk } from '../../syntax/walk.js';
import { evaluate } from '../../values/evaluate.js';
import { fixtureDeclarationsOf, fixtureValue, isFixturePage } from '../../values/fixtures.js';
import { isApi, type TestValue } from '../../values/value.js';
import { isDesignSubjectClass } from '../page-objects/design-subjects.js';
import { isPageObject, nameOfPageObject } from '../page-objects/recognition.js';
import type { SourceFile } from '../source-file.js';
import { isInSpecPageObject, isSpec } from './file-roles.js';
import { testCallsAround } from './test-calls.js';

/** Whether a name has a value that only the running test knows. A fixture and a constant of the file have not. */
function variesByTest(name: Node, file: SourceFile): boolean {
  const binding = bindingOf(name);
  if (!binding || isFixturePage(evaluate(name, file.env))) return false;
  const around = testCallsAround(binding.id, file).at(-1);
  if (binding.kind === 'parameter') return !around || closest(binding.id, isFunction) !== around.callback;
  if (binding.kind !== 'variable') return false;
  return (!!around && around.kind !== 'describe') || !!closest(binding.id, isLoop) || writesTo(binding).length > 0;
}

/** What the test works out itself, no fixture can pass. */
function isWorkedOut(argument: Node, file: SourceFile): boolean {
  let isFound = false;
  walk(argument, file.module.keys, (node) => {
    const { parent } = node;
    const isKey = parent?.type === 'Property' && parent.value !== node && !parent.computed;
    const isMember = parent?.type === 'MemberExpression' && parent.object !== node && !parent.computed;
    isFound ||=
      node.type === 'AwaitExpression' ||
      (node.type === 'Identifier' && !isKey && !isMember && variesByTest(node, file));
    return !isFound;
  });
  return isFound;
}

export interface BuiltPageObject {
  node: TSESTree.NewExpression;
  name: string;
  declaration: ClassNode;
  /** The fixture that the test could ask for already. */
  fixture?: string;
}

function fixtureGiving(declaration: ClassNode, test: TestValue): string | undefined {
  const className = declaredName(declaration)?.text ?? '';
  // A `test` may have a hundred fixtures, so those that name the class are opened first.
  const [likely, others]: [Member[], Member[]] = [[], []];
  for (const fixture of fixtureDeclarationsOf(test))
    (textOf(fixture.declaration).includes(className) ? likely : others).push(fixture);
  return [...likely, ...others].find(({ name }) => {
    const value = fixtureValue(test, name);
    return value.kind === 'instance' && value.of.node === declaration;
  })?.name;
}

function builtAt(node: TSESTree.NewExpression, file: SourceFile): BuiltPageObject | undefined {
  const given = node.arguments.map((argument) =>
    evaluate(propertyNamed(argument, 'page')?.value ?? argument, file.env),
  );
  // A component is made for an element that only the test knows.
  if (!given.some(isFixturePage) || given.some((value) => isApi(value, 'Locator'))) return undefined;
  const around = testCallsAround(node, file).at(-1);
  if (!around || around.kind === 'describe' || /All$/.test(around.path.at(-1) ?? '')) return undefined;
  if (node.arguments.some((argument) => isWorkedOut(argument, file))) return undefined;
  // No one fixture can stand for a class that a loop takes from a table.
  const source = bindingOf(chainRoot(node.callee));
  if (source && (source.kind === 'parameter' || isLoop(source.scope))) return undefined;
  const made = evaluate(node, file.env);
  if (made.kind !== 'instance' || !isPageObject(made, file) || isInSpecPageObject(node, file)) return undefined;
  if (!isDesignSubjectClass(made.of, file)) return undefined;
  // One that is built with arguments of its own is not the one that a fixture gives.
  const isPlain = node.arguments.length === 1;
  const name = calleeName(node) || nameOfPageObject(made);
  return {
    node,
    name,
    declaration: made.of.node,
    fixture: isPlain && around.test ? fixtureGiving(made.of.node, around.test) : undefined,
  };
}

export function pageObjectsBuiltByTests(file: SourceFile): BuiltPageObject[] {
  const { news } = file.module.outline;
  return news.length > 0 && isSpec(file) ? news.flatMap((node) => builtAt(node, file) ?? []) : [];
}
