// A rule as the plugin offers it: silent on what the project has on record.
import type { Rule } from 'eslint';
import { NAMESPACE } from '../package-info.js';
import type { Sifting } from '../rules/support/inspect.js';
import { siftByBaseline } from './baseline/sieve.js';
import { countedListener } from './counting/counted-rule.js';
import { IS_OXLINT_COMMAND, isOutsideSuite } from './oxlint-scope.js';

const SIFTING = { sift: { value: siftByBaseline satisfies Sifting['sift'] } };

export function gated(rule: Rule.RuleModule): Rule.RuleModule {
  return {
    ...rule,
    create(given) {
      const context = Object.create(given, SIFTING) as Rule.RuleContext;
      const counted = countedListener(rule, context);
      if (counted) return counted;
      return IS_OXLINT_COMMAND && isOutsideSuite(context, context.settings[NAMESPACE]) ? {} : rule.create(context);
    },
  };
}
