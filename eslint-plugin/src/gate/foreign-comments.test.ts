import { describe, expect, it } from 'vitest';
import { createESLint, createProject, summarise } from '../../tests/support/project.js';
import pom from '../index.js';

const SLEEPS = { ...pom.configs.recommended, rules: { 'playwright-pom/no-waitForTimeout': 'error' } };
const specBelow = (comment) =>
  `${comment}\nimport { test } from '@playwright/test';\ntest('a', async ({ page }) => { var a; await page.waitForTimeout(1); });`;

/** The reports that are left after `--fix`, which must change nothing. */
async function reportsOn(text, configIn) {
  const root = createProject({ 'a.js': text });
  const results = await createESLint(root, configIn(root), { fix: true }).lintFiles('a.js');
  expect(results[0].output).toBeUndefined();
  return summarise(root, results);
}

describe.each([
  ['the only config', (root) => pom.onlySuite([SLEEPS], root)],
  ['a second config', (root) => pom.onlySuite(pom.onlyOwnRules([SLEEPS]), root)],
])('a gate with %s', (_, configIn) => {
  it.each([
    '// eslint-disable-next-line playwright/no-force-option',
    '// eslint-disable-next-line no-console -- for the log',
    '// eslint-disable-next-line',
    '/* eslint-disable @typescript-eslint/no-explicit-any, valid-jsdoc, no-comma-dangle */',
    '/* eslint-enable no-console */',
    '/* eslint playwright/expect-expect: ["error", { assertFunctionNames: ["check"] }] */',
    '/* eslint no-var: 2, semi: [2, "never"] */',
    '/* eslint max-len: sometimes */',
    '/* eslint no-var is too strict: [ */',
    '/* eslint-env node */',
  ])('passes over %s', async (comment) => {
    expect(await reportsOn(specBelow(comment), configIn)).toEqual(['a.js:3 no-waitForTimeout']);
  });

  it('obeys a comment that names one of its rules too', async () => {
    const comment = '/* eslint-disable playwright/no-wait-for-timeout, playwright-pom/no-waitForTimeout */';
    expect(await reportsOn(specBelow(comment), configIn)).toEqual([]);
  });

  it('reports a misspelled rule of this plugin, and a syntax error', async () => {
    expect(await reportsOn('/* eslint-disable playwright-pom/no-sleep */', configIn)).toEqual(['a.js:1 no-sleep']);
    expect(await reportsOn('let {', configIn)).toEqual([expect.stringContaining('Parsing error')]);
  });
});

it('still runs the other rules of a config, and reports a comment that one of its rules no longer needs', async () => {
  const configIn = (root) => [
    ...pom.onlySuite([SLEEPS, { rules: { 'no-console': 'error' } }], root),
    { rules: { 'no-debugger': 'error' } },
  ];
  const lines = [
    'debugger; // eslint-disable-line no-debugger',
    'debugger; // eslint-disable-line no-console',
    'console.log(); // eslint-disable-line playwright-pom/no-waitForTimeout',
  ];
  expect(await reportsOn(lines.join('\n'), configIn)).toEqual([
    'a.js:2 no-debugger',
    expect.stringMatching(/^a.js:2 Unused.*no-console/),
    'a.js:3 no-console',
    expect.stringMatching(/^a.js:3 Unused.*no-waitForTimeout/),
  ]);
});
