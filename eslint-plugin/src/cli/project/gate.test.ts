import { expect, it } from 'vitest';
import { argumentsOf, gateInScript } from './gate.js';

it.each([
  ['eslint', 'eslint', []],
  ['npx eslint --fix --max-warnings 0 -f unix tests "my pages"', 'eslint', ['tests', 'my pages']],
  [
    'tsc && eslint -c a.mjs --suppressions-location=b.json && echo done',
    'eslint',
    ['--config', 'a.mjs', '--suppressions-location', 'b.json'],
  ],
  [
    `oxlint -D correctness --ignore-pattern 'old/**' --prune-suppressions e2e`,
    'oxlint',
    ['--ignore-pattern', 'old/**', 'e2e'],
  ],
])('keeps of %j only what says which files are linted, and how', (script, host, args) => {
  const gate = gateInScript(script);
  expect([gate.host, argumentsOf(gate)]).toEqual([host, args]);
});

it.each(['', 'mvn verify', 'eslint-doc-generator', 'node run-eslint'])('finds no linter in %j', (script) => {
  expect(gateInScript(script)).toBeUndefined();
});
