// `page.goto(address)` as the `open()` of the screen at that address.
import { nameOf } from '../../../../syntax/names.js';
import { HOLE } from '../../../../values/value.js';
import type { Run } from '../../engine/actions/runs.js';
import type { Catalogue } from '../../engine/catalogue.js';
import { runOfVisit, type Visit } from '../../engine/methods/addresses.js';
import { singular, wordsIn } from '../../text/words.js';
import { namesOfRoute, routeOf } from '../words/routes.js';
import type { Evidence } from './new-methods.js';

const SAYS_ADDRESS = /^(base|app|site|url|path|route|page)$/;

function routeTo({ parts }: Visit): string | undefined {
  return routeOf(parts.map((part) => (typeof part === 'string' ? part : HOLE)).join(''));
}

/** The last words of an address, or of the constant that holds it. None for the start of the site. */
function placeOf(visit: Visit): string[] {
  const [first] = visit.parts;
  const segment = (routeTo(visit) ?? '').split('/').findLast((own) => /\p{L}/u.test(own));
  const words = wordsIn(segment ?? (typeof first === 'object' && !visit.fixed ? (nameOf(first) ?? '') : ''));
  return words.filter((word) => !SAYS_ADDRESS.test(word));
}

/** An address that the class is not named after is one record's, or one that sent the test elsewhere. */
export function runOpening(visit: Visit, classes: Catalogue, evidence: Evidence): Run | undefined {
  const screen = evidence(visit).opens;
  const route = routeTo(visit);
  const name = screen?.name ?? (route && namesOfRoute(route)[0]);
  const [home, ...others] = classes.suite.classes.filter(
    (known) => known.name === name && (!screen || known.module.path === screen.file),
  );
  if (!home || others.length > 0) return undefined;
  const [place, named] = [placeOf(visit), home.name.toLowerCase()];
  const isSaid = (word: string): boolean => named.includes(word) || named.includes(singular([word]).join());
  const isItsOwn = place.length > 0 ? place.every(isSaid) : screen?.mark !== 'guessed';
  return isItsOwn ? runOfVisit(visit, home, classes) : undefined;
}
