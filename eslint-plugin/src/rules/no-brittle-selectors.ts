import { isSuiteCode } from '../analysis/roles.js';
import { brittlenessOf, type Brittleness } from '../analysis/selectors/brittleness.js';
import { placesAtFault, rawSelectorsIn } from '../analysis/selectors/written.js';
import type { Node } from '../syntax/nodes.js';
import { createRule } from './support/create-rule.js';
import { inspect, type Finding } from './support/inspect.js';
import { excerpt } from './support/wording.js';

type Options = [{ maxDepth: number; css: 'allow' | 'forbid' }];
type MessageId = Brittleness['kind'];

export default createRule<Options, MessageId>({
  name: 'no-brittle-selectors',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow selectors that break on changes no user would notice', preset: 'strict' },
    schema: [
      {
        type: 'object',
        properties: {
          maxDepth: { type: 'integer', minimum: 1, description: 'The most elements that one CSS selector may name.' },
          css: { type: 'string', enum: ['allow', 'forbid'], description: 'Whether CSS selectors are allowed at all.' },
        },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ maxDepth: 4, css: 'allow' }],
    messages: {
      xpath:
        '`{{selector}}` is XPath, which breaks when the markup is rearranged. Find the element by role, label or test id.',
      generated:
        '`{{part}}` is a generated class name, which changes with the build. Find the element by role, label or test id.',
      position:
        '`{{part}}` picks an element by its position, which changes when a sibling is added. Filter by text, or use a test id.',
      tooDeep:
        '`{{selector}}` depends on {{depth}} levels of markup (at most {{maxDepth}} allowed), and any of them can break it. Start from a nearer role or test id.',
      css: '`{{selector}}` is CSS, which follows the markup rather than what users see. Use `getByRole`, `getByLabel` or `getByTestId`.',
    },
  },
  create(context, [{ maxDepth, css }]) {
    const judge = (text: string): Brittleness | undefined => brittlenessOf(text, maxDepth, css === 'forbid');

    return inspect(context, (file) => {
      const findings = new Map<Node, Finding<MessageId>>();
      for (const selector of rawSelectorsIn(file)) {
        for (const { node, text } of placesAtFault(selector, (text) => judge(text)?.kind, file)) {
          const { kind, ...details } = judge(text) as Brittleness;
          // A constant from another file is reported once, where this file first uses it.
          const written = node === selector.argument ? (selector.value.sources.at(-1) ?? node) : node;
          const data = { ...details, selector: excerpt(text), maxDepth };
          if (!findings.has(written)) findings.set(written, { node, messageId: kind, data, about: [] });
          findings.get(written)?.about?.push(selector.call);
        }
      }
      return findings.size > 0 && isSuiteCode(file) ? findings.values() : [];
    });
  },
});
