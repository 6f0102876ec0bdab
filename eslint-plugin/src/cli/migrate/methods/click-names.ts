// The name of a method for one click, where the control or what the click led to says what it does.
import { PART_START } from '../../../proof/terms.js';
import type { Sighting } from '../find/sightings.js';
import type { PageClass } from '../model.js';
import { commonest } from '../tally.js';
import { stemOf } from '../words/page-words.js';
import { joinWords, singular, wordsIn } from '../words/words.js';
import { kindNamed, type Control, type ControlKind } from './controls.js';
import type { Run } from './runs.js';
import { isSlot } from './slots.js';
import type { Step } from './steps.js';
import { isCommand, isForeignVerb, isVerb, NEEDS_OBJECT } from './verbs.js';

export interface Evidence {
  sightingsOf(step: Step): Sighting[];
  /** The class of the screen at an address. */
  screenAt(address: string): PageClass | undefined;
}

const MAX_WORDS = 5;
const SMALL_PART = /(Dialog|Modal|Popup|Drawer|Banner|Toast|Menu|Form|Row|Card|Item|Box)$/;
const OPENS = /^(menu|settings|options|preferences|picker|dialog|modal|panel|details|help|history|filters|actions)$/;
const LEADS_TO_A_FORM = /^(login|log in|sign in|signin|sign up|signup|register|checkout|search|order)$/;
const STYLING =
  /^(btn|button|icon|link|js|primary|secondary|default|event|action|func|data|locator|get|by|test|id|a|href|wrap)$/;
const SAID_OTHERWISE: Record<string, string> = {
  ok: 'confirm',
  yes: 'confirm',
  back: 'go back',
  'do it': 'confirm',
  'got it': 'dismiss',
};

/** The names that the page's own code has for an element. */
function codeNamesOf({ selector }: Control, seen: Sighting[]): string[] {
  const own = /^\.(locator|getByTestId)/.test(selector) ? (selector.match(/[\w-]+/g) ?? []) : [];
  const { id = '', testId = '', classes = [] } = seen[0]?.element ?? {};
  return [...own.reverse(), id, testId, ...classes];
}

/** Nearly every site has this banner, and no two call its buttons the same. */
function cookieCommand(control: Control, seen: Sighting[]): string[] | undefined {
  const around = (seen[0]?.element?.around ?? []).flatMap(({ label, id, classes }) => [label, id, ...classes]);
  const own = [...control.words, ...codeNamesOf(control, seen)].join(' ');
  if (!/cookie|consent|onetrust|(^|\s)cc-/i.test(`${own} ${around.join(' ')}`)) return undefined;
  if (/reject|decline|deny|disagree|refuse/i.test(own)) return ['reject', 'cookies'];
  return /accept|agree|allow/i.test(own) && !/necessary|essential|select/i.test(own)
    ? ['accept', 'cookies']
    : undefined;
}

/** `delete task` for `task delete`. */
function commandIn(words: string[]): string[] | undefined {
  if (isVerb(words[0])) return words;
  const last = [words.at(-1), singular(words).at(-1)].find((word) => isCommand(word) || isForeignVerb(word));
  const before = words.slice(0, -1).filter((word) => !STYLING.test(word));
  // What stands before "remove" is as often the list as the thing that goes.
  return last ? [last, ...(before.length > 2 || last === 'remove' ? [] : before)] : undefined;
}

function commandInCode(control: Control, seen: Sighting[]): string[] | undefined {
  const spelled = (name: string): string =>
    name.replace(/(?<=[a-z])(2|to(?=cart|basket))(?=[a-z])/i, ' to ').replace(/^del(?![a-z])/, 'delete');
  return codeNamesOf(control, seen)
    .map((name) => wordsIn(spelled(name)).filter((word) => !STYLING.test(word)))
    .find((words) => isCommand(words[0]) && words.length > 1);
}

export function kindOf({ kind }: Control, seen: Sighting[]): ControlKind | undefined {
  const { role, tag } = seen[0]?.element ?? {};
  return kindNamed(role) ?? (tag === 'a' ? 'link' : kind);
}

/** What a control's own words tell a user to do. */
export function commandOf(control: Control, seen: Sighting[]): string[] | undefined {
  const { words } = control;
  const kind = kindOf(control, seen);
  if (kind && !/^(button|link|menuitem)$/.test(kind)) return undefined;
  const said = (own: string[]): string[] | undefined =>
    Object.hasOwn(SAID_OTHERWISE, own.join(' ')) ? wordsIn(SAID_OTHERWISE[own.join(' ')] ?? '') : commandIn(own);
  const label = labelOf(seen);
  // Without a role, `searchResult` is as likely a thing as a command.
  const isSure = (own: string[] | undefined): boolean =>
    !!kind || isCommand(own?.[0]) || control.selector.startsWith('.getByText');
  const all = [said(words), label && isVerb(label[0]) ? label : undefined].filter(
    (own) => own && (isSure(own) || isForeignVerb(own[0])),
  );
  return all.find((own) => !isForeignVerb(own?.[0])) ?? commandInCode(control, seen) ?? all[0];
}

