// Finds the landmarks, dialogs and rows of a page: by role, or by what its authors named them.
import { ariaLabelOf, asName, isHidden, roleOf, textIn } from './accessibility.js';
import type { Region, RegionKind } from './model.js';
import {
  attributeOf,
  classesOf,
  countVisits,
  findBelow,
  walkBelow,
  type DomElement,
  type DomPath,
} from './snapshots.js';

const MOST_CLASSES = 8;
const TEST_IDS = ['data-testid', 'data-test-id', 'data-test', 'data-cy', 'data-qa'];

const BY_ROLE = new Map<string, RegionKind>(
  Object.entries({
    alertdialog: 'dialog',
    banner: 'header',
    complementary: 'aside',
    contentinfo: 'footer',
    dialog: 'dialog',
    form: 'form',
    grid: 'table',
    listitem: 'listitem',
    main: 'main',
    menu: 'menu',
    navigation: 'nav',
    region: 'section',
    row: 'row',
    search: 'search',
    table: 'table',
    tabpanel: 'section',
  } as const),
);
/** Matched against an id, a class or a test id, in lower case with hyphens. */
const BY_NAME: [RegionKind, RegExp][] = [
  ['dialog', /(^|-)(modal|dialog|lightbox|fancybox|popup|drawer)(-(wrap|wrapper|container|content|window|box|root))?$/],
  ['dialog', /(^|-)(cookies?|consent)-(banner|bar|notice|consent)$|^cookieconsent$/],
  ['header', /^((site|app|main|global|top)-)?(header|masthead|top-?bar)(-(wrap|wrapper|container))?$/],
  ['footer', /^((site|app|main|global|page)-)?footer(-(wrap|wrapper|container))?$/],
  ['nav', /^((site|app|main|global|top|primary)-)?(nav|nav-?bar|navigation)$|^main-menu$|^breadcrumbs?$/],
  ['aside', /^((site|app|main|left|right)-)?side-?(bar|nav)(-(wrap|wrapper|container))?$/],
  ['main', /^main(-content)?$/],
  ['row', /^(tbl|table|grid|list|data|cart|item)-row$/],
];
/** Most names fail this one test, which spares them the others. */
const MAY_NAME_REGION = /modal|dialog|box|popup|drawer|cookie|consent|head|top|footer|nav|menu|bread|side|main|row/i;
/** `has-modal` and `open-dialog` say something about a dialog, and are not one. */
const ABOUT_A_REGION = /^(has|is|with|no|non|open|show|close|toggle)-|:/;
const CONTAINER = /^(div|section|ul|aside|form|span|table)$|-/;
/** Inside one of these, a header or footer is that part's own and not the site's. */
const OWNS_ITS_HEADER = /^(main|dialog|section|aside|form|table|row|listitem)$/;

export function testIdOf(element: DomElement, attribute: string | undefined): string | undefined {
  const names = attribute ? [attribute, ...TEST_IDS] : TEST_IDS;
  return asName(names.map((name) => attributeOf(element, name)).find(Boolean));
}

export function shortClassesOf(element: DomElement): string[] {
  return classesOf(element).filter(asName).slice(0, MOST_CLASSES);
}

function kindByName(element: DomElement): RegionKind | undefined {
  const text = `${attributeOf(element, 'id') ?? ''} ${testIdOf(element, undefined) ?? ''} ${attributeOf(element, 'class') ?? ''}`;
  if (!MAY_NAME_REGION.test(text) || !CONTAINER.test(element.tag)) return undefined;
  const names = text
    .replace(/([a-z])([A-Z])/g, '$1-$2')
    .replace(/[_-]+/g, '-')
    .toLowerCase()
    .split(/\s+/)
    .filter((name) => !ABOUT_A_REGION.test(name));
  const kind = BY_NAME.find(([, pattern]) => names.some((name) => pattern.test(name)))?.[0];
  // What holds the whole page is a layout, whatever it is called.
  return kind && !findBelow([element], ({ tag }) => tag === 'main') ? kind : undefined;
}

export function kindOf(element: DomElement): Pick<Region, 'kind' | 'by'> | undefined {
  const byRole = element.attributes['aria-modal'] === 'true' ? 'dialog' : BY_ROLE.get(roleOf(element) ?? '');
  const byName = !byRole || byRole === 'section' ? kindByName(element) : undefined;
  return byName ? { kind: byName, by: 'name' } : byRole && { kind: byRole, by: 'role' };
}

function headingIn(region: DomElement): string | undefined {
  const isItem = /^(listitem|row)$/.test(kindOf(region)?.kind ?? '');
  let heading: string | undefined;
  walkBelow([region], (element) => {
    // The heading of a card or a row is that item's own.
    if (isHidden(element) || (!isItem && /^(a|button|li|tr|article)$/.test(element.tag))) return 'skip';
    const isTitle = /(modal|dialog)-?title/i.test(attributeOf(element, 'class') ?? '');
    if (!isTitle && roleOf(element) !== 'heading' && !/^(legend|caption)$/.test(element.tag)) return 'enter';
    heading = asName(textIn(element));
    return 'stop';
  });
  return heading;
}

/** The regions along a path, outermost first, each with the outermost element that it stands for. */
export function regionsAlong(path: DomPath, testIdAttribute?: string): { region: Region; element: DomElement }[] {
  const found: { region: Region; element: DomElement }[] = [];
  for (const [index, element] of path.entries()) {
    countVisits(element, index);
    const what = kindOf(element);
    if (!what) continue;
    const isOwned = found.some(({ region }) => OWNS_ITS_HEADER.test(region.kind));
    const inArticle = path.slice(0, index).some(({ tag }) => tag === 'article');
    if (/^(header|footer)$/.test(what.kind) && (isOwned || inArticle) && !('role' in element.attributes)) continue;
    const region: Region = {
      ...what,
      label: ariaLabelOf(path.slice(0, index + 1)),
      heading: what.kind === 'main' ? undefined : headingIn(element),
      id: asName(attributeOf(element, 'id')),
      testId: testIdOf(element, testIdAttribute),
      classes: shortClassesOf(element),
    };
    // `.modal > .modal-content > [role=dialog]` is one dialog, and the same one from wherever in it.
    const outer = found.findLast((other) => other.region.kind === what.kind)?.region;
    if (!outer || (outer.by === 'role' && what.by === 'role') || what.kind === 'row') found.push({ region, element });
  }
  return found.map(withInnerRole);
}

/** A wrapper that is a region by name only takes the role and label of the element inside it that has them. */
function withInnerRole({
  region,
  element,
}: {
  region: Region;
  element: DomElement;
}): ReturnType<typeof regionsAlong>[0] {
  if (region.by === 'role' || region.kind !== 'dialog') return { region, element };
  const inner = findBelow([element], (other) => BY_ROLE.get(roleOf(other) ?? '') === 'dialog');
  return { region: inner ? { ...region, by: 'role', label: region.label ?? ariaLabelOf(inner) } : region, element };
}
