import { isPageObject, nameOfPageObject } from '../analysis/page-objects.js';
import { isInSpecPageObject, isSpec } from '../analysis/roles.js';
import type { SourceFile } from '../analysis/source-file.js';
import { testCallsAround } from '../analysis/tests.js';
import { evaluate } from '../analysis/values/evaluate.js';
import { FIXTURE_PAGE } from '../analysis/values/fixtures.js';
import { isApi } from '../analysis/values/value.js';
import { calleeName, propertyNamed } from '../syntax/names.js';
import { closest, isFunction, isLoop, type Node } from '../syntax/nodes.js';
import { bindingOf, writesTo } from '../syntax/scopes.js';
import { walk } from '../syntax/walk.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { instanceName } from './support/wording.js';

/** Whether a name has a value that only the running test knows. A fixture and a constant of the file have not. */
function variesByTest(name: Node, file: SourceFile): boolean {
  const binding = bindingOf(name);
  if (!binding || evaluate(name, file.env) === FIXTURE_PAGE) return false;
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

export default createRule<[], 'useFixture'>({
  name: 'prefer-fixtures',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require specs to get page objects from fixtures', preset: 'strict' },
    schema: [],
    messages: {
      useFixture:
        'This spec builds `{{name}}` itself, so every spec repeats the wiring. Define the fixture `{{fixture}}` with `test.extend`, and ask for that.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      if (file.module.outline.news.length === 0 || !isSpec(file)) return;
      for (const node of file.module.outline.news) {
        const given = node.arguments.map((argument) =>
          evaluate(propertyNamed(argument, 'page')?.value ?? argument, file.env),
        );
        // A component is made for an element that only the test knows.
        if (!given.includes(FIXTURE_PAGE) || given.some((value) => isApi(value, 'Locator'))) continue;
        const around = testCallsAround(node, file).at(-1);
        if (!around || around.kind === 'describe' || /All$/.test(around.path.at(-1) ?? '')) continue;
        if (node.arguments.some((argument) => isWorkedOut(argument, file))) continue;
        const made = evaluate(node, file.env);
        if (made.kind !== 'instance' || !isPageObject(made, file) || isInSpecPageObject(node, file)) continue;
        const name = calleeName(node) || nameOfPageObject(made);
        yield {
          node,
          through: node.callee,
          messageId: 'useFixture',
          data: { name, fixture: instanceName(name) },
          about: [made.of.node],
        };
      }
    });
  },
});
