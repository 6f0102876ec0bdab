// The names that version 1 could have proposed for the class of a site. Its ids were hashed from them.
import path from 'node:path';
import { testCallsAround } from '../../../../analysis/specs/index.js';
import { memoize } from '../../../../syntax/memo.js';
import { literalText } from '../../../../syntax/names.js';
import { startOf } from '../../../../syntax/nodes.js';
import { HOLE } from '../../../../values/value.js';
import { addressAt } from '../../suite/addresses.js';
import type { Site } from '../../sites/sites.js';
import type { Step } from '../../sites/steps.js';
import { TEST_FOLDER } from '../../suite/usual-names.js';
import { fixedTextOf, optionOf } from '../../propose/words/locator-words.js';
import { ABBREVIATIONS, TAGS } from '../../propose/words/vocabulary.js';
import { joinWords, pascalCase, wordsIn } from '../../text/words.js';

const FILLER =
  /^(a|an|the|is|are|was|were|be|been|has|have|had|of|to|for|with|and|or|this|that|your|you|it|its|please|will|my|there|in|on|at|by|if|as|do)$/;
const SAYS_NOTHING = /^(specs?|tests?\d*|testing|e2e|pom?|flat|should|suite|feature|cases?|playwright|tc\d*|\d+)$/;
const NO_PAGE_NAME =
  /^(index\d*|[\w.-]+\.(?:com|org|net|[a-z]{2})|default|cgi-bin|www|v\d+|[a-z]{2}(-[a-z]{2})?|\d+|[\da-f-]{16,})$/i;
const PART_OF_SCREEN = /^(page|dialog|tab|panel|modal|view|screen|menu|form|editor|sidebar)$/;
const KINDS = ['buttons', 'fields', 'navigation', 'menus', 'messages', 'dialogs'];
const NOUNS: Record<string, string> = {
  getByText: 'text message',
  getByPlaceholder: 'field',
  getByAltText: 'image',
  frameLocator: 'frame',
  contentFrame: 'frame',
};
const ROLE_NOUNS: Record<string, string> = {
  listitem: 'item',
  treeitem: 'tree item',
  tabpanel: 'tab panel',
  tablist: 'tab list',
  alertdialog: 'alert dialog',
  radiogroup: 'radio group',
  contentinfo: 'footer',
  complementary: 'sidebar',
  gridcell: 'cell',
  menuitem: 'menu item',
  textbox: 'field',
};
const MAX_WORDS = 4;
const MAX_POOL = 14;

function titleWords(title: string): string[] {
  const words = wordsIn(title.replace(/@\S+/g, '')).filter((word) => !SAYS_NOTHING.test(word));
  const telling = [...new Set(words.filter((word) => !FILLER.test(word)))];
  return (words.length > MAX_WORDS && telling.length > 0 ? telling : words).slice(0, MAX_WORDS);
}

function folderWords(spec: string): string[] {
  const folder = path.basename(path.dirname(spec));
  return TEST_FOLDER.test(folder) ? [] : titleWords(folder);
}

function subjectOf(spec: string, root: string): string[] {
  const own = titleWords(path.basename(spec).replace(/(\.page)?\.[cm]?[jt]sx?$/, ''));
  const words = own.length > 1 || path.dirname(spec) === root ? own : joinWords(folderWords(spec).slice(-2), own);
  return words.length > 0 && words.join() !== 'page' ? words : ['app'];
}

