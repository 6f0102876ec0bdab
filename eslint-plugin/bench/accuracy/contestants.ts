import type { Linter } from 'eslint';
import type { Kind } from './label.js';

export interface Contestant {
  kind: Kind;
  name: string;
  isOurs?: boolean;
  rules: Linter.RulesRecord;
  /** A rule that cannot tell a spec by itself is told by the file's name, as its users would do. */
  onlyInSpecs?: boolean;
}

function ours(kind: Kind, name: string): Contestant {
  return { kind, name, isOurs: true, rules: { [`playwright-pom/${name}`]: 'error' } };
}

function peer(kind: Kind, name: string): Contestant {
  return { kind, name, rules: { [name]: 'error' } };
}

const GET_BY = ['AltText', 'Label', 'Placeholder', 'Role', 'TestId', 'Text', 'Title'].map((by) => `getBy${by}`);

export const CONTESTANTS: Contestant[] = [
  ours('selectors', 'no-selectors-in-specs'),
  {
    kind: 'selectors',
    name: 'eslint-plugin-playwright, six rules',
    onlyInSpecs: true,
    rules: {
      'playwright/no-element-handle': 'error',
      'playwright/no-eval': 'error',
      'playwright/no-raw-locators': 'error',
      'playwright/no-restricted-locators': ['error', GET_BY],
      'playwright/no-wait-for-selector': 'error',
      'playwright/prefer-locator': 'error',
    },
  },
  {
    kind: 'selectors',
    name: 'no-restricted-syntax on method names',
    onlyInSpecs: true,
    rules: {
      'no-restricted-syntax': ['error', 'CallExpression[callee.property.name=/^(locator|frameLocator|getBy.+)$/]'],
    },
  },
  ours('sleeps', 'no-waitForTimeout'),
  peer('sleeps', 'playwright/no-wait-for-timeout'),
  ours('verify', 'verify-prefix-must-assert'),
  ours('unawaited', 'await-page-object-calls'),
  peer('unawaited', 'playwright/missing-playwright-await'),
  peer('unawaited', '@typescript-eslint/no-floating-promises'),
];
