import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import { rulePageUrl } from '../../package-info.js';
import type { PresetName } from '../../presets.js';

export interface RuleDocs {
  /** The preset that the rule came with. `presets.ts` has the lists. */
  preset?: PresetName;
}

const documented = RuleCreator<RuleDocs>(rulePageUrl);

/** A rule has at most one object of flat options, so they are merged without the deep copy that `RuleCreator` makes for every file. */
export const createRule: typeof documented = (rule) => ({
  ...documented(rule),
  create(context) {
    const [defaults, given] = [rule.meta.defaultOptions?.[0], context.options[0]] as (object | undefined)[];
    return rule.create(context, [{ ...defaults, ...given }] as never);
  },
});
