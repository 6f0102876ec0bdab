import { duplicateSelectorsIn, SELECTOR_COLLECTOR, type DefinedSelector } from '../analysis/suite/index.js';
import { createRule } from './support/create-rule.js';
import { inspectSuite } from './support/inspect.js';
import { listOption, optionsSchema } from './support/options.js';
import { excerpt } from './support/wording.js';

type Options = [{ includeSemantic: boolean; allow: string[] }];

export default createRule<Options, 'duplicate'>({
  name: 'no-duplicate-selectors',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow the same selector in more than one page object', preset: 'strict' },
    schema: optionsSchema({
      includeSemantic: { type: 'boolean', description: 'Also compare role, label and text locators.' },
      allow: listOption('Selectors that may be repeated, spelled exactly.'),
    }),
    defaultOptions: [{ includeSemantic: false, allow: [] }],
    messages: {
      duplicate:
        '`{{selector}}` is also defined in `{{other}}` ({{file}}), so a UI change must be made twice. Keep it in one component that both use.',
    },
  },
  create(context, [{ includeSemantic, allow }]) {
    return inspectSuite(context, SELECTOR_COLLECTOR, function* (file) {
      const counts = ({ isSemantic, text }: DefinedSelector): boolean =>
        (includeSemantic || !isSemantic) && !allow.includes(text);
      for (const { use, text, other } of duplicateSelectorsIn(file, counts)) {
        const data = { selector: excerpt(text), other: other.owner, file: other.file };
        yield { node: use.argument, messageId: 'duplicate', data, about: [use.call] };
      }
    });
  },
});
