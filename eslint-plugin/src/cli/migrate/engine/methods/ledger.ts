// Keeps track of the methods of a plan: which code each stands for, which are written, and why the others are not.
import { portablePath } from '../../../../modules/paths.js';
import type { Node } from '../../../../syntax/nodes.js';
import type { PlannedMethod } from '../../plan/format.js';
import type { SavedPlan } from '../../plan/read.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { isVariableName } from '../../text/words.js';
import type { FirstPass } from '../locators/pass.js';
import type { CallSite, Proposal } from './calls.js';
import { hashOf, stretchesWith, type Stretch } from './ids.js';
import { Round } from './round.js';
import { Runs } from './runs-in-suite.js';

export class Ledger {
  readonly written: PlannedMethod[] = [];
  private readonly unwritten: Set<PlannedMethod>;
  /** The hashes for which some spec has the code. */
  private readonly met = new Set<string>();
  private readonly obstacles = new Map<PlannedMethod, string>();

  constructor(
    private readonly saved: SavedPlan | undefined,
    private readonly named: FirstPass['named'],
  ) {
    this.unwritten = new Set(saved?.methods);
  }

  get pending(): PlannedMethod[] {
    return [...this.unwritten];
  }

  meet(hash: string): void {
    this.met.add(hash);
  }

  /** The statements that each of these methods is known by. */
  stretchesFor(entries: PlannedMethod[], runs: Runs): Map<string, Stretch[]> {
    const version = this.saved?.methods && this.saved.version;
    const found =
      entries.length > 0
        ? stretchesWith(new Set(entries.map(hashOf)), runs.blocks, runs.round.bench, version)
        : new Map<string, Stretch[]>();
    for (const hash of found.keys()) this.meet(hash);
    return found;
  }

  stepsNamedIn(runs: Runs): Node[] {
    const stretches = [...this.stretchesFor(this.pending, runs).values()].flat();
    return stretches.flatMap(({ block, from, to }) => block.statements.slice(from, to));
  }

  /** The class that a method's entry names, under whatever name the plan has given it since. */
  classOf({ class: name }: PlannedMethod, { classes }: Round): KnownClass | undefined {
    const target = this.named.get(name);
    return target ? classes.at(target.file, target.name) : classes.suite.classes.find((known) => known.name === name);
  }

  /** Adds a method to the round as its entry says. */
  offer(entry: PlannedMethod, proposal: Omit<Proposal, 'name'>, round: Round): void {
    const { name, skip, parameters = [], id } = entry;
    const { home, sites } = proposal;
    const isMoved = id.includes(' ') && !id.startsWith(`${entry.class} `) && this.classOf(entry, round) !== home;
    if (skip) round.leave(sites.flatMap(({ replaced }) => replaced));
    else if (isMoved)
      this.obstacles.set(entry, `it uses the members of ${home.name}, so it cannot move to ${entry.class}`);
    else if (!round.classes.isFreeForMethod(home, name))
      this.obstacles.set(entry, `${home.name} cannot take that name`);
    else if (!parameters.every((own, at) => isVariableName(own) && own !== 'expect' && parameters.indexOf(own) === at))
      this.obstacles.set(entry, 'each of its parameters needs a name of its own');
    else {
      round.classes.claim(home, name);
      round.add({ ...proposal, name, entry });
    }
  }

  record(proposals: Proposal[]): void {
    for (const { entry, home, method, sites } of proposals) {
      const { file, replaced } = sites[0] as CallSite;
      if (!entry || !method || !replaced[0]) continue;
      this.unwritten.delete(entry);
      this.written.push({
        name: entry.name,
        skip: false,
        class: home.name,
        parameters: method.parameters,
        steps: method.summary,
        use: portablePath(file.cwd, file.module.path),
        id: `${home.name} ${hashOf(entry)}`,
      });
    }
  }

  reportUnwritten(): void {
    const { faults, classes = [], version } = this.saved ?? {};
    const skips = classes.some(({ skip, members }) => skip || members.some((member) => member.skip));
    for (const entry of this.pending.filter(({ skip }) => !skip)) {
      const obstacle = this.obstacles.get(entry);
      const fault = `the method ${entry.name} cannot be written: ${obstacle ?? 'its code is not all on one page object, or cannot be shown to do the same there'}`;
      // Version 2 hashed a `waitFor` with the name of its member, which may have changed.
      const isMet = this.met.has(hashOf(entry)) || (version === 2 && !!entry.steps?.includes('.waitFor('));
      if (!isMet) faults?.addStale(`no spec has the steps of the method ${entry.name}`);
      else if (skips && !obstacle) faults?.warnings.add(fault);
      else faults?.addIgnorable(fault);
    }
  }
}
