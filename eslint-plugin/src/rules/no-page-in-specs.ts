import { likelyPageObject, drivingIn, holdsTestsOrSteps } from '../analysis/specs/index.js';
import { calleeNameNode, nameOf } from '../syntax/names.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { listOption, optionsSchema } from './support/options.js';
import { codeOf, pageObjectPhrase } from './support/wording.js';

type Options = [{ allow: string[]; locatorActions: boolean }];

export default createRule<Options, 'rawPage' | 'locatorAction'>({
  name: 'no-page-in-specs',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow driving a raw Page in specs', preset: 'strict' },
    schema: optionsSchema({
      allow: listOption('Members that specs may use, such as `goto` or `keyboard`.'),
      locatorActions: { type: 'boolean', description: "Also report actions on a page object's locators." },
    }),
    defaultOptions: [{ allow: [], locatorActions: false }],
    messages: {
      rawPage:
        '`{{code}}` drives the browser from the spec, so the test tells how instead of what. Move this into a method of {{home}}.',
      locatorAction:
        '`{{code}}` operates an element from the spec, so the test tells how instead of what. Move this into a method of {{home}}.',
    },
  },
  create(context, [{ allow, locatorActions }]) {
    return inspect(context, function* (file) {
      if (!holdsTestsOrSteps(file)) return;
      for (const { kind, call, member, parts } of drivingIn(file, locatorActions)) {
        if (allow.includes(nameOf(member) ?? '')) continue;
        yield {
          node: member.type === 'MemberExpression' ? member.property : calleeNameNode(call),
          messageId: kind,
          whenShown: () => ({ data: { code: codeOf(member), home: pageObjectPhrase(likelyPageObject(call, file)) } }),
          about: parts,
        };
      }
    });
  },
});
