// Playwright's recorder clicks each field before it fills it, and people leave those clicks out. A suite that has a form
// both ways still gets one method for it.
import type { Classes } from './classes.js';
import { runOf, type Run } from '../actions/runs.js';
import { elementOf } from '../../propose/methods/forms.js';
import type { Signature } from './parameters.js';

export const CLICKS_FIELDS = '{ clickFields: true }';

/** The form as a version of one of `others`, if it differs by nothing but a click before each `fill`. */
export function asVersionOf(form: Run, others: ReadonlySet<string>, classes: Classes): Run {
  const { steps } = form;
  const rest = steps.filter((step, at) => {
    const next = steps[at + 1];
    const isPlainClick = step.verb === 'click' && step.call.arguments.length === 0;
    return !(isPlainClick && next?.verb === 'fill' && elementOf(next) === elementOf(step));
  });
  const clicksAll = steps.length - rest.length === rest.filter(({ verb }) => verb === 'fill').length;
  const plain = clicksAll && rest.length < steps.length ? runOf(rest, classes) : undefined;
  return plain && others.has(plain.key) ? { ...plain, steps, clicksFields: true } : form;
}

export function withFieldClicks({ parameters, body }: Signature): Pick<Signature, 'parameters' | 'body'> {
  const name = parameters.some((parameter) => parameter.name === 'options') ? 'how' : 'options';
  return {
    parameters: [...parameters, { name, types: ['{ clickFields?: boolean }'], isOptional: true }],
    body: body.flatMap((line) => {
      const field = /^(.*)\.fill\([^()]*\)$/.exec(line)?.[1];
      return field ? [`if (${name}?.clickFields) ${field}.click()`, line] : line;
    }),
  };
}
