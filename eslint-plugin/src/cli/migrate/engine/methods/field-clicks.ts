// Playwright's recorder clicks each field before it fills it, and people leave those clicks out. A suite that has a form
// both ways still gets one method for it.
import { targetOf } from '../actions/actions.js';
import { runOf, type Run } from '../actions/runs.js';
import { Catalogue } from '../catalogue.js';
import type { Signature } from './parameters.js';

export const CLICKS_FIELDS = '{ clickFields: true }';

/** The run with lines that leave out the click before each `fill`, if it has such clicks. */
export function withoutFieldClicks({ steps, statements }: Run, classes: Catalogue): Run | undefined {
  const rest = steps.filter((step, at) => {
    const next = steps[at + 1];
    const isPlainClick = step.verb === 'click' && step.call.arguments.length === 0;
    return !(isPlainClick && next?.verb === 'fill' && targetOf(next) === targetOf(step));
  });
  const clicksAll = steps.length - rest.length === rest.filter(({ verb }) => verb === 'fill').length;
  const plain = clicksAll && rest.length < steps.length ? runOf(rest, classes) : undefined;
  return plain && { ...plain, statements, clicksFields: true };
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
