// What a run of `--reuse` leaves in the specs, as the list of what to write next.
import { diffLines } from 'diff';
import type { SourceFile } from '../../../../analysis/index.js';
import { groundOf } from '../../../../proof/names/constants.js';
import { commandsAt, isRawStep } from '../../../../proof/reuse/search.js';
import { formOf, partsWithin, verbOf } from '../../../../proof/terms/structure.js';
import { piecesOf, type Term } from '../../../../proof/terms/terms.js';
import { remembered } from '../../../../syntax/memo.js';
import { moduleOf, textOf } from '../../../../syntax/module.js';
import { contains, type Node } from '../../../../syntax/nodes.js';
import { locatorSitesIn } from '../../sites/sites.js';
import type { Spec, Suite } from '../../suite/survey.js';
import { groupBy } from '../../tally.js';
import { lineOf } from '../../text/edits.js';
import { movableIn } from '../locators/movable.js';
import { Round } from '../methods/round.js';
import type { LeftInPlace, Reason } from '../reasons.js';
import type { Workbench } from '../workbench.js';
import { patternsIn } from './candidates.js';
import type { Tie } from './claims.js';
import { findKnownSteps, stepBlocksIn } from './known-steps.js';
import { nameOfMember, nearMatchesAmong, type NearMatch } from './near-matches.js';

/** Steps that no method stands for. */
export interface RunLeft {
  count: number;
  /** One place that has them, and how they are written there. */
  file: string;
  line: number;
  steps: string[];
  /** The members that fit equally well. */
  candidates: string[];
  near: NearMatch[];
}

export interface Leftovers {
  left: LeftInPlace[];
  moved: number;
  runs: RunLeft[];
}

interface Step {
  node: Node;
  term: Term;
  /** Equal for steps that one method could serve. */
  shape: string;
  hasSelector: boolean;
}

/** A stretch of raw steps, from one of them on. */
interface Place {
  steps: Step[];
  from: number;
  to: number;
}

const MAX_LENGTH = 12;

/** What a test types or expects, and what it computes, would be passed. */
function shapeOf(term: Term): string {
  const [verb, parts] = [verbOf(term), formOf(term)?.parts ?? []];
  if (term.entries)
    return [...term.entries]
      .map(([key, value]) => `${key}:${shapeOf(value)}`)
      .sort()
      .join();
  if (term.kind === 'text')
    return piecesOf(term)
      .map((piece) => (typeof piece === 'string' ? piece : '*'))
      .join('');
  const isFixed = term.kind === 'locator' || /^(press|goto|waitFor\w*|RegExp|if|;)$/.test(verb);
  return parts.length > 0
    ? `${verb}(${(isFixed ? parts : parts.slice(0, 1)).map(shapeOf).join()})`
    : String(term.constant?.value ?? '*');
}

function stretchesIn(file: SourceFile, selectors: Node[]): Step[][] {
  const stepOf = (node: Node): Step | undefined => {
    const [term] =
      (isRawStep(node, groundOf(file.env)) && node.type !== 'IfStatement' && commandsAt(node, groundOf(file.env))) ||
      [];
    const sources = term ? partsWithin(term).flatMap((part) => (part.kind === 'locator' && part.node) || []) : [];
    const hasSelector = selectors.some(
      (call) => contains(node, call) || sources.some((source) => contains(source, call)),
    );
    return term && { node, term, hasSelector, shape: shapeOf(term) };
  };
  return stepBlocksIn(file).flatMap((block) => {
    const stretches: Step[][] = [[]];
    for (const step of block.map(stepOf)) {
      if (step) stretches.at(-1)?.push(step);
      else stretches.push([]);
    }
    return stretches.filter(({ length }) => length > 0);
  });
}

/** Cuts the stretches into runs: the tied ones, those that save most lines as one method, and what lies between. */
function runsAmong(stretches: Step[][], ties: Tie[]): Place[][] {
  const keyOf = ({ steps, from, to }: Place): string =>
    steps
      .slice(from, to)
      .map(({ shape }) => shape)
      .join('\n');
  const taken = new Set<Step>();
  const take = (place: Place): boolean => {
    const own = place.steps.slice(place.from, place.to);
    return !own.some((step) => taken.has(step)) && own.every((step) => taken.add(step));
  };
  const lengths = new Map(ties.map(({ replaced }) => [replaced[0], replaced.length]));
  const all = stretches.flatMap((steps) =>
    steps.flatMap((_, from) =>
      steps.slice(from, from + MAX_LENGTH).map((__, more): Place => ({ steps, from, to: from + more + 1 })),
    ),
  );
  const places = all.filter(
    (place) => lengths.get(place.steps[place.from]?.node) === place.to - place.from && take(place),
  );
  const saving = (own: Place[]): number => (own.length - 1) * ((own[0]?.to ?? 0) - (own[0]?.from ?? 0) - 1);
  for (const own of [...groupBy(all, keyOf).values()]
    .filter(saving)
    .sort((one, other) => saving(other) - saving(one))) {
    const free = own.filter(({ steps, from, to }) => !steps.slice(from, to).some((step) => taken.has(step)));
    if (free.length > 1) places.push(...free.filter(take));
  }
  for (const steps of stretches) {
    for (let from = 0, to = 1; from < steps.length; from = to++) {
      // A check ends what the user did.
      const goesOn = (): boolean =>
        !taken.has(steps[to] as Step) &&
        ![to - 1, to].some((at) => /^(to[A-Z]|goto)/.test(verbOf((steps[at] as Step).term)));
      if (taken.has(steps[from] as Step)) continue;
      while (to < steps.length && goesOn()) to++;
      places.push({ steps, from, to });
    }
  }
  return [...groupBy(places, keyOf).values()];
}

