// Rebuilds a page from a snapshot. `["DIV", { id }, ...children]` is an element, and `[[n, i]]` stands for
// node i, children first, of the snapshot that this frame had n snapshots ago.
import { fieldsOf, stringOf, type Fields } from './events.js';
import { broken, LIMITS, tooLarge } from './limits.js';

/** Snapshots share what has not changed, so an element has no one parent. */
export interface DomElement {
  tag: string;
  attributes: Fields;
  children: DomNode[];
  size: number;
  height: number;
  /** Whether it, or anything in it, is marked as the element of a call. */
  holdsTarget: boolean;
  /** Shared by all elements of an archive. */
  budget: { visits: number };
}

export type DomNode = DomElement | string;

/** An element, after all that it is inside of. */
export type DomPath = DomElement[];

export const TARGET = '__playwright_target__';

export function countVisits({ budget }: DomElement, visits = 1): void {
  if ((budget.visits -= visits) < 0) throw tooLarge('visits');
}

export function attributeOf({ attributes }: DomElement, name: string): string | undefined {
  return stringOf(attributes[name]);
}

export function classesOf(element: DomElement): string[] {
  return attributeOf(element, 'class')?.match(/\S+/g) ?? [];
}

/** Visits the elements below the end of a path in document order, until `visit` says `stop`. It reuses the path. */
export function walkBelow(
  start: DomPath,
  visit: (element: DomElement, path: DomPath) => 'skip' | 'stop' | 'enter',
): void {
  const path = [...start];
  const stopsIn = (parent: DomElement | undefined): boolean =>
    !!parent?.children.some((child) => {
      countVisits(parent);
      if (typeof child === 'string') return false;
      path.push(child);
      const answer = visit(child, path);
      const stops = answer === 'stop' || (answer === 'enter' && stopsIn(child));
      path.pop();
      return stops;
    });
  stopsIn(start.at(-1));
}

export function findBelow(
  start: DomPath,
  test: (element: DomElement) => boolean,
  mayHold: (element: DomElement) => boolean = () => true,
): DomPath | undefined {
  let found: DomPath | undefined;
  walkBelow(start, (element, path) => {
    if (!test(element)) return mayHold(element) ? 'enter' : 'skip';
    found = [...path];
    return 'stop';
  });
  return found;
}

function elementOf(tag: string, attributes: Fields, children: DomNode[], budget: DomElement['budget']): DomElement {
  let [size, height] = [1, 1];
  for (const child of children) {
    size += typeof child === 'string' ? 1 : child.size;
    if (typeof child !== 'string') height = Math.max(height, child.height + 1);
  }
  // Through references, a few bytes could stand for a tree that no walk would finish.
  if (size > LIMITS.nodes) throw tooLarge('nodes');
  if (height > LIMITS.depth) throw tooLarge('depth');
  const holdsTarget = TARGET in attributes || children.some((child) => typeof child !== 'string' && child.holdsTarget);
  return { tag: tag.toLowerCase(), attributes, children, size, height, holdsTarget, budget };
}

export class Snapshots {
  /** For each frame, the nodes that each of its snapshots brought. */
  private readonly histories = new Map<string, DomNode[][]>();
  private readonly budget = { visits: LIMITS.visits };
  private count = 0;

  /** Gives the document: an element that holds `html`. */
  add(frame: string, html: unknown): DomElement {
    const history = this.histories.get(frame) ?? [];
    const nodes: DomNode[] = [];
    this.histories.set(frame, history);
    history.push(nodes);

    const build = (raw: unknown, depth: number): DomNode => {
      if (depth > LIMITS.depth) throw tooLarge('depth');
      if (typeof raw !== 'string' && !Array.isArray(raw)) throw broken('a snapshot has an unknown shape');
      if (Array.isArray(raw[0])) {
        const [back, index]: unknown[] = raw[0];
        if (typeof back !== 'number' || typeof index !== 'number') throw broken('a snapshot has an unknown shape');
        // A snapshot that was lost to a navigation leaves references that lead nowhere.
        return history[history.length - 1 - back]?.[index] ?? '';
      }
      if (++this.count > LIMITS.nodes) throw tooLarge('nodes');
      const node = typeof raw === 'string' ? raw : buildElement(raw, depth);
      nodes.push(node);
      return node;
    };
    const buildElement = (raw: unknown[], depth: number): DomElement => {
      const children = raw.slice(2).map((child) => build(child, depth + 1));
      return elementOf(stringOf(raw[0]) ?? '', fieldsOf(raw[1]), children, this.budget);
    };
    return elementOf('', {}, [build(html, 0)], this.budget);
  }
}
