// What `doctor` says about the baseline.
import path from 'node:path';
import { BASELINE, readBaseline } from '../../gate/baseline/file.js';
import { NAMESPACE } from '../../package-info.js';
import { note, type Finding } from '../doctor/findings.js';
import type { Launcher } from '../project/launcher.js';
import type { Lint } from '../project/lint.js';
import { counted } from '../project/wording.js';
import { baselineFor, updateOf } from './update.js';

export function brokenBaselineFinding(root: string, launcher: Launcher): Finding | undefined {
  const stored = baselineFor(root);
  const { problem, cure = '' } = stored ? readBaseline(stored) : {};
  if (!stored || !problem) return undefined;
  const explanation = `The gate cannot tell old faults from new ones, because ${BASELINE} ${problem}.`;
  return { level: 'problem', cause: 'brokenRecords', explanation, cure: withLauncher(cure, launcher), files: [stored] };
}

/** The rules word a cure without knowing the package manager. */
export function withLauncher(cure: string, launcher: Launcher): string {
  return cure.replace(`"${NAMESPACE}`, `"${launcher.program(NAMESPACE)}`);
}

/** Gives nothing for a gate that has no baseline. */
export function staleBaselineFindings(root: string, lint: Lint, launcher: Launcher): Finding[] | undefined {
  const stored = baselineFor(root);
  if (!stored) return undefined;
  const { dropped, followed } = updateOf(stored, lint);
  const cure = `Run "${launcher.program(`${NAMESPACE} baseline`)}", and commit the result.`;
  const noteOn = (cause: string, explanation: string, items: { name: string }[]): Finding[] => {
    const files = [...new Set(items.map(({ name }) => path.resolve(stored, '..', name)))];
    return files[0] ? [{ ...note(cause, explanation, cure), files }] : [];
  };
  const renamed = followed.filter(({ name, recorded }) => recorded?.name !== name);
  return [
    ...noteOn(
      'renamedFile',
      'The baseline has these files under their former names, and knows them only by their text.',
      renamed,
    ),
    ...noteOn(
      'unpruned',
      `The baseline still holds ${counted(dropped.length, 'mended fault')}, which could come back unseen.`,
      dropped,
    ),
  ];
}
