import { RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import { rulePageUrl } from '../../package-info.js';

export type PresetName = 'recommended' | 'strict' | 'verify-methods' | 'assert-in-specs';

export interface RuleDocs {
  /** The narrowest preset that holds the rule. */
  preset?: PresetName;
}

export const createRule = RuleCreator<RuleDocs>(rulePageUrl);
