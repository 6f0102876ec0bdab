// Where traces show each locator to be: in a dialog, in a part that the screens share, or else on its screen.
import type { Region, Screen, Sighting, Sightings } from '../../../traces/sightings/sightings.js';
import type { Site } from '../../sites/sites.js';
import { groupBy } from '../../tally.js';
import { dialogName } from '../words/dialogs.js';
import { NAVIGATION } from '../words/part-words.js';
import { HOME, routeOf } from '../words/routes.js';
import type { DataTest } from '../words/test-data.js';
import { wordsIn } from '../../text/words.js';
import type { Stay } from './stops.js';

export interface Seen {
  site: Site;
  visit: Stay;
  /** The name of the class for the dialog or landmark around it. */
  part?: string;
  /** Whether the page had the element, which it has not for `toBeHidden`. */
  isFound: boolean;
}

const PARTS: Partial<Record<Region['kind'], string>> = {
  header: 'Header',
  footer: 'Footer',
  nav: NAVIGATION,
  aside: 'Sidebar',
};
const MAX_HEADING_WORDS = 3;

function keyOfRegion({ kind, id, testId, label, heading }: Region): string {
  return [kind, id, testId, label, heading].join();
}

function routeOfScreen({ address, query }: Screen): string | undefined {
  return routeOf(`${address}?${new URLSearchParams(query).toString().replaceAll('%2F', '/')}`);
}

/** Dialogs that one locator opens are one dialog, whatever their headings say. */
function dialogNames(all: { site: Site; sighting: Sighting }[]): (dialog: Region) => string {
  const names = new Map<string, string>();
  const opening = all.filter(({ sighting }) => sighting.ledTo?.dialog);
  for (const own of groupBy(opening, ({ site }) => site.steps.at(-1)?.key).values()) {
    const views = own.map(({ sighting }) => sighting.ledTo?.dialog as Region);
    const name = dialogName(views, own[0]?.sighting.element);
    for (const key of views.map(keyOfRegion)) names.set(key, names.get(key) ?? name);
  }
  return (dialog) => names.get(keyOfRegion(dialog)) ?? dialogName([dialog], undefined);
}

export function seenIn(sites: Site[], sightings: Sightings): Seen[] {
  const all = sites.flatMap((site) => sightings.of(site.call).map((sighting) => ({ site, sighting })));
  const nameOfDialog = dialogNames(all);
  const landmarkOf = ({ element }: Sighting): Region | undefined => {
    const outermost = element?.around.find(({ kind }) => kind === 'main' || PARTS[kind]);
    return outermost?.kind === 'main' ? undefined : outermost;
  };
  const routesOf = (own: typeof all): Set<unknown> =>
    new Set(own.map(({ sighting }) => routeOfScreen(sighting.screen)));
  const hasCommonSidebar = routesOf(all.filter(({ sighting }) => landmarkOf(sighting)?.kind === 'aside')).size > 1;
  // An application that never changes its address shows by its heading which screen it is on.
  const hasOneAddress = [...routesOf(all)].join() === HOME;
  const hasHeadings = new Set(all.map(({ sighting }) => sighting.screen.heading)).size > 1;

  return [...groupBy(all, ({ sighting }) => sighting.test).values()].flatMap((run) => {
    let open: Region | undefined;
    run.sort((one, other) => one.sighting.order - other.sighting.order);
    return run.map(({ site, sighting }): Seen => {
      const { element, screen, ledTo } = sighting;
      // What the page did not have yet, straight after a dialog opened, is expected in that dialog.
      const dialog = element ? element.around.findLast(({ kind }) => kind === 'dialog') : open;
      open = ledTo?.dialog ?? (element ? undefined : open);
      const kind = landmarkOf(sighting)?.kind;
      // The filters beside one screen's list are that screen's.
      const isShared = kind !== 'aside' || hasCommonSidebar;
      const words = wordsIn(screen.heading ?? '');
      const visit = !hasOneAddress
        ? { route: routeOfScreen(screen), heading: screen.heading }
        : { words: hasHeadings && words.length <= MAX_HEADING_WORDS ? words : undefined };
      return {
        site,
        visit,
        isFound: !!element,
        part: dialog ? nameOfDialog(dialog) : kind && isShared ? PARTS[kind] : undefined,
      };
    });
  });
}

/** The heading of a screen with an id in its address is the name of a record. */
export function isSeenAsData({ call }: Site, sightings: Sightings): DataTest {
  const isOfRecord = ({ screen }: Sighting, text: string): boolean =>
    !!routeOfScreen(screen)?.endsWith('*') && !!screen.heading?.includes(text) && /\p{L}{3}/u.test(text);
  return (text, { step, role = '', option }) =>
    (!!option || step.method === 'getByText') &&
    /^(|link|heading)$/.test(role) &&
    sightings.of(call).some((sighting) => isOfRecord(sighting, text));
}
