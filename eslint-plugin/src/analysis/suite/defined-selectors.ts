import { portablePath, realPathOf } from '../../modules/paths.js';
import { soleOption } from '../../modules/playwright-config.js';
import { memoize } from '../../syntax/memo.js';
import { moduleOf } from '../../syntax/module.js';
import { startOf } from '../../syntax/nodes.js';
import { append } from '../../syntax/outline.js';
import { evaluate } from '../../values/evaluate.js';
import { exactText } from '../../values/value.js';
import { narrowersOf, searchesWholePage, selectorsInPageObjects } from '../page-objects/own-selectors.js';
import { canonicalArguments } from '../selectors/spelling.js';
import { isGenericSelector, isSemanticSelector } from '../selectors/text.js';
import { takesRawSelector, type SelectorUse } from '../selectors/uses.js';
import { versionsOf, type SourceFile } from '../source-file.js';
import type { Collector, Facts } from './collectors.js';
import { suiteFacts } from './suite-index.js';

/** A selector that a page object searches the whole page with. */
export interface DefinedSelector {
  use: SelectorUse;
  owner: string;
  key: string;
  text: string;
  isSemantic: boolean;
  /** Where its text is written. Page objects that share one constant define nothing twice. */
  origin: string;
}

/** `total` for `[data-testid="total"]`, under the attribute that the suite's config names. */
function testIdIn(selector: string, file: SourceFile): string | undefined {
  const [, attribute, , id] = /^\[([\w-]+)=(["']?)([^"'\]]*)\2\]$/.exec(selector) ?? [];
  return attribute && attribute === soleOption(file.module.path, 'testIdAttribute', 'data-testid', versionsOf(file))
    ? id
    : undefined;
}

function describe(use: SelectorUse, owner: string, file: SourceFile): DefinedSelector | undefined {
  const { env, module } = file;
  const value = evaluate(use.argument, env);
  const text = exactText(value)?.trim();
  if (text === undefined || (takesRawSelector(use) && isGenericSelector(text))) return undefined;
  const testId = use.method === 'getByTestId' ? text : testIdIn(text, file);
  const isSemantic = testId === undefined && (!takesRawSelector(use) || isSemanticSelector(text));
  const raw = takesRawSelector(use) ? `raw ${text.replaceAll("'", '"').replace(/^css=/, '')}` : undefined;
  const spelled = raw || testId !== undefined ? '' : canonicalArguments(use.call, env);
  if (spelled === undefined) return undefined;
  const key = testId === undefined ? (raw ?? `${use.method}(${spelled})`) : `test id ${testId}`;
  const source = (value.kind === 'string' && value.sources[0]) || use.argument;
  const home = moduleOf(source);
  return { use, owner, key, text, isSemantic, origin: `${home === module ? '' : home.path}@${startOf(source)}` };
}

const selectorsDefinedIn = memoize((file: SourceFile): DefinedSelector[] =>
  selectorsInPageObjects(file).flatMap(({ pageObject, uses }) =>
    uses
      .filter((use) => searchesWholePage(use) && narrowersOf(use).length === 0)
      .flatMap((use) => describe(use, pageObject.name, file) ?? []),
  ),
);

const CLASS = /\bclass(?:\s+[\p{ID_Continue}$]+)?(?:\s*[{<]|\s+(?:extends|implements)\b|\s*\/[/*])/u;
const FACTORY = /\breturn\b|=>\s*\(\s*\{/;
/** Nearly every spec returns something, and parsing them all for a stray factory would double the cost of the index. */
const TEST = /^[ \t]*test(?:\.describe)?(?:\.serial)?\(/m;

export const SELECTOR_COLLECTOR: Collector = {
  mayHaveFacts: (text) =>
    (CLASS.test(text) || (FACTORY.test(text) && !TEST.test(text))) && /locator|getBy|page\b/i.test(text),
  factsOf(file): Facts {
    const facts: Facts = new Map();
    for (const { key, owner, origin } of selectorsDefinedIn(file)) append(facts, key, `${owner}\0${origin}`);
    return facts;
  },
};

export interface OtherDefinition {
  owner: string;
  /** Relative to the suite. */
  file: string;
}

/** Finds, for a selector of this file, the first other page object in the suite that defines it too. */
function otherDefinitions(file: SourceFile): (selector: DefinedSelector) => OtherDefinition | undefined {
  const suite = suiteFacts(file, SELECTOR_COLLECTOR);
  const ownPath = realPathOf(file.module.path);
  const placeOf = (origin: string, path: string): string => (origin.startsWith('@') ? path + origin : origin);
  return ({ key, owner, origin }) => {
    let first: OtherDefinition | undefined;
    for (const { file: path, notes } of suite?.holdersOf(key) ?? []) {
      if (first && first.file < path) continue;
      const others = notes.map((note) => note.split('\0') as [string, string]);
      const other = others.find(
        ([name, at]) => (path !== ownPath || name !== owner) && placeOf(at, path) !== placeOf(origin, ownPath),
      );
      if (other) first = { owner: other[0], file: path };
    }
    return suite && first && { ...first, file: portablePath(suite.root, first.file) };
  };
}

export function duplicateSelectorsIn(
  file: SourceFile,
  counts: (selector: DefinedSelector) => boolean,
): (DefinedSelector & { other: OtherDefinition })[] {
  const selectors = selectorsDefinedIn(file).filter(counts);
  if (selectors.length === 0) return [];
  const otherDefinitionOf = otherDefinitions(file);
  const seen = new Set<string>();
  return selectors.flatMap((selector) => {
    // A constant is one definition, however often its page object uses it.
    const definition = [selector.owner, selector.origin, selector.key].join();
    const other = seen.has(definition) ? undefined : otherDefinitionOf(selector);
    seen.add(definition);
    return other ? [{ ...selector, other }] : [];
  });
}
