import type { TSESLint } from '@typescript-eslint/utils';
import { canBeSerial, commonGroup, modeOf } from '../analysis/modes.js';
import { declarationsOutsideTests, sharingOf, type Sharing } from '../analysis/shared-state.js';
import type { SourceFile } from '../analysis/source-file.js';
import { testCallsIn, testsIn, type TestCall } from '../analysis/tests.js';
import { evaluate } from '../analysis/values/evaluate.js';
import { chainRoot, contains, isFunction, statementsOf } from '../syntax/nodes.js';
import { bindingOf } from '../syntax/scopes.js';
import { createRule } from './support/create-rule.js';
import { insertStatementBefore, quoteOf } from './support/edits.js';
import { inspect } from './support/inspect.js';
import { codeOf } from './support/wording.js';

function titleOf({ call }: TestCall): string {
  return codeOf(call.arguments[0] ?? call);
}

export default createRule<[], 'value' | 'page' | 'makeSerial'>({
  name: 'shared-state-needs-serial',
  meta: {
    type: 'problem',
    docs: { description: 'Require serial mode for tests that share state', preset: 'recommended' },
    hasSuggestions: true,
    schema: [],
    messages: {
      value:
        '`{{name}}` is written by the test {{writer}} and read by {{reader}}, which breaks on a retry or in another worker. Give each test its own, or use serial mode.',
      page: '`{{name}}` is made once in `beforeAll` and shared by several tests, so each depends on what ran before it. Use a fixture, or serial mode.',
      makeSerial: 'Run these tests in serial mode.',
    },
  },
  create(context) {
    const { sourceCode } = context;

    function makeSerial({ tests }: Sharing, file: SourceFile): TSESLint.ReportFixFunction | undefined {
      const group = commonGroup(tests, file);
      const serial = `${quoteOf(sourceCode)}serial${quoteOf(sourceCode)}`;
      const own = modeOf(group, file);
      if (!canBeSerial(group, file)) return undefined;
      if (own) return (fixer) => fixer.replaceText(own.value, serial);
      const root = chainRoot(tests[0].call);
      const body = isFunction(group) ? group.body : group;
      if (evaluate(root, file.env).kind !== 'test' || (body?.type !== 'BlockStatement' && body?.type !== 'Program'))
        return undefined;
      // A file that extends `test` itself may call the base one before that.
      const declaration = bindingOf(root)?.declaration;
      const definedAt = declaration?.type === 'VariableDeclaration' ? declaration.range[1] : 0;
      const first = statementsOf(body).find(
        (statement) =>
          statement.range[0] >= definedAt && testCallsIn(file).some(({ call }) => contains(statement, call)),
      );
      const statement = `${sourceCode.getText(root)}.describe.configure({ mode: ${serial} });`;
      return first && ((fixer) => insertStatementBefore(first, statement, sourceCode, fixer));
    }

    return inspect(context, function* (file) {
      if (testsIn(file).length === 0) return;
      for (const variable of declarationsOutsideTests(file).flatMap((node) => sourceCode.getDeclaredVariables(node))) {
        const sharing = sharingOf(variable, file);
        if (!sharing || !variable.identifiers[0]) continue;
        const [writer, reader] = sharing.tests;
        const fix = makeSerial(sharing, file);
        yield {
          node: variable.identifiers[0],
          messageId: sharing.kind,
          data: { name: variable.name, writer: titleOf(writer), reader: titleOf(reader) },
          suggest: fix ? [{ messageId: 'makeSerial', fix }] : [],
        };
      }
    });
  },
});
