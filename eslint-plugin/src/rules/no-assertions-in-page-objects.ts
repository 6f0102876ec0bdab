import { assertionsInPageObjects } from '../analysis/assertions/index.js';
import { chainRoot } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { listOption, namePatterns, optionsSchema } from './support/options.js';

type Options = [{ allow: string[] }];

export default createRule<Options, 'assertion'>({
  name: 'no-assertions-in-page-objects',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow assertions in page objects', preset: 'assert-in-specs' },
    schema: optionsSchema({
      allow: listOption('Regular expressions for the names of methods that may assert, such as readiness waits.'),
    }),
    defaultOptions: [{ allow: [] }],
    messages: {
      assertion:
        '`{{name}}` asserts inside a page object, which hides from the test what it checks. Expose the locator or value from `{{owner}}`, and assert in the spec.',
    },
  },
  create(context, [{ allow }]) {
    const isAllowed = namePatterns(allow, 'allow');
    return inspect(context, function* (file) {
      for (const { call, member, pageObject } of assertionsInPageObjects(file)) {
        if (member && isAllowed(member.name)) continue;
        const owner = pageObject.name;
        yield {
          node: chainRoot(call),
          messageId: 'assertion',
          data: { name: member?.name ?? owner, owner },
          about: [call],
        };
      }
    });
  },
});
