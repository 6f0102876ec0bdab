// Answers, for a call in a spec, what the browser showed when it ran.
import { memoize } from '../../../syntax/memo.js';
import { moduleOf, type Module } from '../../../syntax/module.js';
import { calleeName } from '../../../syntax/names.js';
import { receiverOf, unwrap, type Call, type Node } from '../../../syntax/nodes.js';
import { append } from '../../../syntax/outline.js';
import { callAt, type Region, type SeenElement, type View } from '../index.js';
import { builderOf, buildsLocator, callsReachedBy, partBuiltBy } from './locator-uses.js';
import { safeElement, safeRegion, screenOf, type Screen } from './screens.js';
import { digestOf, type TracedFile, type TracedLines, type TracedUse } from './traced-lines.js';

export type { Region, RegionKind, SeenElement } from '../index.js';
export type { Screen } from './screens.js';

/** One time that a call ran. Nothing in it was typed by a test. */
export interface Sighting {
  /** The test's file and title. */
  test: string;
  /** Its place among that test's commands. */
  order: number;
  /** `click`, `goto`, `toBeHidden`. */
  action: string;
  /** When the element was used. For a `goto`, where it arrived. */
  screen: Screen;
  /** Absent if the call has no element, or the page had none for it. */
  element?: SeenElement;
  /** The dialog that an action brought up before the test's next action. */
  ledTo?: { dialog: Region };
}

export interface Sightings {
  /**
   * `call` is any call in a file as it is on disk. One that builds a locator gives the uses of that locator, and a call of a helper gives
   * all that ran inside it. There are none if no trace covers the call.
   */
  of(call: Node): Sighting[];
}

export interface TracedSightings extends Sightings {
  /** Whether the traces know a file only as it was before an edit. */
  hasChanged(module: Module): boolean;
}

export const NO_SIGHTINGS: Sightings = { of: () => [] };

/** How many names two paths share at their ends. */
function likeness(a: string[], b: string[]): number {
  const differsAt = a.toReversed().findIndex((name, index) => name !== b.at(-1 - index));
  return differsAt < 0 ? a.length : differsAt;
}

/** Without its source, a file is taken as unchanged if each traced command still starts at a call. */
function isSameText({ digest, places }: TracedFile, module: Module, ownDigest: string): boolean {
  if (digest !== undefined) return digest === ownDigest;
  return [...places.values()].every((place) => !place.isDirect || callAt(module, place));
}

/** The traces may come from another machine, so a file is known by its name and its text, not by its folder. */
function versionsOf(module: Module, files: TracedFile[]): { same: TracedFile[]; hasChanged: boolean } {
  const [names, digest] = [module.path.split(/[\\/]/), digestOf(module.text)];
  const namesakes = files.filter(({ path }) => path.at(-1) === names.at(-1));
  const best = Math.max(0, ...namesakes.map(({ path }) => likeness(path, names)));
  const same = namesakes.filter(
    (file) => (file.digest !== undefined || likeness(file.path, names) === best) && isSameText(file, module, digest),
  );
  return { same, hasChanged: same.length === 0 && namesakes.length > 0 };
}

/** For a container that was not picked out, all that is known is what it shares with the element inside it. */
function elementUpTo({ elements }: TracedUse, part: number): SeenElement | undefined {
  const inner = elements.at(-1);
  if (elements[part] || !inner) return elements[part];
  return { tag: '', classes: [], around: inner.isRegion ? inner.around.slice(0, -1) : inner.around, isRegion: false };
}

export function sightingsIn({ files, typed }: TracedLines): TracedSightings {
  const screens = memoize((view: View) => screenOf(view, typed));
  const elements = memoize((element: SeenElement) => safeElement(element, typed));
  const usesByCall = memoize((module: Module) => {
    const uses = new Map<Call, TracedUse[]>();
    for (const place of versionsOf(module, files).same.flatMap(({ places }) => [...places.values()])) {
      const call = callAt(module, place);
      if (call) for (const use of place.uses) append(uses, call, use);
    }
    return uses;
  });

  function sightingOf(use: TracedUse, part = use.elements.length - 1): Sighting {
    const { test, order, action, view, ledTo } = use;
    const element = elementUpTo(use, part);
    const isOwn = part >= use.selector.length - 1 || use.elements.length === 0;
    return {
      test,
      order,
      action,
      screen: screens(view),
      element: element && elements(element),
      ledTo: isOwn && ledTo ? { dialog: safeRegion(ledTo.dialog, typed) } : undefined,
    };
  }

  const sightingsOf = memoize((call: Call): Sighting[] => {
    const byCall = usesByCall(moduleOf(call));
    const usesOf = (calls: Call[]): TracedUse[] =>
      [...new Set(calls.flatMap((other) => byCall.get(other) ?? []))].sort(
        (a, b) => a.run - b.run || a.order - b.order,
      );
    if (byCall.size === 0) return [];
    // `expect(x)` is a call of its own, and its matcher's is the one in the trace.
    if (!buildsLocator(call))
      return usesOf(isExpect(call) ? callsReachedBy(call) : [call]).map((use) => sightingOf(use));
    const builder = builderOf(call);
    return usesOf(callsReachedBy(call)).flatMap((use) => {
      const part = builder ? partBuiltBy(builder, use.selector) : use.selector.length - 1;
      return part < 0 ? [] : sightingOf(use, part);
    });
  });

  return {
    of: (call) => (call.type === 'CallExpression' ? sightingsOf(call) : []),
    hasChanged: (module) => versionsOf(module, files).hasChanged,
  };
}

function isExpect(call: Call): boolean {
  const receiver = receiverOf(call);
  const base = receiver && unwrap(receiver);
  return calleeName(call) === 'expect' || (base?.type === 'Identifier' && base.name === 'expect');
}
