import { NAMESPACE } from '../../package-info.js';
import { isOwnRule } from '../project/gate.js';
import type { Report } from '../project/lint.js';
import type { SurveyedFile } from './survey.js';

type RuleCounts = { rule: string } & Record<Report['state'], number>;

export interface Backlog {
  byRule: RuleCounts[];
  /** The selectors that specs spell out more than once, the most repeated first. */
  bySelector: { selector: string; uses: number; specs: number }[];
}

export const totalOf = ({ recorded, new: fresh, warning }: RuleCounts): number => recorded + fresh + warning;

function byRule(reports: Report[]): Backlog['byRule'] {
  const counts = new Map<string, RuleCounts>();
  for (const { rule, state } of reports.filter((report) => isOwnRule(report.rule))) {
    const count = counts.get(rule) ?? { rule: rule.slice(NAMESPACE.length + 1), recorded: 0, new: 0, warning: 0 };
    count[state]++;
    counts.set(rule, count);
  }
  return [...counts.values()].sort((one, other) => totalOf(other) - totalOf(one));
}

function bySelector(files: SurveyedFile[]): Backlog['bySelector'] {
  const counts = new Map<string, Backlog['bySelector'][number]>();
  for (const { locators } of files) {
    const seen = new Set<string>();
    for (const selector of locators) {
      const count = counts.get(selector) ?? { selector, uses: 0, specs: 0 };
      count.uses++;
      if (!seen.has(selector)) count.specs++;
      seen.add(selector);
      counts.set(selector, count);
    }
  }
  return [...counts.values()].filter(({ uses }) => uses > 1).sort((one, other) => other.uses - one.uses);
}

export function backlogOf(reports: Report[], files: SurveyedFile[]): Backlog {
  return { byRule: byRule(reports), bySelector: bySelector(files) };
}
