// The name that a step's title or a comment gives to what follows it.
import { wordsIn } from '../../text/words.js';
import { isVerb, NEEDS_OBJECT } from './verbs.js';

const LEAD_IN =
  /^(\/\/+|(step|test)\s*\d*\s*[:.-]|\d+[.):]|(given|when|then|and|now|first|next|finally|i|(the )?user|we|should|can|act:?)(?=[\s,])|[\s,:*-])+/i;
const CHECKS = /^(verify|check|assert|expect|ensure|confirm|validate)$/;
const MECHANICS =
  /^(click|clicking|press|tap|hover|type|wait|button|btn|link|icon|input|field|textbox|checkbox|dropdown)$/;
const LEANS_ON_CONTEXT =
  /^(sure|were|see|is|are|was|be|get|more|text|first|second|third|last|one|two|both|only|all|and|or|it|its|them|this|that|these|again|another|same|other|still|also|too|now|should|if|so|we|but|before|after|then|back)$/;
const NO_DEED =
  /^(verify|check|assert|expect|ensure|validate|fill|on|in|at|for|from|with|without|as|to|by|of|when|while|because|since|is|has|have|needs?|just|not|note|todo)$/;
const MAX_WORDS = 5;

function clauseOf(title: string): string[] | undefined {
  const clause = title.replace(LEAD_IN, '').split(/[,;:(]|\.(\s|$)|\s[-–—]+\s/)[0] ?? '';
  // Quotes and digits are this test's data, which another call of the method will not share.
  if (/["`\d$/]|(^|\s)'/.test(clause)) return undefined;
  return wordsIn(clause).filter((word) => !/^(a|an|the|some)$/.test(word));
}

function isTelling(words: string[], limit: number, passed: string[]): boolean {
  const name = ` ${words.slice(1).join(' ')} `;
  const repeats = (value: string): boolean => name.includes(` ${wordsIn(value).join(' ')} `);
  const isSentence = (word: string): boolean =>
    LEANS_ON_CONTEXT.test(word) && !(words[0] === 'verify' && /^(is|are)$/.test(word));
  return words.length <= limit && !words.some(isSentence) && !passed.some(repeats);
}

/** `pay fine` for "Pay the fine". `passed` are the arguments that the spec keeps, which the name must not spell. */
export function actionWordsOf(title: string, passed: string[]): string[] | undefined {
  const [written = '', ...rest] = clauseOf(title) ?? [];
  const stems = [written, written.replace(/(?<!s)s$/, ''), written.replace(/es$/, '')];
  // Whatever stands before "the" or "up" is a verb, known or not.
  const takesObject = /^[a-z]+(?<!ing|ed) (the|an?|up) /i.test(title.replace(LEAD_IN, '')) && !NO_DEED.test(written);
  const verb = stems.find(isVerb) ?? (takesObject ? (stems[1] as string) : written);
  const fills = verb === 'fill' && rest.some((word) => !/^(in|out|form)$/.test(word));
  if ((!isVerb(verb) && !takesObject && !fills && verb !== 'navigate') || /^(typ|click|press)ing$/.test(rest[0] ?? ''))
    return undefined;
  // In "Search for a missing book" the rest describes the argument.
  const end = passed.length > 0 ? rest.findIndex((word) => /^(for|with|without|as|using|by)$/.test(word)) : -1;
  const words = [verb, ...(end < 0 ? rest : rest.slice(0, end))];
  const dangles = words.length > 2 && /^(on|in|to|of|for|from|with|at)$/.test(words.at(-1) ?? '');
  const isBare = words.length === 1 && NEEDS_OBJECT.has(verb);
  return !dangles && !isBare && isTelling(words, MAX_WORDS, passed) && !words.some((word) => MECHANICS.test(word))
    ? words
    : undefined;
}

/** `verify cart is empty` for "Check that the cart is empty". */
export function checkWordsOf(title: string, passed: string[]): string[] | undefined {
  const [verb = '', ...rest] = clauseOf(title.replace(/\bmake sure\b/i, 'verify')) ?? [];
  const words = ['verify', ...(/^(that|if)$/.test(rest[0] ?? '') ? rest.slice(1) : rest)];
  return CHECKS.test(verb) && words.length > 1 && isTelling(words, MAX_WORDS + 1, passed) ? words : undefined;
}
