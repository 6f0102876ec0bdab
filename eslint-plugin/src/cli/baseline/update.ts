// Brings a baseline up to date with a lint of the suite.
import fs from 'node:fs';
import path from 'node:path';
import { essenceOf } from '../../gate/baseline/code-text.js';
import {
  BASELINE,
  baselineText,
  entryOf,
  nameIn,
  readBaseline,
  without,
  type Baseline,
  type Listed,
} from '../../gate/baseline/file.js';
import { FileVersions } from '../../modules/file-versions.js';
import { nearestFile } from '../../modules/folders.js';
import { readText } from '../../modules/read.js';
import { append } from '../../syntax/outline.js';
import { findFormatter } from '../project/formatter.js';
import type { Lint, Report } from '../project/lint.js';
import { patiently } from '../project/saving/save-retries.js';

/** A fault of today, in the file `name`. */
export type Fault = Report & Listed & { name: string };

export interface Update {
  files: Baseline['files'];
  /** The entries of mended faults. */
  dropped: { name: string; entry: string }[];
  /** Recorded faults with another file, test or code. */
  followed: Fault[];
  accepted: Fault[];
  /** New faults that stay out of it. */
  refused: Fault[];
}

/** The baseline that applies in a folder. */
export function baselineFor(folder: string): string | undefined {
  return nearestFile(path.join(folder, BASELINE), [BASELINE], new FileVersions());
}

/** By file, scope and then place, so that moving a test changes nothing. Those under a nearer baseline are left to it. */
export function faultsUnder(stored: string, { reports }: Lint): Fault[] {
  const [root, versions] = [path.dirname(stored), new FileVersions()];
  const faults = reports.flatMap(({ listed, ...report }) => {
    const name = nameIn(root, report.file);
    const isOurs =
      !name.startsWith('../') && (nearestFile(report.file, [BASELINE], versions) ?? '').length <= stored.length;
    return listed && isOurs ? [{ ...report, ...listed, name, key: `${name}\0${entryOf(listed.entry).scope}` }] : [];
  });
  return faults.sort((one, other) => (one.key === other.key ? one.order - other.order : one.key < other.key ? -1 : 1));
}

/** A file that the lint did not read keeps its entries while their code is there, or may be in a file that does not parse. */
function isUnjudged(file: string, lines: string[], lint: Lint): boolean {
  if (lint.files.has(file)) return lint.unparsed.has(file);
  if (!fs.existsSync(file)) return lint.unparsed.size > 0;
  const text = essenceOf(readText(file) ?? '');
  return lines.some((line) => text.includes(essenceOf(entryOf(line).code)));
}

export function updateOf(stored: string, lint: Lint, keeps = (fault: Fault): boolean => !!fault.recorded): Update {
  const update: Update = { files: new Map(), dropped: [], followed: [], accepted: [], refused: [] };
  const used = new Map<string, string[]>();
  for (const fault of faultsUnder(stored, lint)) {
    const { name, entry, recorded } = fault;
    if (!keeps(fault)) {
      update.refused.push(fault);
      continue;
    }
    append(update.files, name, entry);
    if (recorded) append(used, recorded.name, recorded.entry);
    else update.accepted.push(fault);
    if (recorded && (recorded.name !== name || recorded.entry !== entry)) update.followed.push(fault);
  }
  for (const [name, lines] of readBaseline(stored).files) {
    if (!used.has(name) && isUnjudged(path.resolve(stored, '..', name), lines, lint)) update.files.set(name, lines);
    else for (const entry of without(lines, used.get(name) ?? [])) update.dropped.push({ name, entry });
  }
  return update;
}

/** Leaves a file that has these entries as it is. Any other is replaced in one step, since an editor may be reading it. */
export async function saveBaseline(stored: string, files: Baseline['files']): Promise<void> {
  const [before, text] = [readBaseline(stored), baselineText(files)];
  if (!before.problem && baselineText(before.files) === text) return;
  const target = fs.existsSync(stored) ? fs.realpathSync(stored) : stored;
  const hasCrLf = fs.existsSync(stored) && fs.readFileSync(stored).includes('\r\n');
  const formatter = await findFormatter(path.dirname(stored));
  const draft = `${target}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(draft, await formatter.format(stored, hasCrLf ? text.replaceAll('\n', '\r\n') : text));
    patiently(() => fs.renameSync(draft, target));
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
