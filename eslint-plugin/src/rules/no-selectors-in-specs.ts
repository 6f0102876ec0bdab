import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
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
import {
  existingMemberFor,
  holdsTestsOrSteps,
  isInSpecPageObject,
  likelyPageObject,
  type Reuse,
} from '../analysis/specs/index.js';
import { awaitedCallOf } from '../proof/steps/commands.js';
import { calleeName } from '../syntax/names.js';
import type { Invocation, Node } from '../syntax/nodes.js';
import type { Binding } from '../syntax/scopes.js';
import { createRule } from './support/create-rule.js';
import { inspect, type Wording } from './support/inspect.js';
import { listOption } from './support/options.js';
import { rangeOfUse } from './support/ranges.js';
import { codeOfUse, excerpt, pageObjectPhrase } from './support/wording.js';

type Options = [{ allowMethods: string[]; allowSelectors: string[]; allowInAssertions: boolean }];
type MessageId = 'selector' | 'handedSelector' | 'existingMember' | 'existingMethod' | 'privateMember' | 'useMember';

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
      existingMethod:
        '`{{code}}` starts steps that a method of `{{owner}}` has, so a UI change must be made twice. Call `{{member}}`.',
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

    /** Gives nothing where a comment would be lost, or a method would leave a name unused that cannot simply go. */
    function fixFor({ pattern, replaced, code, fixture, unused }: Reuse): TSESLint.ReportFixFunction | undefined {
      const { sourceCode } = context;
      const last = replaced.at(-1) as Node;
      const isImport = ({ declaration }: Binding): boolean =>
        declaration.type === 'ImportSpecifier' &&
        (declaration.parent as TSESTree.ImportDeclaration).specifiers.some(
          (other) => other !== declaration && other.type === 'ImportSpecifier',
        );
      const hasComment = replaced.some((node) => sourceCode.getCommentsInside(node).length > 0);
      const dropped = unused.filter(isImport).slice(0, 1);
      if (hasComment || last.type === 'IfStatement' || (pattern.isMethod && unused.length > dropped.length))
        return undefined;
      const upToNext = (node: Node | TSESTree.Token): [number, number] => [
        node.range[0],
        sourceCode.getTokenAfter(node, { includeComments: true })?.range[0] ?? node.range[1],
      ];
      const withComma = ({ declaration }: Binding): [number, number] => {
        const [before, after] = [sourceCode.getTokenBefore(declaration), sourceCode.getTokenAfter(declaration)] as [
          TSESTree.Token,
          TSESTree.Token,
        ];
        return after.value === ','
          ? [declaration.range[0], upToNext(after)[1]]
          : [before.range[0], declaration.range[1]];
      };
      return (fixer) => [
        ...(fixture ? [fixer.insertTextAfter(fixture.askAfter, `, ${fixture.name}`)] : []),
        ...[...dropped.map(withComma), ...replaced.slice(0, -1).map(upToNext)].map((range) => fixer.removeRange(range)),
        fixer.replaceText(awaitedCallOf(last) ?? last, code),
      ];
    }

    function wordingOf(chain: SelectorUse[], file: SourceFile): Wording<MessageId> {
      const [first] = chain as [SelectorUse];
      const { call } = first;
      const code = codeOfUse(first);
      const reuse = existingMemberFor(chain, file);
      if (!reuse)
        return { messageId: 'selector', data: { code, home: pageObjectPhrase(likelyPageObject(call, file)) } };
      const { ownerName: owner, isMethod, isPublic, member } = reuse.pattern;
      if (!isPublic) return { messageId: 'privateMember', data: { code, owner, member: member.name } };
      const data = { code, owner, member: reuse.code };
      const fix = fixFor(reuse);
      return {
        messageId: isMethod ? 'existingMethod' : 'existingMember',
        data,
        suggest: fix ? [{ messageId: 'useMember', data, fix }] : [],
      };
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
