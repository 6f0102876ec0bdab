// What a click says about the screen that comes next.
import { literalText } from '../../../../syntax/names.js';
import type { Site } from '../../sites/sites.js';
import { isBuilder, optionOf, variablesOf } from '../../sites/steps.js';
import { isFiller, wordsIn } from '../../text/words.js';
import type { Use } from '../homes/uses.js';
import { fixedTextOf, wordsOfLocator } from './locator-words.js';
import { VERBS } from './vocabulary.js';

export type Effect =
  /** Nothing says that the screen changes, unless some screen is called by these words. */
  | { kind: 'stays'; words?: string[] }
  /** A form is sent, which as often as not leads elsewhere. */
  | { kind: 'sends'; isSearch?: boolean }
  | { kind: 'signs-in'; words: string[] }
  /** Something opens over the screen, and is there until it is closed. */
  | { kind: 'opens'; words: string[] }
  | { kind: 'closes' }
  /** `words` name the next screen, if anything does, and `mayBe` only if some screen is called so. `url` is the link's. */
  | { kind: 'leaves'; words?: string[]; mayBe?: string[]; url?: string };

const SIGNS_IN = /\b(log ?in|sign ?in|log ?on)\b/;
const LEAVES = /\b(log ?out|sign ?out|sign ?up|register|place order|pay now)\b/;
const SENDS = /\b(submit|save|create|continue|next|confirm|search|finish|proceed|send|pay|order|start)\b/;
/** A link that acts on the screen where it is. */
const ACTS = /^(more|pagination|filter|sort|select)$/;
/** Verbs that are also what a screen is called. */
const LEADS_ON = /^(login|register|go|view|open|back|logout|manage|continue)$/;
const IN_PLACE = /^(field|input|textarea|checkbox|radio|switch|toggle|combobox|select|dropdown|option|label|editor)$/;
const SAYS_LINK =
  /^(link|a|nav|navigation|navbar|sidebar|menu|item|label|button|go|goto|to|open|view|tab|page|the|my|main|top|header|footer)$/;
const LEADS_TO = /^(?:go ?to|navigate ?to|visit|open(?=.*page$)) (.+?)(?: (?:page|tab|screen|view))?$/;
const OPENS = /^(?:open |show )?(settings|preferences)(?: button| icon)?$/;
const CLOSES = /^(modal |dialog )?(close|cancel|done)( modal| dialog)?( button| icon| text)?$/;
const MAX_WORDS = 3;

function screenWords(words: string[]): string[] | undefined {
  const own = words.filter((word) => !SAYS_LINK.test(word));
  const isName =
    own.length < MAX_WORDS &&
    !(own.length === 1 && VERBS.has(own.join()) && !LEADS_ON.test(own.join())) &&
    words.length <= MAX_WORDS + 2 &&
    !own.some((word, at) => at > 0 && isFiller(word) && word !== 'in') &&
    own.join('').length > 2 &&
    !/\d|\b(back|here|first|last|second)\b/.test(own.join(' '));
  return isName ? own : undefined;
}

export function effectOf({ steps }: Site, { action, value, picks }: Use): Effect | undefined {
  if (action === 'press' && literalText(value) === 'Escape') return { kind: 'closes' };
  if (action === 'press')
    return literalText(value) === 'Enter'
      ? { kind: 'sends', isSearch: wordsOfLocator(steps).includes('search') }
      : undefined;
  const at = steps.findLastIndex(isBuilder);
  const last = steps[at];
  if (!last || !/^(click|tap|dblclick)$/.test(action)) return undefined;
  const selector = fixedTextOf(last.args[0]);
  const label = [last, ...steps.slice(at)].flatMap(
    (step) => optionOf(step, 'name') ?? optionOf(step, 'hasText') ?? [],
  )[0];
  const words = wordsOfLocator(steps.slice(at));
  const said = words.join(' ');
  if (IN_PLACE.test(words.at(-1) ?? '')) return undefined;
  const isLink =
    words.at(-1) === 'link' ||
    (last.method === 'getByTestId' && /\b(nav|menu item)\b./.test(wordsIn(selector).join(' ')));
  const url = /href[*^$]?=["']?([^"'\]#][^"'\]]*)/.exec(selector)?.[1];
  if (url) return { kind: 'leaves', url };
  const [verb = ''] = words;
  if (isLink && !ACTS.test(verb) && (!VERBS.has(verb) || LEADS_ON.test(verb))) {
    // One of several links, or one that a variable names, leads to a record.
    const isRecord = variablesOf(steps.slice(at)).length > 0 || picks === 'nth';
    const read = wordsIn(fixedTextOf(label));
    const own = label ? (read.length > MAX_WORDS ? [] : read) : last.method === 'locator' ? [] : words;
    // "English (12)" narrows a list.
    if (label && /\(\\?d|\(\d/.test(label.kind === 'literal' ? label.code : fixedTextOf(label)))
      return { kind: 'stays' };
    const named = isRecord ? undefined : screenWords(own);
    return picks ? { kind: 'leaves', mayBe: named } : { kind: 'leaves', words: named };
  }
  const opened = OPENS.exec(said)?.[1];
  if (opened) return { kind: 'opens', words: [opened] };
  if (CLOSES.test(said)) return { kind: 'closes' };
  const signIn = SIGNS_IN.exec(said)?.[0];
  if (signIn) return { kind: 'signs-in', words: signIn.startsWith('log') ? ['login'] : ['sign', 'in'] };
  if (/\bcheck ?out\b/.test(said) && words.length <= MAX_WORDS + 1) return { kind: 'leaves', words: ['checkout'] };
  const target = LEADS_TO.exec(said)?.[1];
  if (target || LEAVES.test(said)) return { kind: 'leaves', words: screenWords(wordsIn(target ?? '')) };
  return SENDS.test(said)
    ? { kind: 'sends', isSearch: words.includes('search') }
    : { kind: 'stays', words: screenWords(words) };
}

/** What calling `goToSettings()` or `viewRoomByName()` says. */
export function effectOfCalling(name: string): Effect | undefined {
  const said = wordsIn(name).join(' ');
  const target = LEADS_TO.exec(said)?.[1];
  if (target) return { kind: 'leaves', words: screenWords(wordsIn(target)) };
  const shown = /^(?:view|open|show|enter|join) (\w+)/.exec(said)?.[1];
  return shown ? { kind: 'stays', words: [shown] } : undefined;
}
