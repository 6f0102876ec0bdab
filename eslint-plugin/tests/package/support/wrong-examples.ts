import plugin from '../../../src/index.js';
import { examplesOf } from '../../support/rule-examples.js';
import { specWith } from './user-project.js';

/** Each example is a suite of its own. Its options move to the config, as oxlint takes none from comments. */
const examples = Object.fromEntries(
  Object.keys(plugin.rules).flatMap((rule) => {
    const { files } = examplesOf(rule).find(({ section }) => section === 'Wrong');
    return Object.entries({ ...files, 'playwright.config.ts': 'export default {};' }).map(([name, text]) => [
      `suites/${rule}/${name}`,
      text.replace(/^\/\* eslint .*\n/m, ''),
    ]);
  }),
);

export const suites = {
  ...examples,
  // A vacuous assertion is left to test-must-assert, unless the test has a real one too.
  'suites/no-vacuous-assertions/tests/mixed.spec.ts': specWith().replace(
    '  await',
    `  expect(page.locator('#a')).toBeTruthy();\n  await`,
  ),
};