function wordsOfUrl(url: string): string[] {
  const route = url
    .replace(/^\w+:\/\/[^/]*/, '')
    .replace(/#!?\//, '/')
    .replace(/[?#].*/s, '');
  const segments = route.split('/').map((segment) =>
    segment
      .replace(/\.(html?|php|aspx?|jsp)\b.*/, '')
      .replaceAll(HOLE, ' ')
      .trim(),
  );
  const [last = ['home'], parent] = segments
    .filter((segment) => !NO_PAGE_NAME.test(segment))
    .map(wordsIn)
    .filter(({ length }) => length > 0)
    .reverse();
  return parent && /^(new|edit|create|list|view|details?|page)$/.test(last.join())
    ? joinWords(parent.slice(-2), last)
    : last;
}

const addressesIn = memoize(({ module, env }: Site['file']) =>
  module.outline.calls.flatMap((call) => {
    const address = addressAt(call, env);
    return address ? { at: startOf(call), words: wordsOfUrl(address.url) } : [];
  }),
);

/** What its page could have been called after, the likeliest first: the last address, the spec, any other address. */
function stemsOf({ file, call }: Site, root: string): string[][] {
  const addresses = addressesIn(file);
  const last = addresses.findLast(({ at }) => at < startOf(call));
  const stems = [
    ...(last ? [last.words] : []),
    subjectOf(file.module.path, root),
    ...addresses.map(({ words }) => words),
  ];
  return [...new Map(stems.map((words) => [words.join(), words])).values()];
}

export function pageNamesOf(site: Site, root: string): string[] {
  const names = stemsOf(site, root).flatMap((words) => [
    pascalCase(PART_OF_SCREEN.test(words.at(-1) ?? '') && words.length > 1 ? words : joinWords(words, ['page'])),
    pascalCase([...words.filter((word, at) => at === 0 || word !== 'page'), 'elements']),
  ]);
  return [...names, 'SharedElements'];
}

/** All the words that a name could have taken from some steps, in the order in which it would have them. */
function poolOf(steps: Step[]): string[] {
  const words = steps.flatMap((step) => {
    const text = fixedTextOf(step.args[0]);
    const own = wordsIn(text).flatMap((word) => ABBREVIATIONS.get(word) ?? word);
    const tags = step.method === 'locator' ? [...text.matchAll(/(?:^|[\s>/])([a-z]\w*)/g)] : [];
    const nouns = [
      NOUNS[step.method],
      ROLE_NOUNS[text],
      ...tags.map(([, tag = '']) => (TAGS.get(tag) ?? [tag]).join(' ')),
    ];
    return [
      ...wordsIn(fixedTextOf(optionOf(step, 'name'))),
      ...(step.method === 'filter' ? [] : own),
      ...wordsIn(nouns.join(' ')),
    ];
  });
  const having = steps.flatMap((step) => wordsIn(fixedTextOf(optionOf(step, 'hasText'))).slice(0, MAX_WORDS));
  return [...having, ...words.slice(-MAX_POOL + having.length)];
}

/** A class of more than 35 members was split by folder, by `describe`, by a word of the locator and by kind. */
export function sectionNamesOf(site: Site, root: string): string[] {
  const title = literalText(
    testCallsAround(site.call, site.file).findLast(({ kind }) => kind === 'describe')?.call.arguments[0],
  );
  const topics = poolOf(site.steps).map((word) => [word]);
  const stems = stemsOf(site, root)
    .slice(0, 2)
    .map((words) => words.filter((word, at) => at === 0 || at < words.length - 1 || word !== 'page'));
  const described = stems.map((stem) => [
    ...stem.slice(0, 2),
    ...titleWords(title ?? '')
      .filter((word) => !stem.includes(word))
      .slice(0, 2),
  ]);
  const shared = [['shared'], folderWords(site.file.module.path), ...topics].filter(({ length }) => length > 0);
  return [
    ...described.map((words) => [...words, 'section']),
    ...[...stems, ...described, ...shared.slice(1, 2)].flatMap((stem) =>
      topics.map((topic) => [...stem, ...topic, 'section']),
    ),
    ...shared.flatMap((stem) => ['elements', ...KINDS].map((kind) => joinWords(stem, [kind]))),
  ].map(pascalCase);
}

function selectionsOf(words: string[], most: number): string[][] {
  if (most === 0) return [];
  return words.flatMap((word, at) => [
    [word],
    ...selectionsOf(words.slice(at + 1), most - 1).map((rest) => [word, ...rest]),
  ]);
}

/** A component had up to four words of its element or variable, and if only one, those of its `owners` before it. */
export function componentNamesOf(
  site: Site,
  head: Step[],
  variables: string[],
  owners: string[],
  root: string,
): string[] {
  const { givenBy } = site.root;
  const given = typeof givenBy === 'string' ? wordsIn(givenBy) : poolOf(givenBy?.slice(-2) ?? []);
  const held = variables.flatMap(wordsIn).flatMap((word) => ABBREVIATIONS.get(word) ?? word);
  const all = [poolOf(head), [...given.slice(-MAX_WORDS * 2), ...held]].flatMap((pool) =>
    selectionsOf(pool, MAX_WORDS),
  );
  const ofOwners = owners.map((name) => wordsIn(name.replace(/(?<=.)(Page|Elements|Section)$/, '')));
  const stems = [...stemsOf(site, root), ['shared'], ...ofOwners, ...ofOwners.map((words) => words.slice(-1))];
  const short = [...all.filter(({ length }) => length === 1), ['section'], ['container']];
  const owned = stems.flatMap((stem) => short.flatMap((words) => [joinWords(stem, words), [...stem, 'section']]));
  return [...new Set([...all.filter(({ length }) => length > 1), ...owned].map(pascalCase))];
}
