import { createHash } from 'node:crypto';
import path from 'node:path';
import { PRESETS } from '../../src/presets.js';
import { reportsIn, type Report } from './untyped-lint.js';

/** Reports of `strict` and `bugs` to read. Each rule on each suite gives one in turn, and a repeat picks the same. */
export async function sampleReports(roots: string[], size: number): Promise<Report[]> {
  const ranked: { report: Report; turn: number; lot: string }[] = [];
  for (const root of roots) {
    const reports = await reportsIn(root, [...PRESETS.strict, ...PRESETS.bugs]);
    const lotOf = ({ file, line }: Report): string =>
      createHash('sha256')
        .update(`${path.relative(root, file)}:${line}`)
        .digest('hex');
    const turns = new Map<string, number>();
    for (const drawn of reports
      .map((report) => ({ report, lot: lotOf(report) }))
      .sort((one, other) => one.lot.localeCompare(other.lot))) {
      const turn = turns.get(drawn.report.rule) ?? 0;
      turns.set(drawn.report.rule, turn + 1);
      ranked.push({ ...drawn, turn });
    }
  }
  return ranked
    .sort((one, other) => one.turn - other.turn || one.lot.localeCompare(other.lot))
    .slice(0, size)
    .map(({ report }) => report);
}
