import { otherDefinitions, SELECTORS, selectorsDefinedIn } from '../analysis/suite/defined-selectors.js';
import { portablePath } from '../modules/paths.js';
import { createRule } from './support/create-rule.js';
import { inspectSuite } from './support/inspect.js';
import { listOption } from './support/options.js';
import { excerpt } from './support/wording.js';

type Options = [{ includeSemantic: boolean; allow: string[] }];

export default createRule<Options, 'duplicate'>({
  name: 'no-duplicate-selectors',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow the same selector in more than one page object', preset: 'strict' },
    schema: [
      {
        type: 'object',
        properties: {
          includeSemantic: { type: 'boolean', description: 'Also compare role, label and text locators.' },
          allow: listOption('Selectors that may be repeated, spelled exactly.'),
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ includeSemantic: false, allow: [] }],
    messages: {
      duplicate:
        '`{{selector}}` is also defined in `{{other}}` ({{file}}), so a UI change must be made twice. Keep it in one component that both use.',
    },
  },
  create(context, [{ includeSemantic, allow }]) {
    return inspectSuite(context, SELECTORS, function* (file) {
      const selectors = selectorsDefinedIn(file).filter(
        ({ isSemantic, text }) => (includeSemantic || !isSemantic) && !allow.includes(text),
      );
      if (selectors.length === 0) return;
      const otherDefinitionOf = otherDefinitions(file);
      const reported = new Set<string>();
      for (const selector of selectors) {
        const { use, owner, origin, key, text } = selector;
        // A constant is one definition, however often its page object uses it.
        const definition = [owner, origin, key].join();
        const other = reported.has(definition) ? undefined : otherDefinitionOf(selector);
        if (!other) continue;
        reported.add(definition);
        const data = { selector: excerpt(text), other: other.owner, file: portablePath(other.root, other.file) };
        yield { node: use.argument, messageId: 'duplicate', data, about: [use.call] };
      }
    });
  },
});
