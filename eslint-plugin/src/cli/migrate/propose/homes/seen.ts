// Where traces show each locator to be: in a dialog, in a part that the screens share, or else on its screen.
import type { Region, Sighting, Sightings } from '../../../traces/sightings/sightings.js';
import type { Site } from '../../sites/sites.js';
import { groupBy } from '../../tally.js';
import { wordsIn } from '../../text/words.js';
import { dialogName, LANDMARKS } from '../words/part-words.js';
import { routeOf } from '../words/routes.js';
import { STRENGTH, type Stop } from './tab.js';

const MAX_HEADING_WORDS = 3;

function routeAt({ screen: { address, query } }: Sighting): string | undefined {
  return routeOf(`${address}?${new URLSearchParams(query).toString().replaceAll('%2F', '/')}`);
}

function landmarkOf({ element }: Sighting): string | undefined {
  return LANDMARKS.get(element?.around.find(({ kind }) => kind === 'main' || LANDMARKS.has(kind))?.kind ?? '');
}

export function seenIn(sites: Site[], sightings: Sightings): Stop[] {
  const all = sites.flatMap((site) => sightings.of(site.call).map((sighting) => ({ site, ...sighting })));
  const keyOf = (dialog?: Region): string => [dialog?.id, dialog?.testId, dialog?.label, dialog?.heading].join();
  // Dialogs that one locator opens are one dialog, whatever their headings say.
  const opening = all.filter(({ ledTo }) => ledTo?.dialog);
  const names = new Map<string, string>();
  for (const own of groupBy(opening, ({ site }) => site.steps.at(-1)?.key).values()) {
    const views = own.flatMap(({ ledTo }) => ledTo?.dialog ?? []);
    for (const key of views.map(keyOf)) names.set(key, names.get(key) ?? dialogName(views, own[0]?.element?.label));
  }
  // An application that never changes its address shows by its heading which screen it is on.
  const goesByHeading =
    new Set(all.map(routeAt)).size === 1 && new Set(all.map(({ screen }) => screen.heading)).size > 1;

  return [...groupBy(all, ({ test }) => test).values()].flatMap((run) => {
    let opened: Region | undefined;
    run.sort((one, other) => one.order - other.order);
    return run.map((sighting): Stop => {
      const { site, element, screen, ledTo } = sighting;
      // What the page did not have yet, straight after a dialog opened, is expected in that dialog.
      const dialog = element ? element.around.findLast(({ kind }) => kind === 'dialog') : opened;
      opened = ledTo?.dialog ?? (element ? undefined : opened);
      const words = wordsIn(screen.heading ?? '');
      const isNamed = goesByHeading && words.length > 0 && words.length <= MAX_HEADING_WORDS;
      const visit = isNamed ? { words } : { route: routeAt(sighting), heading: screen.heading };
      const part = dialog ? (names.get(keyOf(dialog)) ?? dialogName([dialog])) : landmarkOf(sighting);
      return { site, visit, part, strength: element ? STRENGTH.seen : STRENGTH.expected };
    });
  });
}
