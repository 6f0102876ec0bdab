import {
  isUnnamedCss,
  isNamedSelector,
  methodInlining,
  selectorsInPageObjects,
} from '../analysis/page-objects/index.js';
import { byChain, type SelectorUse } from '../analysis/selectors/index.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { optionsSchema } from './support/options.js';
import { rangeOfUse } from './support/ranges.js';
import { codeOf, codeOfUse } from './support/wording.js';

type Options = [{ selectors: 'anywhere' | 'constants'; allowNamed: boolean }];

export default createRule<Options, 'inline' | 'unnamed'>({
  name: 'no-inline-locators',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow fixed locators inside the actions and checks of a page object', preset: 'strict' },
    schema: optionsSchema({
      selectors: {
        type: 'string',
        enum: ['anywhere', 'constants'],
        description: 'Where CSS strings may be written.',
      },
      allowNamed: { type: 'boolean', description: 'Let methods use a selector that a constant or field names.' },
    }),
    defaultOptions: [{ selectors: 'anywhere', allowNamed: true }],
    messages: {
      inline:
        '`{{code}}` is built inside `{{method}}`, where other methods cannot reuse it. Make it a field or getter of `{{owner}}`.',
      unnamed:
        'The selector {{selector}} has no name, so it is hard to find when the markup changes. Make it a constant at the top of the file.',
    },
  },
  create(context, [{ selectors, allowNamed }]) {
    return inspect(context, function* (file) {
      for (const { pageObject, uses } of selectorsInPageObjects(file)) {
        for (const chain of byChain(uses)) {
          const [first] = chain as [SelectorUse];
          const about = chain.map(({ call }) => call);
          const isSpared = allowNamed && chain.every((use) => isNamedSelector(use, file));
          const method = isSpared ? undefined : methodInlining(chain, pageObject, file);
          const unnamed = selectors === 'constants' && chain.find((use) => isUnnamedCss(use, file));
          if (method !== undefined) {
            const data = { code: codeOfUse(first), method, owner: pageObject.name };
            yield { ...rangeOfUse(first), messageId: 'inline', data, about };
          } else if (unnamed) {
            yield { node: unnamed.argument, messageId: 'unnamed', data: { selector: codeOf(unnamed.argument) }, about };
          }
        }
      }
    });
  },
});
