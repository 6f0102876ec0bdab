// A form: the click that opens it, the fields that are filled in, and the click or key that sends them.
import { literalText } from '../../../../syntax/names.js';
import { targetOf, type Action } from '../../engine/actions/actions.js';
import type { Run } from '../../engine/actions/runs.js';
import { joinWords, singular, wordsIn } from '../../text/words.js';
import { AGREES } from './clicks.js';
import { commandOf, controlOf, isPlain, kindOf } from './controls.js';
import { ENTERS_VALUE, mentions, neighboursOf } from './neighbours.js';
import type { Candidate, Evidence } from './new-methods.js';
import { valueWordsOf } from './parameter-names.js';
import { isImmediate, OF_FORMS, sendsForm, verbOf } from './verbs.js';

/** Labels that only say that the form is done. */
const GOES_ON = /^(continue|next|ok|go|done|finish|confirm|submit)$/;
/** Labels that say more with the name of their one field: `applyCoupon`. */
const TAKES_OBJECT = /^(add|apply|create|save|send|submit|update)$/;

export function entersValue(step: Action | undefined): step is Action {
  return ENTERS_VALUE.test(step?.verb ?? '');
}

function presses({ verb, call }: Action, key: string): boolean {
  return verb.endsWith('press') && literalText(call.arguments[0]) === key;
}

/** What a step says that it does to a form, if it sends one. Enter, "Next" and the like all say `submit`. */
function sendingWordsOf(step: Action | undefined, evidence: Evidence): string[] | undefined {
  if (!step || step.verb !== 'click') return step && presses(step, 'Enter') ? ['submit'] : undefined;
  const [control, command] = [controlOf(step), commandOf(step, evidence)];
  if (!control || control.isChosen || kindOf(step, evidence) !== 'button') return undefined;
  if (GOES_ON.test((command ?? control.label ?? control.words).join(' '))) return ['submit'];
  if (command) return sendsForm(command) ? command : undefined;
  return evidence(step).seen[0]?.element?.type === 'submit' ? ['submit'] : undefined;
}

/** The steps that fill in the form, if they stand together. A method for its last fields would claim to be all of it. */
function fillingAmong(earlier: (Action | undefined)[]): Action[] {
  const fields = earlier.filter(entersValue);
  const filled = new Set(fields.map(targetOf));
  const belongs = (step: Action | undefined): boolean => {
    if (!step || step.assertion) return false;
    const { kind, isChosen } = controlOf(step) ?? {};
    // An option that the member fixes would be test data inside the method.
    const isInput = kind === 'field' || kind === 'checkbox' || (kind === 'option' && !!isChosen);
    return isInput || filled.has(targetOf(step)) || entersValue(step) || presses(step, 'Tab');
  };
  const close = earlier.slice(earlier.findLastIndex((step) => !belongs(step) && step?.kind !== 'wait') + 1) as Action[];
  const steps = close.slice(close.findIndex((step) => step.kind !== 'wait'));
  return fields.length > 0 && fields.every((field) => steps.includes(field)) ? steps : [];
}

function nameOfForm({ steps, home }: Run, sending: string[]): string[] | undefined {
  const fields = steps.filter(entersValue);
  const [only, ...others] = fields.map(valueWordsOf);
  const [verb = '', ...object] = sending;
  if (verb === 'submit' && /log(in|on)|signin/i.test(home.name) && others.join() === 'password') return ['log', 'in'];
  // "Add condition" after fields of something else adds a row to the form, and does not send it.
  const known = [...wordsIn(home.name), ...fields.flatMap(valueWordsOf)].flatMap((word) => singular([word]));
  const addsOther = verb === 'add' && object.length === 1 && !known.includes(object.join());
  if (addsOther && others.length > 0) return undefined;
  if (object.length > 0 || others.length > 0 || !only || !TAKES_OBJECT.test(verb)) return sending;
  if (only.join() === 'query') return verb === 'submit' ? ['search'] : sending;
  // A field that is sent with Enter often says what that does: "Add a task", "New task".
  const { label, words = [] } = controlOf(fields[0] as Action) ?? {};
  const task = [label ?? [], words].find((said) => /^(add|new|send)$/.test(said[0] ?? '') && isPlain(said.slice(1)));
  if (task && verb === 'submit' && !task.includes('password')) return task[0] === 'new' ? task.with(0, 'add') : task;
  const thing = /^(add|create)$/.test(verb) ? only.filter((word) => !/^(new|name|title)$/.test(word)) : only;
  return thing.length === 0 && verb === 'submit' ? undefined : joinWords([verb], thing);
}

/** `add herb`, where a click on "Add herb" opens a form whose own button says no more than "Save" or "Add". */
function taskOpenedBy(step: Action | undefined, sending: string[], evidence: Evidence): string[] | undefined {
  const command = step && commandOf(step, evidence);
  if (!command || !OF_FORMS.has(verbOf(command)) || isImmediate(command)) return undefined;
  const task = command[0] === 'new' ? command.with(0, 'create') : command;
  if (sending.length > 1 && verbOf(sending) === verbOf(task)) return sending;
  return TAKES_OBJECT.test(sending[0] ?? '') || verbOf(sending) === verbOf(task) ? task : undefined;
}

export function formsIn(block: (Action | undefined)[], evidence: Evidence): Candidate[] {
  const sendings = block.map((step) => sendingWordsOf(step, evidence));
  return sendings.flatMap((sending, end): Candidate[] => {
    const start = sendings.slice(0, end).findLastIndex(Boolean) + 1;
    const filling = sending ? fillingAmong(block.slice(start, end)) : [];
    if (!sending || filling.length === 0) return [];
    const [from, sender] = [end - filling.length, block[end] as Action];
    const [opener, steps] = [block[from - 1], [...filling, sender]];
    // A form that asks for a confirmation has not yet done what its button says.
    const isDone = (run: Run): boolean =>
      isImmediate(sending) || !mentions(neighboursOf(run.steps.at(-1) as Action).after, AGREES);
    const named = (all: Action[], namedAfter: Action, task?: string[]): Candidate => ({
      steps: all,
      namedAfter,
      nameFor: (runs) => (runs.every(isDone) ? (task ?? nameOfForm(runs[0] as Run, sending)) : undefined),
    });
    // After another field, the click before this form has sent an earlier one. "Next" leaves the task unfinished.
    const isPart = entersValue(block[from - 2]) || mentions(sender.call, ['next', 'continue']);
    const task = isPart ? undefined : taskOpenedBy(opener, sending, evidence);
    return [...(opener && task ? [named([opener, ...steps], opener, task)] : []), named(steps, sender)];
  });
}