/** Without `--write`, a line is told as it is on the disk. */
function lineBefore(line: number, changes: ReturnType<typeof diffLines>): number {
  let [old, now] = [0, 0];
  for (const [at, { added, removed, count }] of changes.entries()) {
    const replaced = added && changes[at - 1]?.removed ? (changes[at - 1]?.count ?? 0) : 0;
    if (!removed && now + count >= line)
      return added ? old - replaced + Math.min(line - now, Math.max(replaced, 1)) : old + line - now;
    [old, now] = [old + (added ? 0 : count), now + (removed ? 0 : count)];
  }
  return old;
}

export function leftoversOf(bench: Workbench, before: Suite): Leftovers {
  const ties = findKnownSteps(new Round(bench));
  const tied = groupBy(ties, ({ replaced }) => moduleOf(replaced[0] as Node).path);
  const tiesAt = (node: Node): Tie[] =>
    (tied.get(moduleOf(node).path) ?? []).filter(({ replaced }) =>
      replaced.some((code) => contains(code, node) || contains(node, code)),
    );
  const diffs = new Map<string, ReturnType<typeof diffLines>>();
  const placed = <Item extends { file: string; line: number }>(item: Item): Item => {
    const changes = (): ReturnType<typeof diffLines> =>
      diffLines(bench.first.saved.get(item.file)?.text ?? '', bench.open(item.file).module.text);
    return bench.reading.willWrite
      ? item
      : { ...item, line: lineBefore(item.line, remembered(diffs, item.file, changes)) };
  };

  const specs = bench.suite.specs.map(({ file }) => ({ file, ...locatorSitesIn(file) }));
  const left = specs.flatMap((spec) => {
    const reasons = new Map<Node, Reason>(
      spec.sites.map(({ call }) => [call, tiesAt(call).length > 0 ? 'several-members' : 'no-member']),
    );
    return movableIn(spec, bench.first, reasons).left.map(placed);
  });
  const stretches = specs.flatMap(({ file, sites, stuck }) =>
    stretchesIn(file, [...sites.map(({ call }) => call), ...stuck.map(({ node }) => node)]),
  );
  const components = new Set(bench.suite.classes.flatMap(({ id, madeFrom }) => (madeFrom === 'Locator' ? id : [])));
  const nearTo = nearMatchesAmong(patternsIn(bench).all.filter(({ of }) => !components.has(of)));
  const runs = runsAmong(stretches, ties).flatMap((places): RunLeft | [] => {
    const tiesOf = ({ steps, from, to }: Place): Tie[] => steps.slice(from, to).flatMap(({ node }) => tiesAt(node));
    const place = places.find((each) => tiesOf(each).length > 0) ?? (places[0] as Place);
    const { steps, from, to } = place;
    const own = steps.slice(from, to);
    const candidates = [
      ...new Set(tiesOf(place).flatMap(({ offers }) => offers.map(({ match }) => nameOfMember(match.pattern)))),
    ];
    const near =
      candidates.length > 0
        ? []
        : nearTo(
            steps.map(({ term }) => term),
            from,
            to,
            (at) => !!steps[at]?.hasSelector,
          );
    const actions = own.filter(({ term }) => !/^(to[A-Z]|goto|waitFor)/.test(verbOf(term)));
    if (!own.some(({ hasSelector }) => hasSelector) && actions.length < 2 && candidates.length === 0) return [];
    const [{ node }] = own as [Step];
    const texts = own.map((step) =>
      textOf(step.node)
        .replace(/^await |;$|,?\s*\n\s*(?=[.)])|(?<=\()\s+/g, '')
        .replace(/\s+/g, ' '),
    );
    return placed({
      count: places.length,
      file: moduleOf(node).path,
      line: lineOf(node),
      steps: texts,
      candidates,
      near,
    });
  });
  const countIn = (all: Spec[]): number => all.reduce((sum, { sites, stuck }) => sum + sites.length + stuck.length, 0);
  runs.sort((one, other) => other.count - one.count || other.steps.length - one.steps.length);
  return { left, runs, moved: countIn(before.specs) - countIn(specs) };
}
