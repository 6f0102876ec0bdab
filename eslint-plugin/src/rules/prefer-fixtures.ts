import { pageObjectsBuiltByTests } from '../analysis/specs/index.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { instanceName } from './support/wording.js';

export default createRule<[], 'useFixture'>({
  name: 'prefer-fixtures',
  meta: {
    type: 'suggestion',
    docs: { description: 'Require specs to get page objects from fixtures', preset: 'strict' },
    schema: [],
    messages: {
      useFixture:
        'This spec builds `{{name}}` itself, so a change to its constructor must be made here too. Get it from {{fixture}}.',
    },
  },
  create(context) {
    return inspect(context, function* (file) {
      for (const { node, name, declaration, fixture } of pageObjectsBuiltByTests(file)) {
        yield {
          node,
          through: node.callee,
          messageId: 'useFixture',
          data: {
            name,
            fixture: fixture
              ? `the fixture \`${fixture}\``
              : `a fixture made for it with \`test.extend\`, such as \`${instanceName(name)}\``,
          },
          about: [declaration],
        };
      }
    });
  },
});
