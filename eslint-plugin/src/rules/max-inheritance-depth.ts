import { ancestryOf, designSubjectsIn } from '../analysis/page-objects/index.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { listOption, optionsSchema } from './support/options.js';
import { excerpt } from './support/wording.js';

type Options = [{ max: number; forbidNames: string[] }];

export default createRule<Options, 'tooDeep' | 'forbidden'>({
  name: 'max-inheritance-depth',
  meta: {
    type: 'suggestion',
    docs: { description: 'Enforce a maximum number of ancestors for a page object', preset: 'strict' },
    schema: optionsSchema({
      max: { type: 'integer', minimum: 0, description: 'The most ancestors.' },
      forbidNames: listOption('Classes that no page object may descend from, such as `BasePage`.'),
    }),
    defaultOptions: [{ max: 2, forbidNames: [] }],
    messages: {
      tooDeep:
        '`{{name}}` inherits from {{ancestors}} ({{count}}, at most {{max}} allowed), so a change far away can break it. Hold the shared parts as components instead.',
      forbidden:
        '`{{name}}` inherits from `{{ancestor}}`, which ties it to every other page that does. Hold the shared parts as components instead.',
    },
  },
  create(context, [{ max, forbidNames }]) {
    return inspect(context, function* (file) {
      for (const pageObject of designSubjectsIn(file)) {
        const { name, nameNode: node } = pageObject;
        const { ancestors, isParentJudged } = ancestryOf(pageObject, file);
        const ancestor = ancestors.find((candidate) => forbidNames.includes(candidate));
        if (ancestor) yield { node, messageId: 'forbidden', data: { name, ancestor } };
        // A subclass of a class that is too deep is the same mistake.
        else if (ancestors.length === max + 1 || (ancestors.length > max && !isParentJudged())) {
          yield {
            node,
            messageId: 'tooDeep',
            data: { name, ancestors: excerpt(ancestors.join(', ')), count: ancestors.length, max },
          };
        }
      }
    });
  },
});
