// When a step that could be a method of one line is better left in its test.
import { referencesOf } from '../../../../proof/changes/references.js';
import { startOf } from '../../../../syntax/nodes.js';
import { bindingOf } from '../../../../syntax/scopes.js';
import type { Action } from '../../engine/actions/actions.js';
import type { Run } from '../../engine/actions/runs.js';
import { groupBy } from '../../tally.js';
import { entersValue } from './forms.js';

const DESTROYS =
  /^(delete|remove|archive|discard|revoke|leave|terminate|cancel|reset|deactivate|disable|disconnect|unlink)$/;
const CONFIRMS = /^(confirm|yes|ok|danger)$/;
const STARTS_A_FORM = /^(create|edit|new|rename|invite|schedule|import|change|update)$/;
const IS_A_STATE =
  /^(error|message|toast|alert|warning|notification|banner|dialog|modal|popup|menu|panel|pane|sidebar|badge|spinner|form|table|list|logo|status|state|preview)$/;

function wordsOf(step: Action | undefined): string[] {
  return step?.verb === 'click' ? [...(step.control?.label ?? []), ...(step.control?.name ?? [])] : [];
}

/** Tells whether a run's name would promise a whole task, of which it is only the start or the end. */
export function fragmentTest(steps: Action[]): (run: Run, name: string[]) => boolean {
  const actions = [
    ...groupBy(
      steps.filter(({ kind }) => kind === 'action'),
      ({ file }) => file,
    ).values(),
  ].flatMap((own) => own.sort((one, other) => startOf(one.call) - startOf(other.call)));
  const places = new Map(actions.map((step, at) => [step, at]));
  return ({ steps: own }, [verb = '', ...object]) => {
    const last = own.at(-1) as Action;
    const near = (at: number): Action | undefined => {
      const step = actions[at];
      return step?.file === last.file && step.control?.name.join() !== last.control?.name.join() ? step : undefined;
    };
    const [before, after] = [near((places.get(own[0] as Action) ?? NaN) - 1), near((places.get(last) ?? NaN) + 1)];
    const isRepeatedBy = (step: Action | undefined): boolean => wordsOf(step).includes(verb);
    const opensMenu =
      after?.verb === 'click' && after.control?.kind === 'menuitem' && !/^(open|toggle|show|go)$/.test(verb);
    if (opensMenu) return true;
    if (STARTS_A_FORM.test(verb)) return entersValue(after) || isRepeatedBy(after);
    // "Select date" opens the list that the next click picks from, and "Add tariff" a form.
    if (/^(select|choose|pick)$/.test(verb))
      return (
        own.length === 1 && last.control?.kind === 'button' && after?.verb === 'click' && after.control?.kind !== 'link'
      );
    if (verb === 'add' && own.length === 1 && !object.includes('to')) return entersValue(after);
    if (!DESTROYS.test(verb)) return false;
    const isConfirmed =
      isRepeatedBy(after) || wordsOf(after).some((word) => CONFIRMS.test(word) || DESTROYS.test(word));
    return isConfirmed || isRepeatedBy(before) || (own.length === 1 && last.control?.kind === 'menuitem');
  };
}

/** That a button is there says little: the test means something by it that the method's name would not say. */
export function isTellingCheck(runs: Run[]): boolean {
  const { control, verb, assertion } = runs[0]?.steps[0] as Action;
  if (!control) return runs.length > 1;
  const { name, label, kind, selector, isInRecord } = control;
  const isHeldByTest = ({ steps: [step] }: Run): boolean => {
    const variable = step?.assertion && bindingOf(step.assertion.expectation.arguments[0] ?? step.call);
    return !!variable && referencesOf(variable).length > 1;
  };
  const hidesText = isInRecord || (!!label && !label.some((word) => name.includes(word)));
  if (hidesText || (runs.length === 1 && runs.every(isHeldByTest))) return false;
  if (name.length === 1 && !IS_A_STATE.test(name.join()) && name.join() !== 'root' && (kind || runs.length === 1))
    return false;
  // A class is how the page shows a state, and only a person can name that state.
  if (/Class$/.test(verb)) return false;
  // With one caller, `verifyLimitCheckboxChecked()` only spells its line anew.
  if (!/^toBe(Visible|Hidden|Attached|InViewport)$/.test(verb))
    return runs.length > 1 || (verb === 'toHaveText' && !kind);
  if (IS_A_STATE.test(name.at(-1) ?? '') || name.join() === 'root') return true;
  // "Visit saved" or "No results" is an outcome. "Paused reason" and "Are you sure" are not.
  const isOutcome = !!label && label.length > 1 && (label[0] === 'no' || /(ed|fully|sent)$/.test(label.at(-1) ?? ''));
  if (selector.startsWith('.getByText')) return isOutcome;
  return runs.length > 1 && name.length > 1 && (kind ? kind === 'button' && !!assertion?.isNegated : true);
}
