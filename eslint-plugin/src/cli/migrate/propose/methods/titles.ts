// The actions of a `test.step`, under the name that its title gives them.
import { calleeName, literalText } from '../../../../syntax/names.js';
import { invocationTaking } from '../../../../syntax/nodes.js';
import { evaluate } from '../../../../values/evaluate.js';
import type { Action } from '../../engine/actions/actions.js';
import type { Run } from '../../engine/actions/runs.js';
import { isSlot } from '../../engine/actions/slots.js';
import type { Block } from '../../engine/methods/runs-in-suite.js';
import { isFiller, wordsIn } from '../../text/words.js';
import { isPlain, wordsOnScreen } from './controls.js';
import type { Candidate } from './new-methods.js';
import { isCommand } from './verbs.js';

const LEAD_IN = /^((step\s*)?\d+\s*[.):-]\s*)?((given|when|and) )?(I )?/i;
/** Words for how a step is done, for a check, and for what holds in one test only. */
const NO_NAME =
  /^(click|press|tap|hover|type|wait|button|link|field|verify|check|assert|expect|ensure|validate|and|then|it|again|another|same|first|last|valid|invalid|wrong|empty)$/;

/** `pay fine` for "Pay the fine". */
function nameOfTitle(title: string, { steps, lines }: Run): string[] | undefined {
  const passed = lines.flat().flatMap((piece) => (isSlot(piece) && piece.node ? [literalText(piece.node) ?? ''] : []));
  // In "Log in with a wrong PIN" the rest describes the arguments.
  const [clause = ''] = passed.length > 0 ? title.split(/ (?:with|as|using|for) /) : [title];
  const words = wordsOnScreen(clause);
  // Whatever stands before "the" is a verb, known or not.
  const isAction = isCommand(words) || (/^[a-z]+(?<!ing|ed|s) (the|an?) /i.test(clause) && !isFiller(words[0] ?? ''));
  const holdsData = /["'`]| \p{Lu}/u.test(clause) || passed.flatMap(wordsIn).some((word) => words.includes(word));
  // "Fill in the name" does not say that the form is sent as well.
  const saysLess = /^(fill|enter)$/.test(words[0] ?? '') && /click|press$/.test(steps.at(-1)?.verb ?? '');
  const isName = isAction && isPlain(words) && !words.some((word) => NO_NAME.test(word));
  return isName && !holdsData && !saysLess ? words : undefined;
}

export function titledIn({ file, statements, steps }: Block): Candidate[] {
  const body = statements[0]?.parent;
  const call = body?.type === 'BlockStatement' ? invocationTaking(body.parent) : undefined;
  const isStep = call && calleeName(call) === 'step' && evaluate(call.callee, file.env).kind === 'test';
  const title = isStep ? literalText(call.arguments[0])?.replace(LEAD_IN, '') : undefined;
  // The checks that follow the actions stay in the step.
  const actions = steps.slice(0, steps.findLastIndex((step) => !step || step.kind === 'action') + 1);
  if (!title || actions.length === 0 || !actions.every((step) => step && !step.assertion)) return [];
  return [{ steps: actions as Action[], isTitled: true, nameFor: ([run]) => nameOfTitle(title, run as Run) }];
}
