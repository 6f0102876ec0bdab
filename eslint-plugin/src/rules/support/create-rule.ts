import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import { rulePageUrl } from '../../package-info.js';
import type { PresetName } from '../../presets.js';

export interface RuleDocs {
  /** The preset that the rule came with. `presets.ts` has the lists. */
  preset?: PresetName;
}

export const createRule = RuleCreator<RuleDocs>(rulePageUrl);
