import { repeatedCallsIn, sequenceCollector } from '../analysis/suite/index.js';
import { calleeName, calleeNameNode } from '../syntax/names.js';
import { createRule } from './support/create-rule.js';
import { inspectSuite } from './support/inspect.js';
import { optionsSchema } from './support/options.js';

type Options = [{ minSteps: number; maxRepeats: number }];

export default createRule<Options, 'repeated'>({
  name: 'no-repeated-steps',
  meta: {
    type: 'suggestion',
    docs: { description: 'Disallow the same run of page-object calls in many tests' },
    schema: optionsSchema({
      minSteps: { type: 'integer', minimum: 2, description: 'The fewest calls in a row that make a run.' },
      maxRepeats: { type: 'integer', minimum: 1, description: 'The most tests that may make the same run.' },
    }),
    defaultOptions: [{ minSteps: 3, maxRepeats: 3 }],
    messages: {
      repeated:
        '{{count}} tests call {{steps}} in a row, so a change to that sequence must be made in each. Make it one method of `{{owner}}`.',
    },
  },
  create(context, [{ minSteps, maxRepeats }]) {
    return inspectSuite(context, sequenceCollector(minSteps), function* (file) {
      for (const { calls, count, owner } of repeatedCallsIn(file, minSteps, maxRepeats)) {
        const steps = calls.map((call) => `\`${calleeName(call)}\``).join(', ');
        yield { node: calleeNameNode(calls[0]), messageId: 'repeated', data: { count, steps, owner } };
      }
    });
  },
});
