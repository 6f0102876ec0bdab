import { describe, expect, test } from 'vitest';
import { createProject, lintProject, withRules } from './support/project.js';

const lint = (files, rule, settings) => lintProject(createProject(files), withRules({ [rule]: 'error' }, settings));

describe('specs', () => {
  const FLOW = `scenario('a', async (page) => { await page.click('#go'); });`;
  const files = { 'flows/a.js': FLOW, 'flows/old/b.js': FLOW, 'lib/c.js': FLOW };

  test.for([
    [[], []],
    [['flows/*.js'], ['flows/a.js']],
    [['flows'], ['flows/a.js', 'flows/old/b.js']],
    [['./flows/'], ['flows/a.js', 'flows/old/b.js']],
    [
      ['**/*.js', '!flows/old'],
      ['flows/a.js', 'lib/c.js'],
    ],
  ])('%j makes specs of %j', async ([specs, forced]) => {
    const reports = await lint(files, 'no-selectors-in-specs', { specs });
    expect(reports.sort()).toEqual(forced.map((name) => `${name}:1 no-selectors-in-specs`));
  });

  test('adds to the specs that are recognised', async () => {
    const code = `import { test } from '@playwright/test'; test('a', ({ page }) => page.click('#go'));`;
    expect(await lint({ 'a.ts': code }, 'no-selectors-in-specs', { specs: ['flows'] })).toEqual([
      'a.ts:1 no-selectors-in-specs',
    ]);
  });
});

describe('pageObjects', () => {
  const SCREEN = `export class Screen { async clickOkButton() { await driver().tap('ok'); } }`;
  const settings = { pageObjects: ['screens/**'] };

  test('forces the role on the classes and factories of those files only', async () => {
    const files = {
      'screens/a.js': SCREEN,
      'screens/b.js': 'export const createScreen = () => ({ clickOkButton() {} });',
      'lib/c.js': SCREEN,
    };
    expect(await lint(files, 'intent-method-names')).toEqual([]);
    expect((await lint(files, 'intent-method-names', settings)).sort()).toEqual([
      'screens/a.js:1 intent-method-names',
      'screens/b.js:1 intent-method-names',
    ]);
  });

  test('holds in the specs that use them', async () => {
    const files = {
      'screens/a.js': SCREEN,
      'a.spec.js': `import { test } from '@playwright/test'; import { Screen } from './screens/a.js';
        test('a', async () => { new Screen().clickOkButton(); });`,
    };
    expect(await lint(files, 'await-page-object-calls')).toEqual([]);
    expect(await lint(files, 'await-page-object-calls', settings)).toEqual(['a.spec.js:2 await-page-object-calls']);
  });
});

describe('verifyPrefixes', () => {
  async function hollowAmong(names, settings) {
    const code = [`import '@playwright/test'; export class Checks {`, ...names.map((name) => `${name}() {}`), '}'];
    const reports = await lint({ 'a.js': code.join('\n') }, 'verify-prefix-must-assert', settings);
    return names.filter((_, at) => reports.includes(`a.js:${at + 2} verify-prefix-must-assert`));
  }

  test('defaults to verify, assert and expect', async () => {
    const defaults = ['verifyA', 'assertA', 'expectA'];
    expect(await hollowAmong([...defaults, 'checkA', 'ensureA'])).toEqual(defaults);
  });

  test('matches at a word boundary, in either case, after # or _', async () => {
    const matching = ['verify', 'VerifyA', 'verify_a', 'verify2fa', 'verifyÕun', '#verifyA', '__verifyA'];
    expect(await hollowAmong([...matching, 'verifying', 'verifyõun', 'reverifyA', 'expectedA'])).toEqual(matching);
  });

  test('replaces the defaults', async () => {
    const names = ['verifyA', 'shouldSeeA', 'shouldA', 'checkA', 'checkout'];
    expect(await hollowAmong(names, { verifyPrefixes: ['shouldSee', 'check'] })).toEqual(['shouldSeeA', 'checkA']);
  });
});

describe('a mistake in the config', () => {
  test.for([
    [
      { spec: ['e2e'] },
      `settings['playwright-pom'].spec is not a setting. The settings are specs, pageObjects, verifyPrefixes, baseline.`,
    ],
    [{ specs: 'e2e' }, `settings['playwright-pom'].specs must be an array of non-empty strings.`],
    [{ pageObjects: [/pages/] }, `settings['playwright-pom'].pageObjects must be an array of non-empty strings.`],
    [{ verifyPrefixes: [''] }, `settings['playwright-pom'].verifyPrefixes must be an array of non-empty strings.`],
    [{ baseline: 'off' }, `settings['playwright-pom'].baseline must be true or false.`],
    [
      'strict',
      `settings['playwright-pom'] must be an object with any of the keys specs, pageObjects, verifyPrefixes, baseline.`,
    ],
  ])('%j is named', async ([settings, message]) => {
    await expect(lint({ 'a.js': '' }, 'no-waitForTimeout', settings)).rejects.toThrow(message);
  });

  test.for([
    ['verify-prefix-must-assert', 'ignore'],
    ['intent-method-names', 'forbid'],
    ['intent-method-names', 'allow'],
    ['assertions-need-verify-prefix', 'allow'],
    ['no-assertions-in-page-objects', 'allow'],
  ])('a glob for a pattern is named in %s: %s', async ([rule, option]) => {
    const linting = lintProject(
      createProject({ 'a.js': '' }),
      withRules({ [rule]: ['error', { [option]: ['*Link'] }] }),
    );
    await expect(linting).rejects.toThrow(`The option "${option}" takes regular expressions, and "*Link" is not one.`);
  });
});
