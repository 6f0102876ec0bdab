import {
  designSubjectsIn,
  isGestureOfWrapper,
  isLookup,
  letsCallerPickElement,
  methodsOf,
} from '../analysis/page-objects/index.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { listOption, namePatterns, optionsSchema } from './support/options.js';

type Options = [{ forbid: string[]; allow: string[] }];

const POINT = '^([cC]lick|[dD]oubleClick|[dD]blclick|[pP]ress|[tT]ap|[hH]over)';
const TYPE = '^([fF]ill|[tT]ype)';
const MECHANICS = [
  `${POINT}([A-Z]\\w*)?(Button|Btn|Link|Icon|Input|Field|Textbox|Checkbox|Dropdown)\\d*$`,
  `${TYPE}([A-Z]\\w*)?(Input|Field|Textbox)\\d*$`,
  '[a-z\\d](And|Then)(Click|Press|Tap|Hover)([A-Z]|$)',
  `(${POINT}|${TYPE})[A-Z]\\w*(And|Then)(Fill|Type)([A-Z]|$)`,
];

export default createRule<Options, 'mechanics'>({
  name: 'intent-method-names',
  meta: {
    type: 'suggestion',
    docs: { description: "Require a page object's public methods to be named for intent", preset: 'strict' },
    schema: optionsSchema({
      forbid: listOption('Regular expressions for names to report, in place of the built-in ones.'),
      allow: listOption('Regular expressions for names to leave alone.'),
    }),
    defaultOptions: [{ forbid: MECHANICS, allow: [] }],
    messages: {
      mechanics:
        '`{{name}}` recites what is clicked or typed, so the name goes stale with the UI. Name this method of `{{owner}}` for what the user achieves.',
    },
  },
  create(context, [{ forbid, allow }]) {
    const [isForbidden, isAllowed] = [namePatterns(forbid, 'forbid'), namePatterns(allow, 'allow')];
    // A team's own patterns are about names, whatever the method takes.
    const isBuiltIn = forbid.join() === MECHANICS.join();
    return inspect(context, function* (file) {
      for (const pageObject of designSubjectsIn(file)) {
        for (const method of methodsOf(pageObject)) {
          const { name, key, isPublic } = method;
          if (!isPublic || !isForbidden(name) || isAllowed(name) || isLookup(method, pageObject, file)) continue;
          if (isBuiltIn && (letsCallerPickElement(method, file) || isGestureOfWrapper(method, pageObject, file)))
            continue;
          yield { node: key, messageId: 'mechanics', data: { name, owner: pageObject.name } };
        }
      }
    });
  },
});
