// Settles the class of each locator from the votes of its uses.
import { isCommonplace } from '../../sites/commonplace.js';
import type { Site } from '../../sites/sites.js';
import { keyOf, type Step } from '../../sites/steps.js';
import { groupBy, mostly } from '../../tally.js';
import { effectOf } from '../words/clicks.js';
import { isWholePage, wordsOfLocator } from '../words/locator-words.js';
import {
  blockOf,
  COOKIE_BANNER,
  isNavigation,
  LAYOUT,
  NAVIGATION,
  partName,
  partNamedBy,
} from '../words/part-words.js';
import type { Route } from '../words/routes.js';
import { passingFrom } from '../words/test-data.js';
import { elementOf, headOf, MIN_PARTS, selectorOf } from './heads.js';
import type { OnPage } from './members.js';
import type { Home, Screens } from './screens.js';
import { TRUST } from './stops.js';
import type { Poll, Vote } from './votes.js';

const MANY_SUBJECTS = 3;
/** The least trust that shows an element to be on a second screen. */
const LIKELY = 0.5;

/** The best vote for the class that has most of the trust. */
function winnerOf(votes: Vote[]): Vote | undefined {
  const totalOf = (all: Vote[]): number => all.reduce((sum, { trust }) => sum + trust ** 2, 0);
  const [top] = [...groupBy(votes, ({ home }) => home).values()].sort((one, other) => totalOf(other) - totalOf(one));
  return top?.reduce((best, vote) => (vote.trust > best.trust ? vote : best));
}

/** Only the best evidence counts. Against an address that was just opened, one click is enough for a doubt. */
function bestOf(votes: Vote[]): Vote[] {
  const best = votes.reduce((most, { trust }) => Math.max(most, trust), 0);
  return votes.filter(({ trust }) => trust >= best * (best >= TRUST.address ? 0.95 : 0.7));
}

function homesAmong(votes: Vote[]): number {
  return new Set<Home>(votes.flatMap(({ home, trust }) => (trust >= LIKELY ? home : []))).size;
}

/** The Close button of several dialogs is that of any dialog. */
function commonPart(votes: Vote[]): Home | undefined {
  const isOfDialog = ({ home }: Vote): boolean => typeof home === 'string' && home.endsWith('Dialog');
  if (votes.length === 0 || !votes.every(({ isPart }) => isPart)) return undefined;
  return homesAmong(votes) > 1 && votes.every(isOfDialog) ? 'Dialog' : winnerOf(votes)?.home;
}

function linksToScreen(site: Site): boolean {
  const effect = effectOf(site, { call: site.call, action: 'click' });
  return effect?.kind === 'leaves' && !!effect.words?.length && wordsOfLocator(site.steps).at(-1) === 'link';
}

/** Three locators in one element that several screens have, such as a date picker, are a class and leave the layout. */
function withBlocks(placed: Placed[], screens: Screens): Placed[] {
  const nameOf = ({ site }: Placed): string | undefined => blockOf(site.steps)?.join(' ');
  const shared = groupBy(
    placed.filter(({ vote }) => vote.home === LAYOUT),
    nameOf,
  );
  const blocks = new Set(
    [...shared].flatMap(
      ([name, all]) => (new Set(all.map(({ site }) => keyOf(site.steps))).size >= MIN_PARTS && name) || [],
    ),
  );
  return placed.map((entry) => {
    const name = nameOf(entry);
    if (!name || !blocks.has(name) || entry.vote.isPart) return entry;
    // `.task-view` is the task's page, also where another screen shows it.
    const screen = / (view|page)$/.test(name) ? screens.find(name.split(' ').slice(0, -1)) : undefined;
    return { ...entry, vote: { ...entry.vote, home: screen ?? partName(name.split(' ')) } };
  });
}

export interface Placed extends OnPage {
  vote: Vote;
  addresses: Route[];
}

export function homesOf(entries: OnPage[], { votesOf: votesOfSite, screens }: Poll): Placed[] {
  const votesOf = (all: Site[]): Vote[] => bestOf(all.flatMap(votesOfSite));
  const guessFor = (site: Site): Vote => ({ home: screens.subjectOf(site), trust: 0.1, mark: 'guessed' });

  /** One class for all these sites. What is on several screens goes to a part that they share. */
  function settle(all: Site[]): Vote {
    const { steps } = all[0] as Site;
    const cast = votesOf(all);
    const guesses = cast.length > 0 ? [] : all.map(guessFor);
    const top = winnerOf([...cast, ...guesses]) as Vote;
    const homes = new Set([...all.flatMap(votesOfSite), ...guesses].map(({ home }) => home)).size;
    const isEverywhere =
      homesAmong(cast) > 1 ||
      (homes >= MANY_SUBJECTS && guesses.length > 0 && !mostly(guesses, ({ home }) => home === top.home));
    // A link to a screen that is used from several, or from who knows where, is in the application's menu.
    const isMenuLink =
      (isEverywhere || (cast.length === 0 && new Set(all.map(({ file }) => file)).size > 1)) && all.some(linksToScreen);
    const part = partNamedBy(steps) ?? (isMenuLink ? NAVIGATION : undefined);
    const isOfPart =
      !!part &&
      top.mark !== 'seen' &&
      (part === COOKIE_BANNER || isMenuLink || isNavigation(steps) || homes >= (part === 'Dialog' ? MANY_SUBJECTS : 2));
    return isEverywhere || isOfPart ? { ...top, home: commonPart(cast) ?? part ?? LAYOUT, address: undefined } : top;
  }

  // A CSS selector or a test id is defined once. What a user reads, such as a Save button, each screen may have.
  const placed = [...groupBy(entries, ({ site }) => selectorOf(site) ?? elementOf(site)).values()].flatMap((own) => {
    const all = own.map(({ site }) => site);
    const [first] = all as [Site];
    // However slight the evidence, a class of the suite gains nothing from a test that is on another.
    const homes = new Set(all.flatMap((site) => winnerOf(votesOf([site]))?.home ?? []));
    const isOnSeveral =
      homesAmong(votesOf(all)) > 1 || (homes.size > 1 && [...homes].some((home) => typeof home !== 'string'));
    const isEachScreensOwn =
      isCommonplace(first.steps) || (isOnSeveral && !partNamedBy(first.steps) && !all.some(linksToScreen));
    const common = selectorOf(first) || !isEachScreensOwn || isWholePage(first.steps) ? settle(all) : undefined;
    const usual = isCommonplace(first.steps) ? undefined : winnerOf(votesOf(all));
    // The `.message` of one screen and that of another are one member of the layout, which is given the text.
    const passesText = common?.home === LAYOUT && new Set(all.map(elementOf)).size > 1;
    return own.map((entry): Placed => {
      const { site } = entry;
      const vote = common ?? (votesOfSite(site).length > 0 || !usual ? settle([site]) : usual);
      const isOfHead = (step: Step): boolean => headOf(site.steps).includes(step);
      return {
        ...entry,
        site: passesText ? passingFrom(site, 0, (_, { step, option }) => !!option && isOfHead(step)) : site,
        vote,
        addresses: vote.address
          ? [vote.address]
          : votesOf([site]).flatMap(({ address }) => (vote.mark !== 'guessed' && address) || []),
      };
    });
  });
  return withBlocks(placed, screens);
}
