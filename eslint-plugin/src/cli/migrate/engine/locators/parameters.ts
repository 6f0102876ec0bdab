import { nameOf } from '../../../../syntax/names.js';
import { variablesOf, type Variable } from '../../sites/steps.js';
import type { NewMember } from './layout.js';
import { camelCase, firstFree, isVariableName, wordsIn } from '../../text/words.js';

export interface Parameter {
  name: string;
  types: string[];
}

const BY_METHOD: Record<string, string> = {
  nth: 'index',
  getByRole: 'role',
  getByTestId: 'testId',
  getByLabel: 'label',
  getByPlaceholder: 'placeholder',
  getByTitle: 'title',
  getByText: 'text',
  getByAltText: 'altText',
  describe: 'description',
  filter: 'options',
};

function nameByPlace({ place }: Variable): string {
  if (place === 'text') return 'value';
  if ('option' in place)
    return /Text$/.test(place.option) ? 'text' : /^has/.test(place.option) ? 'inner' : place.option;
  return place.index > 0 ? 'options' : (BY_METHOD[place.method] ?? 'other');
}

/** What all the specs call a variable part, or else what Playwright calls it. */
function nameFor(variables: Variable[]): string {
  const [first] = variables as [Variable];
  const [written, ...others] = new Set(variables.map(({ node }) => nameOf(node) ?? ''));
  const words = wordsIn(others.length === 0 ? (written ?? '') : '').filter((word) => !/^\d/.test(word));
  const name = camelCase(words.map((word) => word.replace(/\d+$/, '')));
  return words.length > 0 && name.length > 1 && isVariableName(name) ? name : nameByPlace(first);
}

export function unionOf(types: string[]): string[] {
  const order = ['string', 'number', 'boolean', 'RegExp'];
  const rank = (type: string): number => (order.includes(type) ? order.indexOf(type) : order.length);
  return types.includes('unknown') ? ['unknown'] : [...new Set(types)].sort((one, other) => rank(one) - rank(other));
}

/** `reserved` are the names that the member's body needs for other things. */
export function parametersOf(
  { origin, steps, uses, parameters }: Omit<NewMember, 'owner' | 'name' | 'takesFirst'>,
  reserved: string[] = [],
): Parameter[] {
  const taken = new Set(reserved);
  const claim = (name: string, types: string[]): Parameter => {
    const isFree = (candidate: string): boolean => !taken.has(candidate) && isVariableName(candidate);
    const free = firstFree([name, camelCase(['other', ...wordsIn(name)])], isFree);
    taken.add(free);
    return { name: free, types: unionOf(types) };
  };
  const scope = origin.kind === 'parameter' ? [claim(origin.name, origin.types)] : [];
  const versions = uses.map((use) => variablesOf(use.steps));
  const passed = variablesOf(steps).map((_, at) => {
    const variables = versions.flatMap((version) => version[at] ?? []);
    return claim(
      parameters?.[at] || nameFor(variables),
      variables.flatMap(({ types }) => types),
    );
  });
  return [...scope, ...passed];
}
