// The name of a method for one click, where the control or what the click led to says what it does.
import type { Sighting } from '../../../traces/sightings/sightings.js';
import { commonest } from '../../tally.js';
import { stemOf } from '../words/page-words.js';
import { joinWords } from '../../text/words.js';
import { isWellNamed, type Control } from './controls.js';
import type { Evidence } from './evidence.js';
import type { Run } from '../../engine/actions/runs.js';
import { isSlot, type Slot } from '../../engine/actions/slots.js';
import type { Action } from '../../engine/actions/actions.js';
import { commandOf, cookieCommandOf, kindOf, labelOf } from './labels.js';
import { isCommand, isVerb, NEEDS_OBJECT } from './verbs.js';

const MAX_WORDS = 5;
const SMALL_PART = /\w(Dialog|Modal|Popup|Drawer|Banner|Toast|Menu|Form|Row|Card|Item|Box)$/;
const NAVIGATION = /(Header|Footer|Nav|Navbar|Navigation|Sidebar|Menu)$/;
const OPENS = /^(menu|settings|options|preferences|picker|details|help|history|filters)$/;
const LEADS_TO_A_FORM = /^(login|log in|sign in|signin|sign up|signup|register|checkout|search|order)$/;
const ONLY_LEADS = /^(go|view|see|open|visit|mine)$/;

function destinationsOf(control: Control, seen: Sighting[], evidence: Evidence): string[][] {
  const arrivals = seen.flatMap(({ screen, ledTo }) => (ledTo?.screen ? [{ from: screen, to: ledTo.screen }] : []));
  if (arrivals.length === 0 || arrivals.length < seen.length) return [];
  // What a trace shows on a link that is found by CSS is as often a record's title as a label.
  const label = control.label && !isVerb(control.label[0]) ? labelOf(control, seen) : undefined;
  const narrows = arrivals.every(
    ({ from, to }) => from.address === to.address && Object.keys(to.query).length > Object.keys(from.query).length,
  );
  if (narrows)
    return [label ?? labelOf(control, seen) ?? []].map((facet) =>
      facet.length > 0 && !isVerb(facet[0]) ? ['filter', 'by', ...facet] : [],
    );
  const screen = commonest(arrivals.map(({ to }) => evidence.screenAt(to.address)));
  const isElsewhere = arrivals.every(({ from }) => evidence.screenAt(from.address) !== screen);
  const place = screen && isElsewhere ? stemOf(screen.name) : undefined;
  // Results and details are reached by many links, and the link says which.
  const isMany = /results?|search|details?/.test(place?.join() ?? '');
  return (isMany ? [label, place] : [place, label]).flatMap((words) => (words ? [['go', 'to', ...words]] : []));
}

/** For a control that is named after a thing, and not after what it does. */
function nounNames(control: Control, seen: Sighting[], { home }: Run): string[][] {
  const kind = kindOf(control, seen);
  const words = control.label ? labelOf(control, seen) : isWellNamed(control) ? control.words : undefined;
  if (!words?.length || words.join('').length < 3 || control.isInRecord) return [];
  if (kind === 'tab') return [joinWords(['open'], words, ['tab'])];
  if (kind === 'link' && seen.length === 0) {
    const isPlace = NAVIGATION.test(home.name) ? words.length <= 3 : words.length === 1;
    if (control.label && isPlace) return [['go', 'to', ...words]];
  }
  if (kind !== 'button' && kind !== 'menuitem') return [];
  if (words[0] === 'new' && words.length > 1) return [['start', ...words]];
  const opensDialog = seen.length > 0 && seen.every(({ ledTo }) => ledTo?.dialog);
  if (opensDialog)
    return [joinWords(['open'], words, words.length === 1 && !OPENS.test(words.join()) ? ['dialog'] : [])];
  return OPENS.test(words.at(-1) ?? '') && !isCommand(words[0]) ? [joinWords(['open'], words)] : [];
}

/** A bare "Close" or "Add" says what it does only in a small part of a screen. */
function withObject(command: string[], control: Control, runs: Run[]): string[] | undefined {
  const [verb = '', ...object] = command;
  const slots = runs.flatMap(({ lines }) => lines.flat().filter(isSlot)).filter(({ role }) => role !== 'options');
  const isChosen = slots.some(({ fixed }: Slot) => fixed === undefined);
  if (object.length > 0) return command;
  if (control.isInRecord || verb === 'go') return undefined;
  if (SMALL_PART.test(runs[0]?.home.name ?? '')) return command;
  const chosen = slots.find(({ role, name }) => role === 'choice' && name === control.name[0]);
  if (chosen) return [verb, control.name[0] as string];
  const isOneOfMany = slots.length > 0 || control.isInFirst;
  if (isOneOfMany && verb === 'remove') return [verb, ...(isChosen ? [] : ['first']), 'item'];
  // A member that needed more words than the label is one of several such controls.
  const isOneOfSeveral = !!control.label && control.words.filter((word) => !control.label?.includes(word)).length > 1;
  return NEEDS_OBJECT.has(verb) || isOneOfSeveral ? undefined : command;
}

/** Best first, and empty where no name says more than the click does. */
export function clickNamesFor(runs: Run[], evidence: Evidence): string[][] {
  const [run] = runs as [Run];
  const { control, verb, args } = run.steps.at(-1) as Action;
  if (!control || verb !== 'click' || typeof args.at(-1) === 'string') return [];
  const seen = runs.flatMap(({ steps }) => evidence.sightingsOf(steps.at(-1) as Action));
  const cookies = cookieCommandOf(control, seen, run.home.name);
  if (cookies) return [cookies];
  const command = commandOf(control, seen);
  if (command && kindOf(control, seen) === 'link' && LEADS_TO_A_FORM.test(command.join(' ')))
    return [['go', 'to', ...command]];
  // `search` is the name of the whole form.
  const isButton =
    kindOf(control, seen) !== 'link' &&
    control.kind !== 'field' &&
    /btn|button/i.test(control.name.join() + control.selector);
  if (isButton && (command ?? control.words.slice(-1)).join() === 'search') return [['submit', 'search']];
  const names = [
    ...(!command || ONLY_LEADS.test(command[0] ?? '') ? destinationsOf(control, seen, evidence) : []),
    ...(command ? [withObject(command, control, runs) ?? []] : nounNames(control, seen, run)),
  ].filter(({ length }) => length > 0 && length <= MAX_WORDS);
  if (!run.lines.flat().includes('.last()')) return names;
  return names.flatMap(([first = '', object, ...more]) =>
    object && more.length === 0 && isCommand(first) && !/^(all|more|in|out|up)$/.test(object)
      ? [[first, 'last', object]]
      : [],
  );
}
