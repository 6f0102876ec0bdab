// What the finders of one round share.
import type { SourceFile } from '../../../../analysis/index.js';
import { portablePath } from '../../../../modules/paths.js';
import { idOfNode, textOf } from '../../../../syntax/module.js';
import type { Call, Node } from '../../../../syntax/nodes.js';
import { UsageError } from '../../../command.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { canEdit } from '../../suite/survey.js';
import { Classes } from './classes.js';
import type { Workbench } from '../workbench.js';
import { idFor } from './method-code.js';
import type { NewMethod, Proposal } from './calls.js';

/** A new method, as a plan lists it. */
export interface PlannedMethod {
  id: string;
  name: string;
  skip?: boolean;
  /** These two are for the reader only. */
  class?: string;
  steps?: string;
}

export class Round {
  readonly classes: Classes;
  readonly proposals: Proposal[] = [];
  /** Every new method that was considered, skipped ones too. */
  readonly considered: PlannedMethod[] = [];
  private readonly taken = new Set<Node>();

  /** `refused` holds the ids of statements whose rewriting failed the check. */
  constructor(
    readonly bench: Workbench,
    private readonly choices: PlannedMethod[],
    private readonly refused: ReadonlySet<string>,
  ) {
    this.classes = new Classes(bench.suite);
  }

  get specs(): SourceFile[] {
    const { suite } = this.bench;
    return suite.specs.map(({ file }) => file).filter(({ module }) => canEdit(suite, module.path));
  }

  isFree(node: Node): boolean {
    return !this.taken.has(node) && (this.refused.size === 0 || !this.refused.has(idOfNode(node)));
  }

  /** A method's id is made from a helper's name, or from its steps as the first spec that has them wrote them. */
  idFor(file: SourceFile, what: string | Call[]): string {
    const written =
      typeof what === 'string'
        ? [what]
        : what.map((call) => textOf(this.bench.originalOf(file, call) ?? call.callee).replace(/\s+/g, ''));
    return idFor(portablePath(this.bench.first.root, file.module.path), ...written);
  }

  /** Keeps later finders away from these statements. */
  leave(nodes: Node[]): void {
    for (const node of nodes) this.taken.add(node);
  }

  add(proposal: Proposal): void {
    this.proposals.push(proposal);
    this.leave(proposal.sites.flatMap(({ replaced }) => replaced));
  }

  /** Adds a new method under the plan's name, or else the first free one. Says whether its steps are dealt with. */
  offer(home: KnownClass, names: string[], method: NewMethod, rest: Pick<Proposal, 'sites' | 'removed'>): boolean {
    const choice = this.choices.find(({ id }) => id === method.id);
    const isFree = (name: string): boolean => this.classes.isFree(home, name);
    // Where regrouping has brought two methods of one name together, the one that a person did not name gives way.
    const isChosen = choice && (choice.skip || !names.includes(choice.name) || isFree(choice.name));
    const name = isChosen ? choice.name : names.find(isFree);
    if (name === undefined) return false;
    this.considered.push({ name, id: method.id, skip: choice?.skip, class: home.name, steps: method.summary });
    if (choice?.skip) {
      this.leave(rest.sites.flatMap(({ replaced }) => replaced));
      return true;
    }
    if (!isFree(name))
      throw new UsageError(
        `The plan calls a method ${JSON.stringify(name)}, and ${home.name} cannot take that name. Choose another.`,
      );
    this.classes.claim(home, name);
    this.add({ home, name, method, ...rest });
    return true;
  }
}
