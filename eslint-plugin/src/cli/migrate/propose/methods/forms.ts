// Forms: the fields that are filled in, and the click or key that sends them.
import { literalText } from '../../../../syntax/names.js';
import { targetOf, type Action } from '../../engine/actions/actions.js';
import type { Run } from '../../engine/actions/runs.js';
import { joinWords } from '../../text/words.js';
import { withoutArticles } from './controls.js';
import type { Evidence } from './evidence.js';
import { commandOf } from './labels.js';
import { ANY_FORM, isCommand, isForeignVerb, SENDS } from './verbs.js';

const ENTERS_VALUE = /^(fill|type|pressSequentially|selectOption|setInputFiles|keyboard\.type)$/;
const SETS_CHOICE = /^(check|uncheck|setChecked)$/;
const TOUCHES_FIELD = /^(click|dblclick|focus|clear|blur|selectText|press|waitFor)$/;

export function entersValue(step: Action | undefined): boolean {
  return ENTERS_VALUE.test(step?.verb ?? '');
}

function pressesEnter({ verb, call }: Action): boolean {
  return /press$/.test(verb) && literalText(call.arguments[0]) === 'Enter';
}

/** What a click says that it does to a form. */
function sendingWords(step: Action, evidence: Evidence): string[] | undefined {
  const { control, verb, args } = step;
  if (!control || !/^(click|tap)$/.test(verb) || typeof args.at(-1) === 'string') return undefined;
  const seen = evidence.sightingsOf(step);
  const words = commandOf(control, seen) ?? control.label ?? [];
  const isButton =
    control.kind === 'button' || /btn|button/i.test(control.selector) || seen[0]?.element?.tag === 'button';
  if (control.name.includes('result')) return undefined;
  if ((SENDS.test(words[0] ?? '') || isForeignVerb(words[0])) && control.kind !== 'field' && control.kind !== 'link')
    return words;
  if (isButton && control.words.includes('search')) return ['search'];
  const submits = seen[0]?.element?.type === 'submit' || /type=\W*submit/.test(control.selector);
  return submits ? ['submit'] : undefined;
}

function sends(step: Action | undefined, evidence: Evidence): boolean {
  return !!step && (pressesEnter(step) || !!sendingWords(step, evidence));
}

/** The steps of each form in a block. A statement that is no step is `undefined`. */
export function formsIn(block: (Action | undefined)[], evidence: Evidence): Action[][] {
  return block.flatMap((sender, end) => {
    if (!sender || !sends(sender, evidence)) return [];
    const earlier = block.slice(0, end);
    const since = earlier.slice(earlier.findLastIndex((step) => sends(step, evidence)) + 1);
    const fields = since.filter((step) => entersValue(step)) as Action[];
    const filled = new Set(fields.map(targetOf));
    const belongs = (step: Action | undefined): boolean =>
      !!step &&
      (entersValue(step) ||
        SETS_CHOICE.test(step.verb) ||
        (step.verb === 'keyboard.press' && literalText(step.call.arguments[0]) === 'Tab') ||
        (TOUCHES_FIELD.test(step.verb) && filled.has(targetOf(step))));
    const close = since.slice(since.findLastIndex((step) => !belongs(step) && step?.kind !== 'wait') + 1) as Action[];
    const steps = close.slice(close.findIndex(belongs));
    // A method for the last fields alone would claim to be the whole form.
    const isWhole = fields.every((field) => steps.includes(field));
    return isWhole && fields.length > 0 ? [[...steps, sender]] : [];
  });
}

/** Best first. `isVague` says that a title would name it better. */
export function formNamesFor({ steps, home }: Run, evidence: Evidence): { names: string[][]; isVague: boolean } {
  const sender = steps.at(-1) as Action;
  const fields = steps.filter(entersValue);
  const values = fields.map(({ control }) => control?.valueWords ?? []);
  const [only = []] = values.length === 1 ? values : [];
  const [field] = fields;
  const inSearch =
    !!field &&
    evidence
      .sightingsOf(field)
      .some(
        ({ element }) =>
          element?.type === 'search' ||
          element?.around.some(({ kind }) => kind === 'search') ||
          /search/i.test(element?.id ?? ''),
      );
  const isSearch = fields.length === 1 && (only.join() === 'query' || inSearch);
  const words = sendingWords(sender, evidence);
  const isVague = !words || (words.length === 1 && ANY_FORM.test(words[0] ?? ''));
  if (isSearch && (isVague || isForeignVerb(words[0])))
    return { names: [['search'], ['search', 'with', words ? 'click' : 'enter']], isVague: false };
  const isLogin = values.length === 2 && values[1]?.join() === 'password' && /log|sign.?in|auth/i.test(home.name);
  if (isLogin && isVague) return { names: [['log', 'in']], isVague: false };
  if (!words) {
    // A field that is sent with Enter often says what that does: "Add a task".
    const own = [
      withoutArticles(field?.control?.label ?? []),
      field?.control?.words ?? [],
      field?.control?.words.toReversed() ?? [],
    ].find((said) => isCommand(said[0]) && said.length === 2);
    return {
      names:
        own && values.length === 1
          ? [own]
          : only.length > 0 && only.length <= 2 && !only.includes('new')
            ? [['enter', ...only]]
            : [],
      isVague,
    };
  }
  const [verb = ''] = words;
  // "Add condition" after two fields adds a row to the form, and does not send it.
  if (verb === 'add' && words.length > 1 && !values.flat().some((word) => words.includes(word)) && fields.length > 1)
    return { names: [], isVague };
  if (!isVague) return { names: [words], isVague };
  const action = /^(go|next|ok|continue|finish)$/.test(verb) ? 'submit' : verb;
  // `submit(text)` would say nothing at all.
  if (values.every(({ length }) => length === 0))
    return { names: /^(save|update|send)$/.test(verb) ? [[verb]] : [], isVague };
  const made = /^(add|create)$/.test(verb)
    ? only.filter((word) => !/^(new|name|title)$/.test(word))
    : only.slice(only.indexOf(verb) + 1);
  return {
    names:
      made.length > 0
        ? [joinWords([action], made)]
        : [[action], ...(only.length > 0 ? [[action, 'with', ...only]] : [])],
    isVague,
  };
}
