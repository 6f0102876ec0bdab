// Text in a locator is either the application's wording, which a page object keeps, or the test's data, which it is given.
import { LOCATOR_BUILDERS } from '../../../../playwright/api.js';
import { memoize } from '../../../../syntax/memo.js';
import type { Module } from '../../../../syntax/module.js';
import { calleeName, literalText } from '../../../../syntax/names.js';
import { closest } from '../../../../syntax/nodes.js';
import type { Sightings } from '../../../traces/sightings/sightings.js';
import { isGeneric } from '../../sites/commonplace.js';
import { fit, passed, passedBetween, takesText, withArguments } from '../../sites/patterns.js';
import type { Site } from '../../sites/sites.js';
import { keyOf, optionOf, variablesOf, type Step, type Variable } from '../../sites/steps.js';
import type { Suite } from '../../suite/survey.js';
import { groupBy } from '../../tally.js';
import { wordsIn } from '../../text/words.js';
import { usesOf } from '../homes/uses.js';
import { fixedTextOf } from './locator-words.js';
import { KINDS, VERBS } from './vocabulary.js';

const ONLY_LOOKS = /^(to[A-Z]\w*|filter|test|it|describe|step|skip|only|press|waitFor\w*|click|goto|log)$/;
const RECORD_ROLES = /^(row|cell|gridcell|option|listitem)$/;
/** The roles of elements whose whole text may be data. */
const DISPLAY_ROLES = /^(|link|heading|img)$/;
/** An e-mail address, a file name or an id: `ann@example.com`, `notes.txt`, `my-token`. */
const TOKEN = /^\S+@\S+$|^[\p{Ll}\d]+([-._][\p{Ll}\d]+)+$/u;
const PROPER_NAME = /^\p{Lu}\p{L}+( \p{Lu}\S*)*/u;
const NUMBER = /(?<![\p{L}\d])[$€£]?\d+(?:[.,:/-]\d+)*%?(?![\p{L}\d])/u;
/** The number in `item-4-title`, `#row_12`, `[data-id="7"]` or `li:nth-child(2)`. */
const NUMBER_IN_SELECTOR = /(?<=(?:^|[#"'=])[a-z][\w-]*[-_]|id=["']|\b(?:li|tr):nth-[a-z-]+\()\d+(?![a-z\d])/i;
/** What stands before the data in `remove-green-tea`, `#row_green_tea` or `:has-text("Green tea")`. */
const BEFORE_DATA = /(?:^|[#"'=])([\w-]+[-_])$|(?:text(?:-is)?\(|text=)["']?$|="(?:\p{L}+ )+$/u;
/** What a test types may be a word that labels have anyway: "password" in "Confirm password". */
const ALSO_WORDING = /^(\p{Ll}*|\P{L}*|..?|Test|User|Admin|Name|Password)$/u;
const SENTENCE_LENGTH = 5;
const ALL_DATA = ['', ''];

const roleOf = ({ method, args }: Step): string => (method === 'getByRole' ? fixedTextOf(args[0]) : '');
const textOf = (step: Step): string =>
  fixedTextOf(step.method === 'getByText' ? step.args[0] : (optionOf(step, 'name') ?? optionOf(step, 'hasText')));
const isName = (text: string): boolean => /^\p{Lu}/u.test(text) && !VERBS.has(wordsIn(text)[0] ?? '');
const isFullName = (text: string): boolean =>
  isName(text) && text.includes(' ') && !KINDS.has(wordsIn(text).pop() ?? '');
const telling = (texts: string[]): string[] => [...new Set(texts)].filter((text) => !ALSO_WORDING.test(text));
const slugsOf = (text: string): string[] => ['-', '_'].map((dash) => text.toLowerCase().replaceAll(' ', dash));

/** The texts that a spec puts into the application or its mocks, as opposed to those that it only looks for. */
const enteredIn = memoize(({ outline }: Module): string[] =>
  outline.mentions.flatMap((node) => {
    const call = node.type === 'Literal' ? closest(node, ({ type }) => /^(Call|Block)/.test(type)) : undefined;
    const name = call?.type === 'CallExpression' ? calleeName(call) : '';
    return (!LOCATOR_BUILDERS.has(name) && !ONLY_LOOKS.test(name) && literalText(node)) || [];
  }),
);

/** What stands around the longest of the texts that `whole` has as words. */
function around(texts: string[], whole: string): string[] | undefined {
  const parts = texts.filter((text) => whole.includes(text) && text !== whole);
  const splits = parts.sort((one, other) => other.length - one.length).map((text) => whole.split(text));
  return splits.find((pieces) => pieces.length === 2 && !/[\p{L}\d]\n|\n[\p{L}\d]/u.test(pieces.join('\n')));
}

/** The fixed pieces of a selector or a test id. `likely` texts are data only where the id acts on a record or is one. */
function piecesOfSelector(selector: string, sure: string[], likely: string[]): string[] | undefined {
  const pieces = around(sure, selector) ?? around(likely, selector);
  const start = BEFORE_DATA.exec(pieces?.[0] ?? '');
  const isOfRecord = wordsIn(start?.[1] ?? '').some((word) => VERBS.has(word) || /^(item|row|card)$/.test(word));
  if (start && (!start[1] || isOfRecord || around(sure, selector))) return pieces;
  return NUMBER_IN_SELECTOR.test(selector) ? selector.split(NUMBER_IN_SELECTOR) : undefined;
}

/** The fixed pieces of a text that a user reads. `mayBeData` says so of a whole text that is not on a control. */
function piecesOfText(text: string, step: Step, data: string[], mayBeData: boolean): string[] | undefined {
  const [role, pieces, byNumbers] = [roleOf(step), around(data, text), text.split(NUMBER)];
  if (step.method === 'getByPlaceholder') return undefined;
  if (step.method === 'getByLabel' || role.endsWith('box'))
    return data.includes(text) && text.includes(' ') ? ALL_DATA : pieces;
  const isData = DISPLAY_ROLES.test(role) && (mayBeData || TOKEN.test(text));
  if (isData || RECORD_ROLES.test(role) || data.includes(text)) return ALL_DATA;
  if (pieces) return NUMBER.test(pieces.join()) ? ALL_DATA : pieces;
  // The number in a sentence is part of its wording.
  if (byNumbers.length === 1 || wordsIn(byNumbers.join()).length >= SENTENCE_LENGTH) return undefined;
  return byNumbers.length === 2 && /\p{L}/u.test(text) ? byNumbers : ALL_DATA;
}

/** Gives a site with its data and its positions as variable parts, from one step on. */
export function dataPasser({ specs }: Suite, sightings: Sightings): (site: Site, from: number) => Site {
  const sites = specs.flatMap((spec) => spec.sites);
  const steps = sites.flatMap((site) => site.steps);
  const valuesOf = (actions: RegExp): string[] =>
    sites.flatMap(usesOf).flatMap(({ action, value }) => (actions.test(action) && literalText(value)) || []);
  // The row "Ann Lee 62 kg" is that of Ann Lee.
  const rows = steps.filter((step) => RECORD_ROLES.test(roleOf(step)));
  const listed = rows.flatMap((step) => PROPER_NAME.exec(textOf(step))?.[0] ?? []);
  const typed = telling([...valuesOf(/^(fill|type|pressSequentially)$/), ...listed.filter(isName)]);
  const shown = telling([...valuesOf(/^to(Have|Contain)Text$/), ...steps.map(textOf)]).filter(isName);
  const named = telling([...shown, ...specs.flatMap(({ file }) => enteredIn(file.module))]).filter(isFullName);
  const [typedSlugs, slugs] = [typed.filter(isFullName).flatMap(slugsOf), [...typed, ...named].flatMap(slugsOf)];

  function passingData(site: Site, from: number): Step[] {
    const [entered, seen] = [enteredIn(site.file.module), sightings.of(site.call)];
    const isInRecord = seen.some(({ element }) => element?.around.some(({ kind }) => RECORD_ROLES.test(kind)));
    const likely = telling(entered)
      .filter((own) => isName(own) || own.includes(' '))
      .concat(isInRecord ? shown : []);
    // The heading of a screen with an id in its address is the name of a record.
    const titles = seen.flatMap(({ screen }) => (/[\d*]\/?$/.test(screen.address) && screen.heading) || []);
    return withArguments(site.steps, (argument, place, step, at) => {
      if (at < from || argument.kind !== 'string') return at < from ? argument : passed(argument, place);
      const { text } = argument;
      const data = typed.concat(likely.filter((other) => other !== text));
      const mayBeData = entered.includes(text) || titles.some((title) => title.includes(text));
      const pieces =
        'index' in place && /^(locator|getByTestId)$/.test(step.method)
          ? piecesOfSelector(text, typedSlugs, slugs.concat(data))
          : takesText(place) && piecesOfText(text, step, data, mayBeData);
      return !pieces ? argument : pieces === ALL_DATA ? passed(argument, place) : passedBetween(pieces, argument);
    });
  }

  // Where one test has `Delete ${name}`, another's 'Delete Rent' is the same member.
  const shapeOf = (own: Step[]): string => own.map((step) => step.method + roleOf(step)).join();
  const distinct = new Map(sites.map((site) => passingData(site, 0)).map((own) => [keyOf(own), own]));
  const withData = [...distinct.values()].filter((own) => variablesOf(own).length > 0 && !isGeneric(own));
  const patterns = groupBy(withData, shapeOf);
  const isPlainlyData = ({ text = '' }: Variable): boolean => isName(text) || /\d/.test(text);
  return (site, from) => {
    const own = passingData(site, from);
    const wider = from === 0 && variablesOf(own).length === 0 ? patterns.get(shapeOf(own)) : undefined;
    const fitted = wider?.map((pattern) => fit(own, pattern));
    return { ...site, steps: fitted?.find((all) => all && variablesOf(all).every(isPlainlyData)) ?? own };
  };
}
