import { isOtherTestTool } from '../../playwright/packages.js';
import { nameOf } from '../../syntax/names.js';
import { isFunction, unwrap, type Call } from '../../syntax/nodes.js';
import { evaluate } from '../../values/evaluate.js';
import { importsOtherTestTool } from '../page-objects/playwright-signs.js';
import type { SourceFile } from '../source-file.js';

/** The trail of `test` ends in a file of the project that cannot be read, or in a package, which never is. */
export type UntracedTest = { endsIn: 'unreadable' } | { endsIn: 'package'; source: string };

function looksLikeTest({ callee, arguments: args }: Call): boolean {
  const last = args.length > 1 ? args.at(-1) : undefined;
  const isNamedTest = callee.type === 'Identifier' && /^(test|it)$|Test$/.test(nameOf(callee) ?? '');
  return isNamedTest && !!last && isFunction(unwrap(last));
}

/** For a file that is not known to be a spec. */
export function untracedTestIn({ module, env }: SourceFile): UntracedTest | undefined {
  const call = importsOtherTestTool(module) ? undefined : module.outline.calls.find(looksLikeTest);
  const test = call && evaluate(call.callee, env);
  if (test?.kind === 'unreadable') return { endsIn: 'unreadable' };
  return test?.kind === 'external' && !isOtherTestTool(test.source)
    ? { endsIn: 'package', source: test.source }
    : undefined;
}
