// Text in a locator is either the application's wording, which a page object keeps, or the test's data, which it is given.
import type { SourceFile } from '../../../../analysis/index.js';
import { LOCATOR_BUILDERS } from '../../../../playwright/api.js';
import { memoize } from '../../../../syntax/memo.js';
import type { Module } from '../../../../syntax/module.js';
import { calleeName, literalText } from '../../../../syntax/names.js';
import { closest, type Call } from '../../../../syntax/nodes.js';
import { passed, withArguments } from '../../sites/patterns.js';
import type { Site } from '../../sites/sites.js';
import { keyOf, type Step } from '../../sites/steps.js';
import type { Suite } from '../../suite/survey.js';
import { wordsIn } from '../../text/words.js';
import { usesOf } from '../homes/uses.js';

/** `role` is that of a `getByRole`, and `option` names the text where it is not the first argument. */
export type DataTest = (text: string, place: { step: Step; role?: string; option?: string }) => boolean;

const TYPES = /^(fill|type|pressSequentially)$/;
const ONLY_LOOKS = /^(to[A-Z]\w*|filter|test|it|describe|step|skip|only|press|waitForSelector|click)$/;
/** An id, a file name or an address: `my-token`, `colors.black`, `ann@example.com`. */
const TOKEN = /^[\p{Ll}\d]+([-._@][\p{Ll}\d]+)+$/u;
const NONSENSE = /^(abc|xyz|foo|baz|foobar|asdf?|qwerty|lorem)\b/i;
const GREETING = /^(Hello|Hi|Hey|Howdy|Welcome( back)?|Signed in as|Logged in as),? \p{Lu}/u;
const OF_RECORDS = /^(row|cell|gridcell|option)$/;
const CONTROLS = /^(button|link|tab|textbox|checkbox|radio|combobox|switch|menuitem|dialog|region|group|heading)$/;

/** The texts that a spec puts into the application, as opposed to those that it only looks for. */
export const enteredIn = memoize(({ outline }: Module): Set<string | undefined> => {
  const entered = outline.mentions.filter((node) => {
    const call = node.type === 'Literal' && closest(node, ({ type }) => /^(Call|Block)/.test(type));
    const name = call && call.type === 'CallExpression' ? calleeName(call as Call) : '';
    return node.type === 'Literal' && !LOCATOR_BUILDERS.has(name) && !ONLY_LOOKS.test(name);
  });
  return new Set(entered.map(literalText));
});

/** Whether some spec enters the text that this slug is made from. */
export const isEnteredIn = memoize(({ specs }: Suite): ((slug: string) => boolean) => {
  const typed = specs.flatMap(({ sites }) => sites.flatMap(usesOf)).filter(({ action }) => TYPES.test(action));
  const slugs = new Set(typed.map(({ value }) => wordsIn(literalText(value) ?? '').join('-')));
  return (slug) => slugs.has(slug);
});

/** What a spec enters, where it is long enough to be known again inside another text. */
const namesIn = memoize((module: Module): string[] =>
  [...enteredIn(module)].flatMap((text) =>
    text && /^\p{Lu}[\p{L}\d]*(\p{Lu}|\d| \p{Lu})/u.test(text) && text.length > 4 ? text : [],
  ),
);

/** `KC`, in a spec whose user is Kai Chen. */
function areInitials(text: string, module: Module): boolean {
  return /^\p{Lu}{2}$/u.test(text) && namesIn(module).some((name) => name.replace(/\P{Lu}/gu, '') === text);
}

/** What the texts that a member is given have in common: `['email']` for addresses. */
export function sortOfData(texts: (string | undefined)[]): string[] {
  const sorts: [string, RegExp][] = [
    ['greeting', GREETING],
    ['email', /^\S+@\S+$/],
    ['initials', /^\p{Lu}{2}$/u],
    ['amount', /^\W?\d+[.,]\d+( ?\S)?$/],
  ];
  return sorts.flatMap(([sort, sign]) =>
    texts.length > 0 && texts.every((text) => sign.test(text ?? '')) ? sort : [],
  );
}

/** A test that enters "Buy milk *tomorrow" looks for "Buy milk". */
function isStartOfEntered(text: string, module: Module): boolean {
  return text.includes(' ') && [...enteredIn(module)].some((entered) => entered?.startsWith(text));
}

export function isTestDataIn({ module }: SourceFile): DataTest {
  return (text, { step, role = '', option }) => {
    if (!option && step.method !== 'getByText') return false;
    if (OF_RECORDS.test(role) || GREETING.test(text) || NONSENSE.test(text) || /\S@\S/.test(text)) return true;
    const [isControl, mayShowData] = [CONTROLS.test(role), /^(|link|heading)$/.test(role)];
    // "Show 4 more" is a button's own label, while "Page 2" is one of many.
    if (/\d/.test(text)) return !isControl || text.trim().split(/\s+/).length <= 2;
    if (TOKEN.test(text) || (!isControl && /^[A-Z]$/.test(text)) || (mayShowData && areInitials(text, module)))
      return true;
    if (isControl && !mayShowData) return false;
    return (
      enteredIn(module).has(text) ||
      (!isControl && (namesIn(module).some((name) => text.includes(name)) || isStartOfEntered(text, module)))
    );
  };
}

/** Where one test id in a container is a phrase, the application makes them from the names of its records. */
export function isRecordIdAmong(sites: Site[]): (site: Site) => DataTest {
  const containerOf = ({ steps }: Site, step: Step): string | undefined =>
    step.method === 'getByTestId' && steps.indexOf(step) > 0 ? keyOf(steps.slice(0, steps.indexOf(step))) : undefined;
  const isPhrase = ({ args: [id] }: Step): boolean => id?.kind === 'string' && id.text.includes(' ');
  const lists = new Set(
    sites.flatMap((site) => site.steps.filter(isPhrase).flatMap((step) => containerOf(site, step) ?? [])),
  );
  return (site) =>
    (text, { step }) =>
      lists.has(containerOf(site, step) ?? '') && !/(button|btn|input|icon)$/i.test(text);
}

/** The site with its data as variable parts, from one step on. */
export function passingFrom(site: Site, from: number, isData: DataTest): Site {
  const steps = withArguments(site.steps, (argument, place, step, at) => {
    const role = step.method === 'getByRole' && step.args[0]?.kind === 'string' ? step.args[0].text : undefined;
    const option = 'option' in place ? place.option : undefined;
    const isPassed = at >= from && argument.kind === 'string' && isData(argument.text, { step, role, option });
    return isPassed ? passed(argument, place) : argument;
  });
  return { ...site, steps };
}
