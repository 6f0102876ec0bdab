// Which `test` a callback runs under, and so which fixtures it can be given.
import type { SourceFile } from '../../../analysis/index.js';
import { testsRunWith, type TestCall } from '../../../analysis/specs/index.js';
import { isInstalled } from '../../../modules/paths.js';
import { resolveImport } from '../../../modules/resolve.js';
import { sourceOfImport } from '../../../syntax/imports.js';
import { memoize, remembered } from '../../../syntax/memo.js';
import { idOfNode } from '../../../syntax/module.js';
import { calleeName } from '../../../syntax/names.js';
import { chainRoot, receiverOf, wrapped, type Call, type Node } from '../../../syntax/nodes.js';
import { bindingOf, initializerOf, type Binding } from '../../../syntax/scopes.js';
import { evaluate } from '../../../values/evaluate.js';
import { asTest } from '../../../values/fixtures.js';
import type { TestValue } from '../../../values/value.js';
import { namesDefinedBy } from './fixture-sets.js';
import { importedAs } from './imported-names.js';
import { runnersIn } from '../sites/lifetimes.js';
import type { Root } from '../sites/roots.js';

/** The import that a spec's `test` comes from, as it is or extended in the spec. */
export interface TestImport {
  binding: Binding;
  /** The project's file, or else the package. */
  from: { file: string } | { source: string };
  /** The same for all specs that import this `test`. */
  key: string;
  test: TestValue;
}

export interface TestInUse {
  test: TestValue;
  /** The ids of the sets whose new fixtures would reach every test that runs the callback. */
  sets: string[];
  /** The import that all those tests go back to, if one more set can be put on top of it. */
  imported?: TestImport;
}

/** A type that is written out hides the fixtures that it does not name. */
function keepsItsType(call: Call): boolean {
  const { parent } = call;
  return wrapped(call) === call && !(parent.type === 'VariableDeclarator' && parent.id.typeAnnotation);
}

/** The `extend` calls from the latest back, for as long as a fixture of an earlier one gets through unchanged. */
function openLayersOf({ layers }: TestValue, file: SourceFile): Call[] {
  const calls = layers.map(({ call }) => call);
  const hides = (call: Call, at: number): boolean =>
    !keepsItsType(call) || (at + 1 < calls.length && namesDefinedBy(calls[at + 1] as Call, file).includes(undefined));
  return calls.slice(calls.findLastIndex(hides) + 1);
}

function importBehind(name: Node, file: SourceFile): TestImport | undefined {
  const binding = bindingOf(name);
  const source = binding && sourceOfImport(binding);
  if (!binding) return undefined;
  if (source === undefined) {
    const made = initializerOf(binding);
    const isOpen = made?.type === 'CallExpression' && calleeName(made) === 'extend' && keepsItsType(made);
    const base = isOpen && !namesDefinedBy(made, file).includes(undefined) ? receiverOf(made) : undefined;
    return base && bindingOf(base) !== binding ? importBehind(base, file) : undefined;
  }
  const [value, imported] = [evaluate(name, file.env), importedAs(binding)];
  // A package's `test` that is asked for a page is Playwright's, extended.
  const isPackages = value.kind === 'external' && typeof imported === 'object' && imported.name === 'test';
  const test = value.kind === 'test' || isPackages ? asTest(value) : undefined;
  if (!test || test.path.length > 0 || imported === 'namespace') return undefined;
  const target = resolveImport(file.module.path, source, file.env.session.neighbours.versions);
  const from = target && !isInstalled(target) ? { file: target } : { source };
  return { binding, from, test, key: JSON.stringify([from, imported]) };
}

function describe(runner: TestCall, file: SourceFile): TestInUse | undefined {
  const tests = testsRunWith(runner, file);
  if (!tests || !runner.test) return undefined;
  const all = [runner, ...tests];
  const setsOf = ({ test }: TestCall): string[] => (test ? openLayersOf(test, file).map(idOfNode) : []);
  const [imported, ...others] = all.map(({ call }) => importBehind(chainRoot(call), file));
  return {
    test: runner.test,
    sets: all.map(setsOf).reduce((common, own) => common.filter((id) => own.includes(id))),
    imported: others.every((other) => other?.binding === imported?.binding) ? imported : undefined,
  };
}

const foundIn = memoize<SourceFile, Map<TestCall, TestInUse | undefined>>(() => new Map());

export function testInUseAt(root: Root, file: SourceFile): TestInUse | undefined {
  const runner = root.fixture && runnersIn(file).get(root.binding?.scope);
  return runner && remembered(foundIn(file), runner, () => describe(runner, file));
}
