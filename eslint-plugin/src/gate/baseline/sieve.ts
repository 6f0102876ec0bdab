// Keeps the rules to the faults that the baseline does not hold.
import path from 'node:path';
import type { SourceFile } from '../../analysis/index.js';
import { IS_SINGLE_RUN, memoizeByVersion, versionsForLint } from '../../modules/file-versions.js';
import { nearestFile } from '../../modules/folders.js';
import { isSourceFile } from '../../modules/paths.js';
import { isPassedOver } from '../../modules/suite-files.js';
import type { Fault, Verdicts } from '../../rules/support/inspect.js';
import { startOf } from '../../syntax/nodes.js';
import { IS_OXLINT_COMMAND } from '../oxlint-scope.js';
import { keyOf } from './align.js';
import { entryFor, scopeNamesIn } from './describe.js';
import {
  BASELINE,
  BASELINE_VARIABLE,
  entryOf,
  lineOf,
  nameIn,
  readBaseline,
  type Baseline,
  type Entry,
  type Listed,
} from './file.js';
import { match } from './match.js';
import { formerNameOf } from './renames.js';

const MAX_BASELINES = 50;
const baselineAt = memoizeByVersion(MAX_BASELINES, readBaseline);
/** For each baseline that cannot be used, the file in which this process first said so. */
const toldIn = new Map<string, string>();

/** One error stands in for all the reports: once in the run of a command, and in each file of an editor. */
function refusal(message: string, faults: Fault[], file: string): Verdicts {
  if (!toldIn.has(message)) toldIn.set(message, file);
  const isDue = toldIn.get(message) === file || !(IS_SINGLE_RUN || IS_OXLINT_COMMAND);
  return new Map(faults.map((fault, at) => [fault, at === 0 && isDue && message]));
}

/** Each fault that no comment disables, with its entry as it would be written now and as it is in `lines`. */
function compare(faults: Fault[], lines: string[], file: SourceFile, baseline?: Baseline): [Fault, Entry, Entry?][] {
  const described = faults.map((fault) => [fault, entryFor(fault, file)] as const);
  const live = described.filter(([{ isDisabled }]) => !isDisabled);
  const idOf = (entry: Entry): string => `${entry.scope} ${keyOf(entry)}`;
  // Code that a comment disables is not gone, and an entry that one side of a merge has dropped leaves no place.
  const disabled = new Set(described.flatMap(([{ isDisabled }, entry]) => (isDisabled ? [idOf(entry)] : [])));
  const mayRepair = (entry: Entry): boolean => !disabled.has(idOf(entry)) && !baseline?.disputed?.has(lineOf(entry));
  const found = live.map(([, entry]) => entry);
  const pairs = match(lines.map(entryOf), found, () => scopeNamesIn(file), mayRepair);
  return live.map(([fault, entry]) => [fault, entry, pairs.get(entry)]);
}

export function siftByBaseline(file: SourceFile, allFaults: () => Fault[]): Verdicts {
  const mode = process.env[BASELINE_VARIABLE]?.trim() ?? '';
  const isListing = mode === 'list';
  if (!isListing && (/^(off|false|0)$/i.test(mode) || !file.settings.baseline)) return new Map();
  const [versions, linted] = [versionsForLint(), file.module.path];
  const stored = nearestFile(linted, [BASELINE], versions);
  if (!stored && !isListing) return new Map();

  const faults = allFaults().sort(
    (one, other) => startOf(one.node) - startOf(other.node) || (one.rule < other.rule ? -1 : 1),
  );
  const live = faults.filter(({ isDisabled }) => !isDisabled);
  const [root, baseline] = stored ? [path.dirname(stored), baselineAt(stored, versions)] : [];
  let name = '';
  if (root && baseline) {
    name = nameIn(root, linted);
    const isKnown = baseline.files.has(name);
    // The gate sees no block of code in Markdown, and nothing that git ignores. So it has recorded none of their faults.
    if (!isKnown && (!isSourceFile(linted) || isPassedOver(linted, false, root, versions)))
      return new Map(live.map((fault) => [fault, false]));
    if (baseline.problem && !(isListing && baseline.disputed))
      return refusal(
        `Old faults cannot be told from new ones, because ${stored} ${baseline.problem}. ${baseline.cure}`,
        live,
        linted,
      );
    if (!isKnown) name = formerNameOf(file.module, root, baseline, versions) ?? name;
  }
  const verdicts: Verdicts = new Map();
  for (const [fault, now, was] of compare(faults, baseline?.files.get(name) ?? [], file, baseline)) {
    if (isListing) {
      const recorded = was && { name, entry: lineOf(was) };
      const listed: Listed = { entry: lineOf(now), line: fault.node.loc.start.line, order: verdicts.size, recorded };
      verdicts.set(fault, JSON.stringify(listed));
    } else if (was) verdicts.set(fault, false);
  }
  return verdicts;
}
