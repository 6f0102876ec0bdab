// Says what the browser showed around a command, from the snapshots that were taken for it.
import { memoize } from '../../syntax/memo.js';
import { asName, isHidden, labelOf, roleOf, textIn } from './accessibility.js';
import { findBySelector, pathsByPart } from './matching.js';
import type { Command, Region, Scene, SeenElement, View } from './model.js';
import { kindOf, regionsAlong, shortClassesOf, testIdOf } from './regions.js';
import { attributeOf, findBelow, TARGET, walkBelow, type DomElement, type DomPath } from './snapshots.js';

export interface Snapshot {
  phase: 'before' | 'action' | 'after';
  isMainFrame: boolean;
  url: string;
  document: DomElement;
}

export interface Recording {
  callId: string;
  snapshots: Snapshot[];
  testIdAttribute?: string;
}

const MOST_DIALOGS = 10;
const MOST_PARTS = 30;
const ON_EVERY_SCREEN = /^(header|nav|footer|aside|dialog|menu)$/;
const FRAME: Region = { kind: 'frame', by: 'role', classes: [] };

interface Outline {
  /** The first heading of the highest rank. */
  heading?: { rank: number; element: DomElement };
  /** Paths that start at the outlined element. */
  dialogs: DomPath[];
}

const EMPTY: Outline = { dialogs: [] };

/** Remembered by element, so that a snapshot costs only as much as has changed in it. */
const outlineOf = memoize((element: DomElement): Outline => {
  if (element.children.length === 0 || isHidden(element)) return EMPTY;
  if (/^h[12]$/.test(element.tag)) return { heading: { rank: Number(element.tag[1]), element }, dialogs: [] };
  const kind = kindOf(element)?.kind;
  if (kind === 'dialog') return { dialogs: [[element]] };
  const inner = element.children.flatMap((child) => (typeof child === 'string' ? [] : outlineOf(child)));
  const headings = inner.flatMap(({ heading }) => heading ?? []);
  const dialogs = inner.flatMap((outline) => outline.dialogs).slice(0, MOST_DIALOGS);
  const heading = headings.find(({ rank }) => rank === 1) ?? headings.find(({ rank }) => rank === 2) ?? headings[0];
  if (!heading && dialogs.length === 0) return EMPTY;
  // A `header` inside `main` holds the screen's own heading, and the site's holds its name.
  const isSiteWide = ON_EVERY_SCREEN.test(kind ?? '');
  const ranked = heading && isSiteWide ? (kind === 'header' ? { ...heading, rank: 3 } : undefined) : heading;
  return {
    heading: kind === 'main' && ranked ? { ...ranked, rank: 1 } : ranked,
    dialogs: dialogs.map((path) => [element, ...path]),
  };
});

function titleOf(document: DomElement): string | undefined {
  let title: string | undefined;
  walkBelow([document], (element) => {
    if (element.tag === 'title') title = asName(textIn(element));
    return element.tag === 'title' || element.tag === 'body' ? 'stop' : 'enter';
  });
  return title;
}

function viewOf({ url, document }: Snapshot, testIdAttribute: string | undefined): View {
  const { heading, dialogs } = outlineOf(document);
  return {
    url,
    title: titleOf(document),
    heading: heading && heading.rank < 3 ? asName(textIn(heading.element)) : undefined,
    openDialogs: dialogs.flatMap((path) => regionsAlong(path, testIdAttribute).at(-1)?.region ?? []),
  };
}

function describe(path: DomPath, snapshot: Snapshot, testIdAttribute: string | undefined): SeenElement {
  const element = path.at(-1) as DomElement;
  const regions = regionsAlong(path, testIdAttribute);
  const href = element.tag === 'a' ? attributeOf(element, 'href') : undefined;
  return {
    tag: element.tag,
    role: roleOf(element),
    label: labelOf(path),
    id: asName(attributeOf(element, 'id')),
    testId: testIdOf(element, testIdAttribute),
    name: asName(attributeOf(element, 'name')),
    type: asName(attributeOf(element, 'type')),
    href: href && href !== '#' ? URL.parse(href, snapshot.url)?.href : undefined,
    classes: shortClassesOf(element),
    around: [...(snapshot.isMainFrame ? [] : [FRAME]), ...regions.map(({ region }) => region)],
    isRegion: regions.length > 0 && regions.at(-1)?.region.kind === kindOf(element)?.kind,
  };
}

/** Older formats mark an element with the call's id, and leave the mark there. Newer ones clear an empty mark. */
function markedIn({ callId, snapshots }: Recording): [DomPath, Snapshot] | undefined {
  for (const snapshot of snapshots.filter(({ phase }) => phase !== 'before')) {
    const path = findBelow(
      [snapshot.document],
      ({ attributes }) => attributes[TARGET] === '' || attributes[TARGET] === callId,
      ({ holdsTarget }) => holdsTarget,
    );
    if (path) return [path, snapshot];
  }
  return undefined;
}

function elementsOf(command: Command, recording: Recording, shown: Snapshot | undefined): Scene['elements'] {
  const { selector, action, effect } = command;
  if (selector.length > MOST_PARTS || (selector.length === 0 && effect !== 'acts')) return [];
  const isAssertion = /^(not\.)?to[A-Z]/.test(action);
  const marked = markedIn(recording);
  const path = marked?.[0] ?? (shown && !isAssertion ? findBySelector(shown.document, selector) : undefined);
  const snapshot = marked?.[1] ?? shown;
  if (!path || !snapshot) return [];
  const own = describe(path, snapshot, recording.testIdAttribute);
  if (selector.length === 0) return [own];
  return pathsByPart(path, selector).map((found) =>
    found === path ? own : found && describe(found, snapshot, recording.testIdAttribute),
  );
}

export function sceneOf(command: Command, recording: Recording): Scene {
  const [before, action, after] = (['before', 'action', 'after'] as const).map((wanted) =>
    recording.snapshots.findLast(({ phase, isMainFrame }) => phase === wanted && isMainFrame),
  );
  const during = action ?? (command.effect === 'acts' ? before : (after ?? before));
  const view = (snapshot?: Snapshot): View | undefined => snapshot && viewOf(snapshot, recording.testIdAttribute);
  return {
    before: view(before),
    during: view(during),
    after: view(after),
    elements: elementsOf(command, recording, during),
  };
}
