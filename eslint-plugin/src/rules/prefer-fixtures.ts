import { isPageObject, nameOfPageObject } from '../analysis/page-objects.js';
import { isInSpecPageObject, isSpec } from '../analysis/roles.js';
import { testCallsAround } from '../analysis/tests.js';
import { evaluate } from '../analysis/values/evaluate.js';
import { FIXTURE_PAGE } from '../analysis/values/fixtures.js';
import { isApi } from '../analysis/values/value.js';
import { calleeName, propertyNamed } from '../syntax/names.js';
import { chainRoot, contains, type Node } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scopes.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { lowerFirst } from './support/wording.js';

export default createRule<[], 'useFixture'>({
  name: 'prefer-fixtures',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require specs to get page objects from fixtures', preset: 'strict' },
    schema: [],
    messages: {
      useFixture:
        'This spec builds `{{name}}` itself, so every spec repeats the wiring. Define a `{{fixture}}` fixture with `test.extend`, and ask for that.',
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
        // What the test has worked out itself, no fixture can pass.
        const isWorkedOut = (argument: Node, at: number): boolean => {
          const binding = bindingOf(chainRoot(argument));
          return given[at] !== FIXTURE_PAGE && binding?.kind === 'variable' && contains(around.call, binding.id);
        };
        if (node.arguments.some(isWorkedOut)) continue;
        const made = evaluate(node, file.env);
        if (made.kind !== 'instance' || !isPageObject(made, file) || isInSpecPageObject(node, file)) continue;
        const name = calleeName(node) || nameOfPageObject(made);
        yield {
          node,
          through: node.callee,
          messageId: 'useFixture',
          data: { name, fixture: lowerFirst(name) },
          about: [made.of.node],
        };
      }
    });
  },
});
