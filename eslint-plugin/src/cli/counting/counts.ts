// The suppressions file in which a gate of 0.1.0 or 0.2.0 has its counts.
import path from 'node:path';
import { recordsIn, type Records } from '../../gate/counting/records.js';
import { append } from '../../syntax/outline.js';
import { isOwnRule, type Gate } from '../project/gate.js';
import type { Lint, Report } from '../project/lint.js';

export function suppressionsFileOf({ host, suppressions }: Gate): string {
  return suppressions ?? `${host}-suppressions.json`;
}

export function recordsOf(root: string, gate: Gate): Records {
  return recordsIn(path.resolve(root, suppressionsFileOf(gate)));
}

const countedRules = (root: string, gate: Gate): string[] =>
  [...recordsOf(root, gate).values()].flatMap((rules) => [...rules.keys()]);

export const hasCounts = (root: string, gate: Gate): boolean => countedRules(root, gate).some(isOwnRule);
export const hasOthersCounts = (root: string, gate: Gate): boolean => !countedRules(root, gate).every(isOwnRule);

/** oxlint does not say which of the reports that the plugin makes it show are within their count. */
export function markCounted(root: string, gate: Gate, lint: Lint): void {
  const errors = new Map<string, Report[]>();
  for (const report of lint.reports)
    if (report.state === 'new') append(errors, `${report.file} ${report.rule}`, report);
  for (const [name, counts] of recordsOf(root, gate)) {
    const file = path.resolve(root, name);
    if (!lint.files.has(file) || lint.unparsed.has(file)) continue;
    for (const [rule, count] of [...counts].filter(([each]) => isOwnRule(each))) {
      const found = errors.get(`${file} ${rule}`) ?? [];
      if (found.length <= count) for (const report of found) report.state = 'recorded';
      lint.hasMended ||= found.length < count;
    }
  }
}
