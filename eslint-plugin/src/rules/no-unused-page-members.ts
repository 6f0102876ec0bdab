import { givesLocator, pageObjectsIn } from '../analysis/page-objects/index.js';
import { MEMBER_USE_COLLECTOR, memberUseIn } from '../analysis/suite/index.js';
import { createRule } from './support/create-rule.js';
import { inspectSuite } from './support/inspect.js';

export default createRule<[], 'unused'>({
  name: 'no-unused-page-members',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow locators and methods that nothing in the suite uses' },
    schema: [],
    messages: {
      unused:
        'Nothing in the suite uses the {{kind}} `{{name}}` of `{{owner}}`, so it can go stale unnoticed. Delete it, or write the test that needs it.',
    },
  },
  create(context) {
    return inspectSuite(context, MEMBER_USE_COLLECTOR, function* (file) {
      if (pageObjectsIn(file).length === 0) return;
      const isUsed = memberUseIn(file);
      for (const pageObject of pageObjectsIn(file)) {
        for (const member of pageObject.members.values()) {
          if (isUsed(member, pageObject)) continue;
          const kind = member.kind === 'method' ? 'method' : givesLocator(member, pageObject, file) && 'locator';
          if (kind)
            yield { node: member.key, messageId: 'unused', data: { kind, name: member.name, owner: pageObject.name } };
        }
      }
    });
  },
});
