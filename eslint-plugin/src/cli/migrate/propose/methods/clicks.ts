// One click on a command, with the click that confirms it.
import type { Action } from '../../engine/actions/actions.js';
import type { Run } from '../../engine/actions/runs.js';
import { joinWords } from '../../text/words.js';
import { commandOf, controlOf, kindOf } from './controls.js';
import { fillsIn, mentions, neighboursOf } from './neighbours.js';
import type { Candidate, Evidence } from './new-methods.js';
import { CLEAR_ALONE, DESTRUCTIVE, isImmediate, OF_FORMS, verbOf } from './verbs.js';

export const AGREES = ['confirm', 'yes', 'ok'];
const OF_A_QUESTION = [...AGREES, 'confirmation', 'cancel', 'keep', 'sure', 'dialog', 'modal'];
const OF_A_MENU = ['menu', 'more', 'actions'];

/** Whether a step is the "Yes", or the second "Delete", that a command asks for. */
function confirms(step: Action | undefined, [verb = '']: string[], asking: Action): step is Action {
  const control = step?.verb === 'click' ? controlOf(step) : undefined;
  if (!control || control.isChosen || control.name.join() === controlOf(asking)?.name.join()) return false;
  return [...AGREES, verb].includes((control.label ?? control.words)[0] ?? '');
}

/** Whether a click is only the start or the end of the task that its label names. */
function isPartOfTask(step: Action, command: string[]): boolean {
  const { before, after, checks } = neighboursOf(step);
  if (mentions(before, OF_A_MENU) && command.at(-1) !== 'menu') return true;
  // "Open account" and "Apply now" may lead to a form.
  const leadsToForm = /^(open|apply)$/.test(verbOf(command)) && fillsIn(after, step.file);
  if (isImmediate(command)) return leadsToForm || mentions(after, AGREES);
  const isAnswered = [...checks, after].some((call) => mentions(call, OF_A_QUESTION));
  const isRepeated = [before, after].some((call) => mentions(call, command.slice(0, 1)));
  return OF_FORMS.has(verbOf(command)) || isAnswered || isRepeated || fillsIn(after, step.file);
}

function nameOfClick(runs: Run[], command: string[], evidence: Evidence): string[] | undefined {
  const clicks = runs.flatMap(({ steps }) => steps);
  const dialogs = clicks.flatMap((click) => evidence(click).seen).map(({ ledTo }) => ledTo?.dialog);
  if (!isImmediate(command) && dialogs.some(Boolean))
    return dialogs.every(Boolean) ? joinWords(['open'], command, ['dialog']) : undefined;
  const isOfOneThing = !runs[0]?.home.name.endsWith('Page') || controlOf(clicks[0] as Action)?.isChosen;
  const isClear = command.length > 1 || CLEAR_ALONE.has(verbOf(command)) || isOfOneThing;
  if (!isClear || clicks.some((click) => isPartOfTask(click, command))) return undefined;
  return command[0] === 'back' ? ['go', ...command] : command;
}

export function clicksIn(block: (Action | undefined)[], evidence: Evidence): Candidate[] {
  return block.flatMap((step, at): Candidate[] => {
    const command = step && commandOf(step, evidence);
    if (!step || !command) return [];
    const [isDestructive, next] = [DESTRUCTIVE.has(verbOf(command)), block[at + 1]];
    // What follows "Delete" at length is mostly a record's name, and links mostly lead somewhere.
    if (isDestructive ? command.length > 2 : kindOf(step, evidence) === 'link' && !isImmediate(command)) return [];
    const common = { namedAfter: step, takesPosition: isDestructive || command[0] === 'add' };
    const alone: Candidate = { ...common, steps: [step], nameFor: (runs) => nameOfClick(runs, command, evidence) };
    const isConfirmed = !isImmediate(command) && !OF_FORMS.has(verbOf(command)) && confirms(next, command, step);
    return isConfirmed ? [{ ...common, steps: [step, next], nameFor: () => command }, alone] : [alone];
  });
}
