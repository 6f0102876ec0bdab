// Whether a class stands for the screen that a trace shows, which settles between classes that have the same steps.
import { wordsOf } from '../../../syntax/names.js';
import { HOLE } from '../../../values/value.js';
import type { Screen, Sightings } from '../../traces/sightings/sightings.js';
import type { Suite } from '../suite/survey.js';
import { PAGE_SUFFIX } from '../suite/usual-names.js';

const wordsIn = (text: string): string[] => wordsOf(text).map((word) => word.replace(/s$/, ''));

/** A class that opens an address is on that one. Any other is known by its name, in the address or the heading. */
function isOn({ address, heading = '' }: Screen, name: string, urls: string[]): boolean {
  const partsOf = (url: string): string[] =>
    url
      .replace(/^\w+:\/\/[^/]*|\?.*/g, '')
      .replace(HOLE, (hole, at) => (at === 0 ? '' : hole))
      .split('/')
      .filter(Boolean);
  const shown = partsOf(address);
  const isAt = (parts: string[]): boolean =>
    parts.length === shown.length && parts.every((part, at) => part.includes(HOLE) || part === shown[at]);
  const [stem, words] = [wordsIn(name.replace(PAGE_SUFFIX, '')).join(''), wordsIn(`${address} ${heading}`)];
  return (
    urls.some((url) => url !== HOLE && isAt(partsOf(url))) ||
    (stem !== '' && words.some((_, at) => words.slice(at).join('').startsWith(stem)))
  );
}

export function screenTestFor({ urls }: Suite, sightings: Sightings): Suite['traced'] {
  const byClass = new Map([...urls].map(([{ name, module }, own]) => [`${module.path} ${name}`, own]));
  return {
    addressesOf: (call) => sightings.of(call).map(({ screen }) => screen.address.replace(/\d+/g, '*')),
    isOnScreen: ({ name, module }, call) =>
      sightings.of(call).some(({ screen }) => isOn(screen, name, byClass.get(`${module.path} ${name}`) ?? [])),
  };
}
