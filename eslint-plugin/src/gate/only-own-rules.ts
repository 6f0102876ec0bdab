// Makes a gate of a config that has other rules too, or that lives beside one whose rules the code's comments name.
import type { Linter } from 'eslint';
import { NAMESPACE } from '../package-info.js';
import { RECORDED_SETTING } from './counting/records.js';
import { isOwnRule, sparingForeignComments } from './foreign-comments.js';

const LAST_ENTRY: Linter.Config = {
  name: `${NAMESPACE}/only-own-rules`,
  // Types are what makes a parser slow, and no rule of this plugin needs them.
  languageOptions: { parserOptions: { project: false, projectService: false } },
  linterOptions: { reportUnusedDisableDirectives: 'off' },
  // A gate that records counts leaves them to ESLint, which can also count them anew.
  settings: { [RECORDED_SETTING]: null },
  processor: sparingForeignComments([]),
};

function withOwnRules(config: Linter.Config): Linter.Config {
  if (!config.rules) return config;
  return { ...config, rules: Object.fromEntries(Object.entries(config.rules).filter(([rule]) => isOwnRule(rule))) };
}

export function onlyOwnRules(configs: Linter.Config | readonly Linter.Config[]): Linter.Config[] {
  return [...[configs].flat(2).map(withOwnRules), LAST_ENTRY];
}
