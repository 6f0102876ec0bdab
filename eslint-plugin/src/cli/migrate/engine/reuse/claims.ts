// Gives each piece of a spec to at most one call, and settles between the members that fit it.
import type { SourceFile } from '../../../../analysis/index.js';
import type { Match } from '../../../../proof/reuse/calls.js';
import type { Node } from '../../../../syntax/nodes.js';
import { losesNoComment } from '../actions/statements.js';
import type { Round } from '../methods/round.js';
import { Objects, type Offered } from './candidates.js';

/** Some code, and all that fits it. */
export interface Option {
  replaced: Node[];
  matches: Match[];
  /** For `page.click(selector)`, what follows the member, and the arguments in that. */
  action?: { code: string; passed: Node[] };
}

export interface Tie {
  replaced: Node[];
  offers: Offered[];
}

const pathOf = (node: Node): Node[] => (node.parent ? [node, ...pathOf(node.parent)] : []);
const isMethod = ({ match }: Offered): boolean => match.pattern.isMethod;

export class Claims {
  private readonly objects: Objects;
  /** Those that fit several members, so far. */
  private readonly open = new Set<Option>();
  /** Each node that is spoken for, and each node around one. */
  private readonly claimed = new Set<Node>();
  private readonly around = new Set<Node>();

  constructor(
    private readonly file: SourceFile,
    private readonly round: Round,
    private readonly runs: Option[],
  ) {
    this.objects = new Objects(file, round);
  }

  /** Whether a call may take the place of this node in this round. The steps of a tie stay. */
  isSpokenFor(node: Node, ties: Tie[]): boolean {
    return pathOf(node).some((up) => this.claimed.has(up) && !ties.some(({ replaced }) => replaced.includes(up)));
  }

  private isFree(node: Node): boolean {
    return (
      !this.around.has(node) &&
      !pathOf(node).some((up) => this.claimed.has(up)) &&
      this.round.isFree(node) &&
      losesNoComment(node)
    );
  }

  /** A tie between classes that the test does not use gives way to the shorter methods of one that it does. */
  private givesWay({ replaced }: Option, offers: Offered[]): boolean {
    if (replaced.length < 2 || offers[0]?.distance !== undefined || this.objects.plainestOf(offers)) return false;
    const inside = this.runs.filter((run) => replaced.includes(run.replaced[0] as Node));
    return inside.some(({ matches }) =>
      this.objects.offersFor(matches).some((offer) => offer.distance !== undefined && isMethod(offer)),
    );
  }

  claim(option: Option): boolean {
    const { replaced, matches } = option;
    const offers =
      matches.length > 0 && replaced.every((node) => this.isFree(node)) ? this.objects.offersFor(matches) : [];
    // A lone step may be best served by the member that has its locator.
    if (!offers.some((offer) => isMethod(offer) === matches[0]?.pattern.isMethod) || this.givesWay(option, offers))
      return false;
    for (const node of replaced) this.claimed.add(node);
    for (const node of replaced.flatMap(pathOf)) this.around.add(node);
    if (offers.length === 1) this.settle(option, offers[0] as Offered);
    else this.open.add(option);
    return true;
  }

  private settle(option: Option, offer: Offered): void {
    const [{ replaced, matches, action }, { match, call, receiver, known }] = [option, offer];
    this.open.delete(option);
    this.objects.noteUse(offer);
    if (isMethod(offer) !== matches[0]?.pattern.isMethod) {
      for (const node of replaced) this.claimed.delete(node);
      return;
    }
    const args = [...call.passed, ...(action?.passed ?? [])].map((node) => ({ code: '', node }));
    const site = {
      file: this.file,
      receiver,
      args,
      replaced,
      known: { code: call.code + (action?.code ?? ''), isMethod: isMethod(offer) },
    };
    this.round.add({
      home: this.round.classes.knownBy(match.pattern.owner) ?? known,
      name: match.pattern.member.name,
      sites: [site],
    });
  }

  /** What fits one member only shows which objects a test uses, and that may settle the rest or bring more in reach. */
  settling(claimAll: () => void): Tie[] {
    for (const mayFallBack of [false, true]) {
      claimAll();
      for (const option of this.open) {
        const offers = this.objects.offersFor(option.matches);
        const chosen = offers.length === 1 ? offers[0] : mayFallBack ? this.objects.plainestOf(offers) : undefined;
        if (chosen) this.settle(option, chosen);
      }
    }
    const ties = [...this.open].map(({ replaced, matches }) => ({ replaced, offers: this.objects.offersFor(matches) }));
    this.open.clear();
    return ties;
  }
}
