// Small projects on disk, since the analysis reads a file's neighbours.
import path from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import plugin from '../../src/index.js';

export { createProject, writeFiles } from './scratch.js';

/** `{ 'no-waitForTimeout': 'error' }` as a config. */
export function withRules(rules, settings) {
  return {
    plugins: { 'playwright-pom': plugin },
    rules: Object.fromEntries(Object.entries(rules).map(([name, entry]) => [`playwright-pom/${name}`, entry])),
    ...(settings && { settings: { 'playwright-pom': settings } }),
  };
}

export const everyRule = withRules(Object.fromEntries(Object.keys(plugin.rules).map((name) => [name, 'error'])));

/** TypeScript goes to typescript-eslint's parser and JavaScript to espree, as in most projects. */
export function createESLint(root, configs, options = {}) {
  const parsers = { files: ['**/*.{ts,tsx,mts,cts}'], languageOptions: { parser: tseslint.parser } };
  return new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [parsers, ...[configs].flat()],
    ...options,
  });
}

/** Lint results as `tests/a.spec.ts:3 rule-name`, one for each report. */
export function summarise(root, results) {
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId, message }) => {
      const name = path.relative(root, filePath).replaceAll(path.sep, '/');
      return `${name}:${line} ${ruleId?.replace('playwright-pom/', '') ?? message}`;
    }),
  );
}

export async function lintProject(root, configs, patterns = ['.']) {
  return summarise(root, await createESLint(root, configs).lintFiles(patterns));
}
