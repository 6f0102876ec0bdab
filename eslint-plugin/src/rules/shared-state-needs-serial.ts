import type { TSESLint } from '@typescript-eslint/utils';
import { placeForSerialMode, sharedStateIn, type SerialPlace, type TestCall } from '../analysis/specs/index.js';
import { textOf } from '../syntax/module.js';
import { createRule } from './support/create-rule.js';
import { insertStatementBefore, quoteOf } from './support/edits.js';
import { inspect } from './support/inspect.js';
import { optionsSchema } from './support/options.js';
import { codeOf } from './support/wording.js';

function titleOf({ call }: TestCall): string {
  return codeOf(call.arguments[0] ?? call);
}

export default createRule<[{ allowSharedPage: boolean }], 'value' | 'closed' | 'page' | 'makeSerial'>({
  name: 'shared-state-needs-serial',
  meta: {
    type: 'problem',
    docs: { description: 'Require serial mode for tests that share state', preset: 'recommended' },
    hasSuggestions: true,
    schema: optionsSchema({
      allowSharedPage: {
        type: 'boolean',
        description: 'Allow tests to share a Page or page object that `beforeAll` makes.',
      },
    }),
    defaultOptions: [{ allowSharedPage: false }],
    messages: {
      value:
        '`{{name}}` is written by the test {{writer}} and read by {{reader}}, which breaks on a retry or in another worker. Give each test its own, or use serial mode.',
      closed:
        '`{{name}}` rests on a fixture of the test {{writer}}, which is closed by the time that {{reader}} reads it. Give each test its own, with a fixture.',
      page: '`{{name}}` is made once in `beforeAll` and shared by several tests, so each starts where the one before it stopped. Use a fixture, or serial mode.',
      makeSerial: 'Run these tests in serial mode.',
    },
  },
  create(context, [{ allowSharedPage }]) {
    const { sourceCode } = context;

    function makeSerial(place: SerialPlace): TSESLint.ReportFixFunction {
      const serial = `${quoteOf(sourceCode)}serial${quoteOf(sourceCode)}`;
      if ('mode' in place) return (fixer) => fixer.replaceText(place.mode, serial);
      const statement = `${textOf(place.test)}.describe.configure({ mode: ${serial} });`;
      return (fixer) => insertStatementBefore(place.before, statement, sourceCode, fixer);
    }

    return inspect(context, function* (file) {
      for (const { kind, variable, tests, isClosedByThen } of sharedStateIn(file)) {
        if (kind === 'page' && allowSharedPage) continue;
        yield {
          node: variable,
          messageId: isClosedByThen ? 'closed' : kind,
          data: { name: variable.name, writer: titleOf(tests[0]), reader: titleOf(tests[1]) },
          whenShown() {
            const place = isClosedByThen ? undefined : placeForSerialMode(tests, file);
            return { suggest: place ? [{ messageId: 'makeSerial', fix: makeSerial(place) }] : [] };
          },
        };
      }
    });
  },
});
