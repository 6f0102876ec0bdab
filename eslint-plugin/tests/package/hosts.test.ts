// Each host must give what the source gives, on the wrong examples of every rule.
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import plugin from '../../src/index.js';
import { createESLint, createProject, withRules } from '../support/project.js';
import { attempt, run } from './support/commands.js';
import { createUserProject } from './support/user-project.js';
import { suites } from './support/wrong-examples.js';

const ruleNames = Object.keys(plugin.rules);

const { rules: beyondPresets } = withRules({
  'max-page-object-size': ['error', { maxMethods: 2 }],
  'no-repeated-steps': ['error', { minSteps: 2, maxRepeats: 1 }],
  'no-unused-page-members': 'error',
});

// The two add-ons exclude each other, so one of them is on in its own rule's folder only.
const OTHER_SCHOOL = 'suites/no-assertions-in-page-objects/**/*.ts';
const { strict, bugs, flaky, 'verify-methods': verifyMethods, 'assert-in-specs': assertInSpecs } = plugin.configs;

const PARSER = `{ files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } }`;
const RULES = `{ rules: ${JSON.stringify(beyondPresets)} }`;
const LIST = `[${PARSER}, pom.configs.strict, pom.configs['flat/bugs'], pom.configs.flaky, pom.configs['verify-methods'], ${RULES},
  { files: ['${OTHER_SCHOOL}'], ...pom.configs['assert-in-specs'] }]`;
const CONFIGS = {
  'eslint.config.mjs': `
    import pom from 'eslint-plugin-playwright-pom';
    import tseslint from 'typescript-eslint';
    export default ${LIST};`,
  'eslint.config.cjs': `
    const pom = require('eslint-plugin-playwright-pom');
    const tseslint = require('typescript-eslint');
    module.exports = ${LIST};`,
  'eslint.config.ts': `
    import pom from 'eslint-plugin-playwright-pom';
    import { defineConfig } from 'eslint/config';
    import tseslint from 'typescript-eslint';
    const byName: string = 'playwright-pom/verify-methods';
    export default defineConfig(
      ${PARSER},
      { plugins: { 'playwright-pom': pom }, extends: [pom.configs.strict, pom.configs.bugs, pom.configs.flaky, byName], ...${RULES} },
      { files: ['${OTHER_SCHOOL}'], extends: [pom.configs['assert-in-specs']] },
    );`,
};

function describeReport(root, file, { line, column }, rule, message) {
  const name = path.relative(root, path.resolve(root, file)).replaceAll(path.sep, '/');
  return `${name}:${line}:${column} ${rule} ${message}`;
}

function reportsOf(root, results) {
  return results
    .flatMap(({ filePath, messages }) =>
      messages.map((report) => describeReport(root, filePath, report, report.ruleId, report.message)),
    )
    .sort();
}

let expected;
beforeAll(async () => {
  const root = createProject(suites);
  const otherSchool = { files: [OTHER_SCHOOL], ...assertInSpecs };
  const eslint = createESLint(root, [strict, bugs, flaky, verifyMethods, { rules: beyondPresets }, otherSchool]);
  expected = reportsOf(root, await eslint.lintFiles('suites'));
});

it('compares reports of every rule', () => {
  const reported = new Set(expected.map((report) => report.split(' ')[1]));
  expect(reported).toEqual(new Set(ruleNames.map((rule) => `playwright-pom/${rule}`)));
});

for (const version of [9, 10]) {
  it(`runs ESLint ${version} where it says so`, async () => {
    expect(await run(createUserProject({}, version), 'eslint --version')).toMatch(new RegExp(`^v${version}\\.`));
  });

  // How a config is loaded is ESLint's business, so one version tries all the ways.
  it.each(Object.keys(CONFIGS).slice(0, version === 9 ? 1 : undefined))(
    `gives the same reports under ESLint ${version} with %s`,
    async (config) => {
      const root = createUserProject({ ...suites, [config]: CONFIGS[config] }, version);
      const { status, stdout, output } = await attempt(root, 'eslint --format json suites');
      expect(status, output).toBe(1);
      expect(reportsOf(root, JSON.parse(stdout))).toEqual(expected);
    },
  );
}

it('gives the same reports under oxlint', async () => {
  const config = {
    jsPlugins: ['eslint-plugin-playwright-pom'],
    categories: { correctness: 'off' },
    rules: { ...strict.rules, ...bugs.rules, ...flaky.rules, ...verifyMethods.rules, ...beyondPresets },
    overrides: [{ files: [OTHER_SCHOOL], rules: assertInSpecs.rules }],
  };
  const root = createUserProject({ ...suites, '.oxlintrc.json': JSON.stringify(config) });
  const { status, stdout, output } = await attempt(root, 'oxlint --format json suites');
  expect(status, output).toBe(1);
  const reports = JSON.parse(stdout).diagnostics.map(({ filename, labels, code, message }) =>
    describeReport(root, filename, labels[0].span, code.replace(/\((.*)\)/, '/$1'), message),
  );
  expect(reports.sort()).toEqual(expected);
});
