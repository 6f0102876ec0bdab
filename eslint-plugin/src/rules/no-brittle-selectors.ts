import { brittleSelectorsIn, type Brittleness } from '../analysis/selectors/index.js';
import { isSuiteCode } from '../analysis/specs/index.js';
import { createRule } from './support/create-rule.js';
import { inspect } from './support/inspect.js';
import { optionsSchema } from './support/options.js';
import { excerpt } from './support/wording.js';

type Options = [{ maxDepth: number; css: 'allow' | 'forbid' }];
type MessageId = Brittleness['kind'];

export default createRule<Options, MessageId>({
  name: 'no-brittle-selectors',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow selectors that break on changes no user would notice', preset: 'strict' },
    schema: optionsSchema({
      maxDepth: { type: 'integer', minimum: 1, description: 'The most elements that one CSS selector may name.' },
      css: { type: 'string', enum: ['allow', 'forbid'], description: 'Whether CSS selectors are allowed at all.' },
    }),
    defaultOptions: [{ maxDepth: 4, css: 'allow' }],
    messages: {
      xpath:
        '`{{selector}}` is XPath, which follows the markup rather than what users see. Find the element by role, label or test id.',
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
    return inspect(context, function* (file) {
      for (const { node, text, fault, calls } of brittleSelectorsIn(file, maxDepth, css === 'forbid')) {
        if (!isSuiteCode(file)) return;
        const { kind, ...details } = fault;
        yield { node, messageId: kind, data: { ...details, selector: excerpt(text), maxDepth }, about: calls };
      }
    });
  },
});
