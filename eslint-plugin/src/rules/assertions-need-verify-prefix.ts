import { assertionsInPageObjects } from '../analysis/assertions/index.js';
import { hasVerifyPrefix } from '../analysis/index.js';
import { chainRoot } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { listOption, namePatterns, optionsSchema } from './support/options.js';

type Options = [{ allow: string[] }];

export default createRule<Options, 'needsPrefix'>({
  name: 'assertions-need-verify-prefix',
  meta: {
    type: 'suggestion',
    docs: { description: "Require a page object's assertions to be in verify methods", preset: 'verify-methods' },
    schema: optionsSchema({ allow: listOption('Regular expressions for the names of other methods that may assert.') }),
    defaultOptions: [{ allow: [] }],
    messages: {
      needsPrefix:
        '`{{name}}` asserts but has no verify prefix, which is how a reader of the test tells the checks. Name it `{{prefix}}…`, or move the assertion into such a method of `{{owner}}`.',
    },
  },
  create(context, [{ allow }]) {
    const isAllowed = namePatterns(allow, 'allow');
    return inspect(context, function* (file) {
      const [prefix = 'verify'] = file.settings.verifyPrefixes;
      for (const { call, member, pageObject } of assertionsInPageObjects(file)) {
        if (!member?.isPublic || hasVerifyPrefix(member.name, file.settings) || isAllowed(member.name)) continue;
        yield {
          node: chainRoot(call),
          messageId: 'needsPrefix',
          data: { name: member.name, owner: pageObject.name, prefix },
          about: [call],
        };
      }
    });
  },
});
