// The English verbs that make a label or a title a command, by what a click on such a label is likely to do.
import { wordSet } from '../words/vocabulary.js';

/** One click nearly always does all that these say. */
const IMMEDIATE = wordSet(`
  accept apply back cancel checkout clear close collapse continue dismiss expand finish hide logout open redo
  refresh retry save show signout skip submit toggle undo`);

/** These send a form, and as often only lead to it. */
export const OF_FORMS = wordSet(`
  add assign book change connect create edit export filter find import invite join login move new order post register
  rename reply request reserve schedule search share signin signup subscribe transfer update upload`);

/** These often ask "Are you sure?". */
export const DESTRUCTIVE = wordSet(
  'archive deactivate decline delete disable discard leave reject remove reset revoke',
);

/** These send a form too, and seldom lead to one. */
const SENDING = wordSet('apply buy calculate checkout generate pay place publish renew run save send start submit');
const OTHERS = wordSet(
  'approve confirm copy decrease download duplicate enable increase mark pause restore resume stop',
);

/** Without an object, only these say what they do on a whole page. */
export const CLEAR_ALONE = wordSet(
  'cancel checkout continue finish logout pay publish refresh save signout submit undo',
);

/** `login` for "Log in", and otherwise the first word. */
export function verbOf([first = '', second = '']: string[]): string {
  return /^(log|sign)$/.test(first) ? first + second.replace(/^on$/, 'in') : first;
}

export function isCommand(words: string[]): boolean {
  return [IMMEDIATE, OF_FORMS, DESTRUCTIVE, SENDING, OTHERS].some((verbs) => verbs.has(verbOf(words)));
}

/** "Cancel" and "Add to cart" are, but "Cancel order" may ask first. */
export function isImmediate(words: string[]): boolean {
  const verb = verbOf(words);
  if (verb === 'add') return words[1] === 'to';
  return IMMEDIATE.has(verb) && !(/^(cancel|close|clear)$/.test(verb) && words.length > 1);
}

export function sendsForm(words: string[]): boolean {
  return [OF_FORMS, SENDING].some((verbs) => verbs.has(verbOf(words))) && !/^(new|edit)$/.test(verbOf(words));
}
