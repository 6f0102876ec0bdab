// The TypeScript type for a parameter that takes over a variable part of a locator. It must accept all that the spec
// passed before, and be accepted by Playwright.
import { moduleOf } from '../../../syntax/module.js';
import type { Node } from '../../../syntax/nodes.js';
import type { Env } from '../../../values/env.js';
import { compilesWith } from './compiler.js';
import { plainTypesOf } from '../../../proof/terms/plain-types.js';

const FLAGS = /^(checked|disabled|exact|expanded|includeHidden|pressed|selected|visible)$/;

/** Where a variable part stands: among a method's arguments, as an option, or inside a text. */
export type Place = { method: string; index: number } | { option: string } | 'text';

function typesAcceptedAt(place: Exclude<Place, 'text'>, node: Node, env: Env): string[] {
  if ('option' in place) {
    const { option } = place;
    if (option === 'has' || option === 'hasNot') return ['Locator'];
    const types = FLAGS.test(option) ? ['boolean'] : option === 'level' ? ['number'] : ['string', 'RegExp'];
    const isExact = compilesWith('exactOptionalPropertyTypes', moduleOf(node).path, env.session.neighbours.versions);
    return isExact ? types : [...types, 'undefined'];
  }
  const { method, index } = place;
  if (index > 0 || /^(filter|getByRole)$/.test(method)) return [`Parameters<Locator['${method}']>[${index}]`];
  if (method === 'nth') return ['number'];
  if (/^(and|or|locator|within)$/.test(method)) return ['Locator'];
  return method === 'describe' ? ['string'] : ['string', 'RegExp'];
}

/** The types of a union. */
export function parameterTypeFor(node: Node, place: Place, env: Env): string[] {
  const own = plainTypesOf(node, env);
  if (place === 'text') return own?.length ? own : ['unknown'];
  const accepted = typesAcceptedAt(place, node, env);
  // Whatever else its own type has, the spec had ruled out before it passed the value.
  const both = accepted.filter((type) => own?.includes(type));
  return both.some((type) => type !== 'undefined') ? both : accepted;
}
