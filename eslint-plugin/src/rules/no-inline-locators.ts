import { isLookup, memberAround } from '../analysis/page-members.js';
import type { PageObject } from '../analysis/page-objects.js';
import { hasKnownText, isFixedIn, selectorsInPageObjects } from '../analysis/selectors/in-page-objects.js';
import { isSemanticSelector } from '../analysis/selectors/text.js';
import { byChain, endOfLocator, takesRawSelector, type SelectorUse } from '../analysis/selectors/uses.js';
import { isSpelledInPlace } from '../analysis/selectors/written.js';
import type { SourceFile } from '../analysis/source-file.js';
import { evaluate } from '../analysis/values/evaluate.js';
import { exactText } from '../analysis/values/value.js';
import { receiverOf } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { rangeOfUse } from './support/ranges.js';
import { codeOf, codeOfUse } from './support/wording.js';

type Options = [{ selectors: 'anywhere' | 'constants'; allowNamed: boolean }];

/** The action or verify method in which a chain builds the same locator on every call. */
function methodInlining(chain: SelectorUse[], pageObject: PageObject, file: SourceFile): string | undefined {
  const last = chain.at(-1) as SelectorUse;
  const member = memberAround(last.call, pageObject);
  if (member?.kind !== 'method' || !member.fn || !chain.every((use) => hasKnownText(use, file))) return undefined;
  const locator = last.kind === 'builder' ? endOfLocator(last.call) : undefined;
  const isKept = locator?.parent?.type === 'AssignmentExpression' && locator.parent.left.type === 'MemberExpression';
  const parts = locator ? [locator] : [receiverOf(last.call) ?? last.call, last.argument];
  const { fn } = member;
  return !isKept && parts.every((part) => isFixedIn(fn, part)) && !isLookup(member, pageObject, file)
    ? member.name
    : undefined;
}

function isUnnamedCss(use: SelectorUse, { env }: SourceFile): boolean {
  const value = evaluate(use.argument, env);
  const text = exactText(value);
  if (value.kind !== 'string' || text === undefined || !takesRawSelector(use)) return false;
  return !isSemanticSelector(text) && isSpelledInPlace(use.argument, value);
}

export default createRule<Options, 'inline' | 'unnamed'>({
  name: 'no-inline-locators',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow fixed locators inside the actions and checks of a page object', preset: 'strict' },
    schema: [
      {
        type: 'object',
        properties: {
          selectors: {
            type: 'string',
            enum: ['anywhere', 'constants'],
            description: 'Where CSS strings may be written.',
          },
          allowNamed: { type: 'boolean', description: 'Let methods use a selector that a constant or field names.' },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ selectors: 'anywhere', allowNamed: false }],
    messages: {
      inline:
        '`{{code}}` is built inside `{{method}}`, where other methods cannot reuse it. Make it a field or getter of `{{owner}}`.',
      unnamed:
        'The selector {{selector}} has no name, so it is hard to find when the markup changes. Make it a constant at the top of the file.',
    },
  },
  create(context, [{ selectors, allowNamed }]) {
    return inspect(context, function* (file) {
      const isNamed = ({ argument }: SelectorUse): boolean => !isSpelledInPlace(argument, evaluate(argument, file.env));
      for (const { pageObject, uses } of selectorsInPageObjects(file)) {
        for (const chain of byChain(uses)) {
          const [first] = chain as [SelectorUse];
          const about = chain.map(({ call }) => call);
          const method = allowNamed && chain.every(isNamed) ? undefined : methodInlining(chain, pageObject, file);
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
