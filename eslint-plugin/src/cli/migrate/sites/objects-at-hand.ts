// The page objects that a site can use as they are.
import { groundOf } from '../../../proof/names/constants.js';
import { termOfMember } from '../../../proof/terms/member-terms.js';
import { objectNamedBy, objectsAtHandFor, type ObjectAtHand } from '../../../proof/members/objects-at-hand.js';
import { idOfObject, termAlong, type Link } from '../../../proof/members/offers.js';
import { outermostFrame, recipeOf } from '../../../proof/terms/terms.js';
import type { Site } from './sites.js';

export interface AtHand extends ObjectAtHand {
  classId: string;
}

function withClass(object: ObjectAtHand): AtHand {
  return { ...object, classId: idOfObject(object.term) };
}

export function objectsAtHand({ call, file }: Pick<Site, 'call' | 'file'>): AtHand[] {
  return objectsAtHandFor(call, groundOf(file.env)).map(withClass);
}

/** `cart` in `cart.rows.locator('td')`, where `rows` is a locator that it always has. */
export function holderOfRoot({ root, file }: Site): AtHand | undefined {
  const { node, recipe } = root;
  const object =
    node.type === 'MemberExpression' && recipe?.steps.length
      ? objectNamedBy(node.object, groundOf(file.env))
      : undefined;
  return object && withClass(object);
}

/** Whether following members from an object leads to the site's own page or root, and not to another tab's. */
export function leadsToRootOf({ root, file }: Site, { term }: AtHand, links: Pick<Link, 'member'>[] | string): boolean {
  const end =
    typeof links === 'string'
      ? termOfMember(term, links, undefined, outermostFrame(file.env))
      : termAlong(term, links, groundOf(file.env));
  return !end.mayChange && recipeOf(end).root === root.recipe?.root;
}
