// The members that version 1 could have made of a site.
import type { Module } from '../../../../syntax/module.js';
import type { MovableSpec } from '../../engine/locators/movable.js';
import type { Site } from '../../sites/sites.js';
import type { Step } from '../../sites/steps.js';
import type { Catalogue } from '../../engine/locators/catalogue.js';
import { headOf, searchesInside } from '../../propose/homes/heads.js';
import { ROOT } from '../../engine/locators/moves.js';
import { extensionFor } from '../../engine/locators/reuse.js';
import { pageBeside } from '../../propose/homes/scopes.js';
import type { Move, Origin, PageClass } from '../../engine/locators/layout.js';
import { isBuilder } from '../../propose/words/locator-words.js';
import { enteredIn, passingFrom, type DataTest } from '../../propose/words/test-data.js';

export interface Piece {
  kind: PageClass['kind'];
  origin: Origin;
  steps: Step[];
}

/** One way to move a site: a member, or the member that holds a component and one of that component. */
export interface Shape extends Omit<Move, 'path'> {
  /** The members of the suite that come first. */
  before: Move['path'];
  pieces: [Piece] | [Piece, Piece];
  /** A member for the outermost element, which others may be built on. */
  head?: Piece;
}

const TOKEN = /^[\p{Ll}\d]+([-._@][\p{Ll}\d]+)+$/u;
const CONTROLS = /^(button|link|tab|textbox|checkbox|radio|combobox|switch|menuitem|dialog|region|group|heading)$/;

const couldBePassed: DataTest = (_, { step, option }) => !!option || step.method === 'getByText';

function wasData(module: Module): DataTest {
  return (text, place) => {
    const isControl = CONTROLS.test(place.role ?? '');
    if (!couldBePassed(text, place)) return false;
    if (/\d/.test(text)) return !isControl || text.trim().split(/\s+/).length <= 2;
    return TOKEN.test(text) || (enteredIn(module).has(text) && !isControl);
  };
}

/** With its data passed, or in a large class with all the texts of its last element. */
function versionsOf(site: Site, from: number): Site[] {
  const usual = passingFrom(site, from, wasData(site.file.module));
  return [usual, passingFrom(usual, Math.max(site.steps.findLastIndex(isBuilder), from), couldBePassed)];
}

export function shapesOf(written: Site, spec: MovableSpec, catalogue: Catalogue): Shape[] {
  const extension = extensionFor(written, catalogue, []);
  const from = extension ? written.steps.length - extension.steps.length : 0;
  const extending = (extension ? versionsOf(written, from) : []).flatMap((site): Shape[] => {
    const { start, links, base } = extension as NonNullable<typeof extension>;
    const [origin, steps]: [Origin, Step[]] = [{ kind: 'member', link: base }, site.steps.slice(from)];
    const shape = { site, on: site.root, start, before: links };
    return [
      { ...shape, pieces: [{ kind: 'page', origin, steps }] },
      {
        ...shape,
        pieces: [
          { kind: 'page', origin, steps: [] },
          { kind: 'component', origin: ROOT, steps },
        ],
      },
    ];
  });
  const own = versionsOf(written, 0).flatMap((site): Shape[] => {
    const { root, steps } = site;
    const shape = { site, on: root, before: [] };
    if (!root.isPage) {
      const on = pageBeside(site, spec);
      const origin: Origin = {
        kind: 'parameter',
        name: /^[a-z]\w+$/i.test(root.name) ? root.name : 'container',
        types: root.types,
      };
      const inComponent: Shape = { ...shape, pieces: [{ kind: 'component', origin: ROOT, steps }] };
      return on ? [{ ...shape, on, pieces: [{ kind: 'page', origin, steps }] }, inComponent] : [inComponent];
    }
    const head: Piece = { kind: 'page', origin: ROOT, steps: headOf(steps) };
    const tail = steps.slice(head.steps.length);
    const whole: Shape = { ...shape, head, pieces: [{ kind: 'page', origin: ROOT, steps }] };
    return searchesInside(tail)
      ? [whole, { ...shape, pieces: [head, { kind: 'component', origin: ROOT, steps: tail }] }]
      : [whole];
  });
  return [...extending, ...own];
}
