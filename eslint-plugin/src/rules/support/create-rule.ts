import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import { rulePageUrl } from '../../package-info.js';

export type PresetName = 'recommended' | 'strict' | 'verify-methods' | 'assert-in-specs';

export interface RuleDocs {
  /** The narrowest preset that holds the rule. */
  preset?: PresetName;
}

const documented = RuleCreator<RuleDocs>(rulePageUrl);

/** A rule has at most one object of flat options, so they are merged without the deep copy that `RuleCreator` makes for every file. */
export const createRule: typeof documented = (rule) => ({
  ...documented(rule),
  create(context) {
    const given = Object.entries(context.options[0] ?? {}).filter(([, value]) => value !== undefined);
    const options = { ...(rule.meta.defaultOptions?.[0] as object | undefined), ...Object.fromEntries(given) };
    return rule.create(context, [options] as never);
  },
});
