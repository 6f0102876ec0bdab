// Finds the member that is a given locator, for an edit that puts it in the locator's place.
import type { Member } from '../../syntax/members.js';
import { memoize, remembered } from '../../syntax/memo.js';
import { propertyNamed, nameOf } from '../../syntax/names.js';
import type { Node } from '../../syntax/nodes.js';
import { fixtureValue, fixtureDeclarationsOf } from '../../values/fixtures.js';
import type { Value, TestValue } from '../../values/value.js';
import { fixturesFor } from './candidates.js';
import type { Ground } from '../names/definitions.js';
import { isQuietToSetUp, type Request } from '../names/fixtures.js';
import { objectsAtHandFor } from './objects-at-hand.js';
import { anyInstanceOf, offersOf, termAlong, type Link } from './offers.js';
import type { SuiteCode } from '../changes/suite-code.js';
import { termIn } from '../terms/term-of.js';
import { isObjectTerm, outermostFrame, spell, type ObjectTerm } from '../terms/terms.js';
import { termOfFixture } from '../terms/variable-terms.js';

/** An object that a line could name. */
export interface Holder {
  name: string;
  term: ObjectTerm;
  /** Whether the test has to ask for it as a fixture first. */
  isUnasked?: boolean;
}

export interface MemberFound {
  /** The expression that it stands for. */
  replaces: Node;
  holder: Holder;
  links: Link[];
}

const declarationsOf = memoize((test: TestValue): Member[] => fixtureDeclarationsOf(test));
const fixturesFound = memoize<SuiteCode, Map<Node, Map<string, Holder | undefined>>>(() => new Map());

/** What is looked for: the text of a locator's last builder, and which objects are worth a proof. */
export interface Wanted {
  selector: string;
  mayHelp(likely: Value): boolean;
}

export function holdersAtHand(use: Node, { mayHelp }: Wanted, ground: Ground): Holder[] {
  return objectsAtHandFor(use, ground, mayHelp).map(({ node, term }) => ({ name: nameOf(node) ?? '', term }));
}

/** The fixtures that a callback could ask for with no effect on its test. */
export function holdersToAskFor(asker: Omit<Request, 'name'>, { selector, mayHelp }: Wanted, ground: Ground): Holder[] {
  const { env, code } = ground;
  const known = remembered(fixturesFound(code), asker.callback, () => new Map<string, Holder | undefined>());
  const holderNamed = (name: string): Holder | undefined => {
    const request = { ...asker, name };
    const term = isQuietToSetUp(request, ground) ? termOfFixture(request, outermostFrame(env, code)) : undefined;
    return term && isObjectTerm(term) && !term.mayChange ? { name, term, isUnasked: true } : undefined;
  };
  const unasked = fixturesFor(selector, declarationsOf(asker.test), env).filter(
    ({ name }) => !propertyNamed(asker.callback.params[0], name) && mayHelp(fixtureValue(asker.test, name)),
  );
  return unasked.flatMap(({ name }) => remembered(known, name, () => holderNamed(name)) ?? []);
}

/** `locators` all have `selector` in their last builder. The matches come in their order, and the nearest member first. */
export function membersThatAre(locators: Node[], selector: string, holders: Holder[], ground: Ground): MemberFound[] {
  const { env, code } = ground;
  const ways = holders.flatMap((holder) => {
    const self = holder.term.kind === 'instance' ? anyInstanceOf(holder.term.of) : holder.term;
    return offersOf(self, ground, selector).flatMap(({ links }) =>
      links.at(-1)?.member.fn?.params.length ? [] : { holder, links },
    );
  });
  ways.sort((one, other) => one.links.length - other.links.length);
  return (ways.length > 0 ? locators : []).flatMap((replaces) => {
    const wanted = termIn(replaces, outermostFrame(env, code));
    const isIt = ({ holder, links }: Omit<MemberFound, 'replaces'>): boolean => {
      const held = termAlong(holder.term, links, ground);
      return !held.mayChange && spell(held) === spell(wanted);
    };
    return wanted.kind === 'locator' && !wanted.mayChange ? ways.filter(isIt).map((way) => ({ ...way, replaces })) : [];
  });
}
