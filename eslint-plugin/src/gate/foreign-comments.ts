// A suite's comments may be meant for another linter's rules. ESLint fails on one that names a rule it does not know, and
// its `--fix` deletes one that seems unused. No option stops the first, so a processor sifts the reports.
import type { Linter } from 'eslint';
import { NAMESPACE } from '../package-info.js';

const UNKNOWN_RULE = /^(Definition for rule|Rule) '/;
const CONFIG_COMMENT = /\/\*\s*eslint\s(?:[^*]|\*(?!\/))*/g;

export const isOwnRule = (rule: string): boolean => rule.startsWith(`${NAMESPACE}/`);

/** Drops what comments cause for any rule that is neither this plugin's nor among `known`. */
export function sparingForeignComments(known: string[]): Linter.Processor {
  let configComments = '';
  const isKept = ({ ruleId, message }: Linter.LintMessage): boolean => {
    if (!ruleId)
      return message.startsWith('Parsing error') || [NAMESPACE, ...known].some((name) => message.includes(name));
    return (
      isOwnRule(ruleId) || known.includes(ruleId) || !(UNKNOWN_RULE.test(message) || configComments.includes(ruleId))
    );
  };
  return {
    meta: { name: `${NAMESPACE}/foreign-comments` },
    supportsAutofix: true,
    preprocess(text) {
      configComments = text.match(CONFIG_COMMENT)?.join() ?? '';
      return [text];
    },
    // The only fix that comes from no rule is the one that deletes a comment.
    postprocess: (lists) =>
      lists
        .flat()
        .filter(isKept)
        .map((report) => (report.ruleId ? report : { ...report, fix: undefined })),
  };
}