/** The words on an element, if they were the same each time. */
function labelOf(seen: Sighting[]): string[] | undefined {
  const [label, ...others] = new Set(seen.map(({ element }) => element?.label?.replace(/\s*\(\d+\)$/, '')));
  const words = wordsIn(others.length === 0 ? (label ?? '') : '');
  return words.length > 0 && words.length < MAX_WORDS && !words.some((word) => /\d/.test(word)) ? words : undefined;
}

function destinationsOf(control: Control, seen: Sighting[], evidence: Evidence): string[][] {
  const arrivals = seen.flatMap(({ screen, ledTo }) => (ledTo?.screen ? [{ from: screen, to: ledTo.screen }] : []));
  if (arrivals.length === 0 || arrivals.length < seen.length) return [];
  const narrows = arrivals.every(
    ({ from, to }) => from.address === to.address && Object.keys(to.query).length > Object.keys(from.query).length,
  );
  const shown =
    control.selector.startsWith('.getBy') && !control.selector.includes(PART_START) ? labelOf(seen) : undefined;
  const label = shown && !isVerb(shown[0]) ? shown : undefined;
  if (narrows)
    return label
      ? [
          joinWords(
            ['filter', 'by'],
            label.filter((word) => word !== 'filter'),
          ),
        ]
      : [];
  const screen = commonest(arrivals.map(({ to }) => evidence.screenAt(to.address)));
  const isElsewhere = arrivals.every(({ from }) => evidence.screenAt(from.address) !== screen);
  const place = screen && isElsewhere ? stemOf(screen.name) : undefined;
  // Results and details are reached by many links, and the link says which.
  const isMany = /results?|search|details?/.test(place?.join() ?? '');
  return (isMany ? [label, place] : [place, label]).flatMap((words) => (words ? [['go', 'to', ...words]] : []));
}

function nounNames({ words, name }: Control, kind: ControlKind | undefined, seen: Sighting[]): string[][] {
  if (words.length === 0 || words.some((word) => word.length < 2 || /\d/.test(word))) return [];
  if (kind === 'tab') return [joinWords(['open'], words, ['tab'])];
  if (words[0] === 'new' && words.length > 1 && kind !== 'content') return [['start', ...words]];
  const opensDialog = seen.length > 0 && seen.every(({ ledTo }) => ledTo?.dialog);
  if (
    opensDialog ||
    (kind !== 'link' &&
      kind !== 'content' &&
      kind !== 'field' &&
      kind !== 'choice' &&
      OPENS.test(words.at(-1) ?? '') &&
      name.length > 1)
  )
    return [['open', ...words]];
  return kind === 'link' && seen.length === 0 && words.length <= 3 && words.join('').length > 2
    ? [['go', 'to', ...words]]
    : [];
}

function withObject(command: string[], runs: Run[]): string[] | undefined {
  const [{ home, lines, steps }] = runs as [Run];
  const step = steps.at(-1);
  if (command.length > 1 || !NEEDS_OBJECT.test(command[0] ?? '') || SMALL_PART.test(home.name)) return command;
  const isOneOfMany = lines.flat().some((piece) => isSlot(piece) && /^(position|choice)$/.test(piece.role));
  const isOfFirst = step?.control?.name[0] === 'first';
  if (!/^(remove|edit)$/.test(command[0] ?? '') || !(isOneOfMany || isOfFirst)) return undefined;
  const isChosen = runs.some(({ lines: own }) =>
    own.flat().some((piece) => isSlot(piece) && piece.fixed === undefined && piece.role !== 'options'),
  );
  return [...command, ...(isChosen ? [] : ['first']), 'item'];
}

/** Best first, and empty where no name says more than the click does. */
export function clickNamesFor(runs: Run[], evidence: Evidence): string[][] {
  const [run] = runs as [Run];
  const { control, verb, args } = run.steps.at(-1) as Step;
  if (!control || !/^(click|tap)$/.test(verb) || typeof args.at(-1) === 'string') return [];
  const seen = runs.flatMap(({ steps }) => evidence.sightingsOf(steps.at(-1) as Step));
  const cookies = cookieCommand(control, seen);
  if (cookies) return [cookies];
  const [kind, command] = [kindOf(control, seen), commandOf(control, seen)];
  const destinations = destinationsOf(control, seen, evidence);
  const isWayToForm = kind === 'link' && LEADS_TO_A_FORM.test(control.words.join(' '));
  const onlyLeads = !command || /^(go|view|see|open|visit|mine)$/.test(command[0] ?? '');
  if (isWayToForm) return [['go', 'to', ...control.words]];
  const own = command ? [withObject(command, runs) ?? []] : nounNames(control, kind, seen);
  const names = [...(onlyLeads ? destinations : []), ...own].filter(({ length }) => length > 0 && length <= MAX_WORDS);
  const isLast = run.lines.flat().includes('.last()');
  return isLast
    ? names.flatMap(([first = '', ...rest]) =>
        rest.length > 0 && isCommand(first) && !/^(to|from|as|all)$/.test(rest[0] ?? '')
          ? [[first, 'last', ...rest]]
          : [],
      )
    : names;
}
