import { isSubjectOfExpect } from '../analysis/assertions/index.js';
import type { SourceFile } from '../analysis/index.js';
import {
  byChain,
  chainOf,
  handedSelectorsIn,
  selectorTextOf,
  selectorUsesIn,
  type SelectorUse,
} from '../analysis/selectors/index.js';
import { likelyPageObject, existingMemberFor, holdsTestsOrSteps, isInSpecPageObject } from '../analysis/specs/index.js';
import { calleeName } from '../syntax/names.js';
import type { Invocation } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect, type Wording } from './support/inspect.js';
import { listOption } from './support/options.js';
import { rangeOfUse } from './support/ranges.js';
import { codeOfUse, excerpt, pageObjectPhrase } from './support/wording.js';

type Options = [{ allowMethods: string[]; allowSelectors: string[]; allowInAssertions: boolean }];
type MessageId = 'selector' | 'handedSelector' | 'existingMember' | 'privateMember' | 'useMember';

export default createRule<Options, MessageId>({
  name: 'no-selectors-in-specs',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow selectors in specs', preset: 'recommended' },
    hasSuggestions: true,
    schema: [
      {
        type: 'object',
        properties: {
          allowMethods: listOption('Methods that specs may call with a selector, such as `getByTestId`.'),
          allowSelectors: listOption('Selectors that specs may use, spelled exactly.'),
          allowInAssertions: { type: 'boolean', description: 'Allow selectors in what `expect` is given.' },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ allowMethods: [], allowSelectors: [], allowInAssertions: false }],
    messages: {
      selector:
        '`{{code}}` ties this spec to the markup, so a UI change breaks it here. Move the selector into {{home}}.',
      handedSelector:
        '`{{callee}}` uses `{{selector}}` as a selector, which ties this spec to the markup. Keep the selector in a page object and call a method named for the intent.',
      existingMember:
        '`{{code}}` repeats a locator of `{{owner}}`, so a UI change must be made twice. Use `{{member}}`.',
      privateMember:
        '`{{code}}` repeats the private `{{member}}` of `{{owner}}`, so a UI change must be made twice. Call a method of `{{owner}}` that uses it.',
      useMember: 'Use `{{member}}`.',
    },
  },
  create(context, [{ allowMethods, allowSelectors, allowInAssertions }]) {
    function isAllowed(call: Invocation, selector: () => string | undefined, file: SourceFile): boolean {
      if (isInSpecPageObject(call, file)) return true;
      if (allowMethods.includes(calleeName(call)) || (allowInAssertions && isSubjectOfExpect(call, file))) return true;
      return allowSelectors.length > 0 && allowSelectors.includes(selector() ?? '');
    }

    function wordingOf(chain: SelectorUse[], file: SourceFile): Wording<MessageId> {
      const [first] = chain as [SelectorUse];
      const { call } = first;
      const code = codeOfUse(first);
      const reuse = existingMemberFor(chain, file);
      if (!reuse)
        return { messageId: 'selector', data: { code, home: pageObjectPhrase(likelyPageObject(call, file)) } };
      if (!reuse.member.isPublic)
        return { messageId: 'privateMember', data: { code, owner: reuse.owner, member: reuse.member.name } };
      const data = { code, owner: reuse.owner, member: reuse.code };
      const { fixture } = reuse;
      const keepsComments = context.sourceCode.getCommentsInside(reuse.call).length === 0;
      const suggest: Wording<MessageId>['suggest'] = [
        {
          messageId: 'useMember',
          data,
          fix: (fixer) => [
            ...(fixture ? [fixer.insertTextAfter(fixture.askAfter, `, ${fixture.name}`)] : []),
            fixer.replaceText(reuse.call, reuse.code),
          ],
        },
      ];
      return { messageId: 'existingMember', data, suggest: keepsComments ? suggest : [] };
    }

    return inspect(context, function* (file) {
      if (!holdsTestsOrSteps(file)) return;
      const uses = selectorUsesIn(file).filter((use) => !isAllowed(use.call, () => selectorTextOf(use, file), file));
      for (const chain of byChain(uses)) {
        const [first] = chain as [SelectorUse];
        const about = [chainOf(first.call), ...chain.map((use) => use.call)];
        yield { ...rangeOfUse(first), messageId: 'selector', about, whenShown: () => wordingOf(chain, file) };
      }

      const reported = new Set(uses.map(({ call }) => chainOf(call)));
      for (const { call, argument, value } of handedSelectorsIn(file)) {
        if (reported.has(chainOf(call)) || isAllowed(call, () => value.text, file)) continue;
        reported.add(chainOf(call));
        yield {
          node: argument,
          messageId: 'handedSelector',
          data: { callee: calleeName(call), selector: excerpt(value.text) },
          about: [call],
        };
      }
    });
  },
});
