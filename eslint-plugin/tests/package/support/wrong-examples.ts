import plugin from '../../../src/index.js';
import { examplesOf } from '../../support/rule-examples.js';

/** Each example is a suite of its own. Its options move to the config, as oxlint takes none from comments. */
export const suites = Object.fromEntries(
  Object.keys(plugin.rules).flatMap((rule) => {
    const { files } = examplesOf(rule).find(({ section }) => section === 'Wrong');
    return Object.entries({ ...files, 'playwright.config.ts': 'export default {};' }).map(([name, text]) => [
      `suites/${rule}/${name}`,
      text.replace(/^\/\* eslint .*\n/m, ''),
    ]);
  }),
);
