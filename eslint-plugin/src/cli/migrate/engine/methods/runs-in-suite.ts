// The steps of all specs, and the runs among them that one method can serve.
import type { SourceFile } from '../../../../analysis/index.js';
import { startOf, type Node } from '../../../../syntax/nodes.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { groupBy } from '../../tally.js';
import { actionIn, type Action } from '../actions/actions.js';
import { runOf, type Run } from '../actions/runs.js';
import { blocksIn } from '../actions/statements.js';
import { runOfVisit, visitIn, type Visit } from './addresses.js';
import { withoutFieldClicks } from './field-clicks.js';
import type { Stretch } from './ids.js';
import { nameableAt } from './receivers.js';
import { Round } from './round.js';

export interface Block {
  file: SourceFile;
  statements: Node[];
  /** `undefined` for a statement that is no action. */
  steps: (Action | undefined)[];
}

const signOf = ({ verb, owners }: Action): string => `${verb} ${owners.at(-1)?.hops[0]?.name}`;

export class Runs {
  private read?: { blocks: Block[]; bySign: Map<string, { block: Block; at: number }[]>; visits: Map<string, Visit[]> };

  constructor(readonly round: Round) {}

  private get index(): NonNullable<Runs['read']> {
    if (this.read) return this.read;
    const blocks = this.round.specs.flatMap((file) =>
      blocksIn(file).map((statements) => ({ file, statements, steps: statements.map((node) => actionIn(node, file)) })),
    );
    const places = blocks.flatMap((block) => block.steps.flatMap((step, at) => (step ? { block, at, step } : [])));
    const visits = blocks.flatMap(({ file, statements }) => statements.flatMap((node) => visitIn(node, file) ?? []));
    const bySign = groupBy(places, ({ step }) => signOf(step));
    return (this.read = { blocks, bySign, visits: groupBy(visits, ({ key }) => key) });
  }

  get blocks(): Block[] {
    return this.index.blocks;
  }

  get visits(): Visit[] {
    return [...this.index.visits.values()].flat();
  }

  /** Some statements as a run. `home` is for those that use no page object: a `goto`, or a check of the address. */
  of({ block: { file, statements, steps }, from, to }: Stretch, home: KnownClass | undefined): Run | undefined {
    const own = steps.slice(from, to);
    const visit = to - from === 1 ? visitIn(statements[from] as Node, file) : undefined;
    if (visit) return home && runOfVisit(visit, home, this.round.classes);
    if (!own.every((step) => !!step)) return undefined;
    if (own.some(({ page }) => !page)) return runOf(own, this.round.classes);
    const object = nameableAt((own[0] as Action).call, file).find(
      ({ code, term }) => !code.includes('.') && this.round.classes.of(term) === home,
    );
    return object && runOf(own, this.round.classes, { ...object, hops: [] });
  }

  /** The runs that have these steps in a row. */
  private having(signs: string[]): Run[] {
    return (this.index.bySign.get(signs[0] ?? '') ?? []).flatMap(({ block: { steps }, at }) => {
      const own = steps.slice(at, at + signs.length);
      if (!own.every((step) => !!step) || own.map(signOf).join() !== signs.join()) return [];
      // A check of the address is about the screen that the next check is on.
      const next = own.every(({ page }) => page) && steps[at + signs.length];
      return runOf(own, this.round.classes, next && next.assertion ? next.owners[0] : undefined) ?? [];
    });
  }

  /** Every free run that one method can serve along with this one, in the order of the specs. */
  alike(run: Run, isFree = (node: Node): boolean => this.round.isFree(node)): Run[] {
    const { classes } = this.round;
    const visit = run.steps.length === 0 ? visitIn(run.statements[0] as Node, run.file) : undefined;
    const plain = withoutFieldClicks(run, classes) ?? run;
    const signs = plain.steps.map(signOf);
    const clicked = signs.flatMap((sign) => (sign.startsWith('fill ') ? [sign.replace('fill', 'click'), sign] : sign));
    const all = visit
      ? (this.index.visits.get(visit.key) ?? []).flatMap((own) => runOfVisit(own, run.home, classes) ?? [])
      : [...(clicked.length > signs.length ? this.having(clicked) : []), ...this.having(signs), run];
    const used = new Set<Node>();
    const free = all.filter((own) => {
      const isAlike = own.key === plain.key || withoutFieldClicks(own, classes)?.key === plain.key;
      if (!isAlike || !own.statements.every((node) => isFree(node) && !used.has(node))) return false;
      for (const node of own.statements) used.add(node);
      return true;
    });
    const isMixed = new Set(free.map(({ key }) => key)).size > 1;
    const place = ({ file, statements: [first] }: Run): string =>
      `${file.module.path} ${String(startOf(first as Node)).padStart(9)}`;
    return free
      .map((own) => (isMixed && own.key !== plain.key ? (withoutFieldClicks(own, classes) as Run) : own))
      .sort((one, other) => (place(one) < place(other) ? -1 : 1));
  }
}
