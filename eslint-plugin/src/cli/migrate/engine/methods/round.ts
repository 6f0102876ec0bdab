// The calls that one round of the second pass is to write, and the statements that are still free.
import type { SourceFile } from '../../../../analysis/index.js';
import type { Node } from '../../../../syntax/nodes.js';
import { canEdit } from '../../suite/survey.js';
import { Catalogue } from '../catalogue.js';
import type { Refusals } from '../retries.js';
import { Workbench } from '../workbench.js';
import type { Proposal } from './calls.js';

export class Round {
  readonly classes: Catalogue;
  readonly proposals: Proposal[] = [];
  private readonly taken = new Set<Node>();
  private reserved = new Set<Node>();

  /** `refused` holds the statements whose rewriting failed the check. */
  constructor(
    readonly bench: Workbench,
    private readonly refused: Refusals = new Map(),
  ) {
    this.classes = new Catalogue(bench.suite);
  }

  get specs(): SourceFile[] {
    const { suite } = this.bench;
    return suite.specs.map(({ file }) => file).filter(({ module }) => canEdit(suite, module.path));
  }

  /** Whether some statement is kept from the finder that is at work. */
  get isRestricted(): boolean {
    return this.reserved.size + this.refused.size > 0;
  }

  isFree(node: Node): boolean {
    return !this.taken.has(node) && !this.reserved.has(node) && !this.refused.has(node);
  }

  /** Keeps later finders away from these statements. */
  leave(nodes: Node[]): void {
    for (const node of nodes) this.taken.add(node);
  }

  /** Keeps only this finder away from them. */
  reserving(nodes: Node[], find: () => void): void {
    this.reserved = new Set(nodes);
    find();
    this.reserved = new Set();
  }

  add(proposal: Proposal): void {
    this.proposals.push(proposal);
    this.leave(proposal.sites.flatMap(({ replaced }) => replaced));
  }
}
