// Reads a statement of a spec as one step of a user: an action, a web-first assertion or a wait.
import type { SourceFile } from '../../../../analysis/index.js';
import {
  assertionIn,
  awaitedCallOf,
  memberTerm,
  methodBehind,
  type Assertion,
} from '../../../../proof/steps/commands.js';
import { ANY_VALUE } from '../../../../proof/terms/terms.js';
import { textOf } from '../../../../syntax/module.js';
import { calleeName, literalText, nameOf, propertyNamed } from '../../../../syntax/names.js';
import { receiverOf, type Call, type Node } from '../../../../syntax/nodes.js';
import { formatOf } from '../../text/format.js';
import { parameterTypeFor } from '../../types/parameter-types.js';
import { ownersOf, type Hop, type Owner } from './paths.js';
import { isWrittenOut, oneLine, optionsPiece, plainTypeOf, slotFor, type Piece } from './slots.js';
import { canBeRewritten } from './statements.js';

export interface Action {
  statement: Node;
  call: Call;
  file: SourceFile;
  kind: 'action' | 'assertion' | 'wait';
  /** `click`, `toHaveText`, or `keyboard.press`. */
  verb: string;
  assertion?: Assertion;
  /** Empty for a step on the page itself, which has `page` instead. */
  owners: Owner[];
  page?: Node;
  /** The locator or the page that it is about. */
  subject: Node;
  /** The step's arguments, without their brackets. */
  args: Piece[];
}

const TEXT = ['string', 'RegExp'];
const TEXTS = [...TEXT, 'ReadonlyArray<string | RegExp>'];
const FIXED: string[] = [];

/** The types of the arguments that come before the options. `FIXED` is one that must be written out, and moves. */
const ARGUMENTS = new Map<string, string[][]>([
  ...'blur check clear click dblclick focus hover scrollIntoViewIfNeeded selectText tap uncheck waitFor toBeAttached toBeChecked toBeDisabled toBeEditable toBeEmpty toBeEnabled toBeFocused toBeHidden toBeInViewport toBeVisible'
    .split(' ')
    .map((verb): [string, string[][]] => [verb, []]),
  ['fill', [['string']]],
  ['type', [['string']]],
  ['pressSequentially', [['string']]],
  ['keyboard.type', [['string']]],
  ['press', [FIXED]],
  ['keyboard.press', [FIXED]],
  ['setChecked', [['boolean']]],
  ['selectOption', [['string', 'string[]']]],
  ['setInputFiles', [['string', 'string[]']]],
  ['waitForLoadState', [FIXED]],
  ['waitForURL', [FIXED]],
  ['waitForTimeout', [FIXED]],
  ['toHaveText', [TEXTS]],
  ['toContainText', [TEXTS]],
  ['toHaveClass', [TEXTS]],
  ['toContainClass', [['string', 'ReadonlyArray<string>']]],
  ['toHaveValue', [TEXT]],
  ['toHaveAccessibleName', [TEXT]],
  ['toHaveCount', [['number']]],
  ['toHaveAttribute', [FIXED, TEXT]],
  ['toHaveCSS', [FIXED, TEXT]],
  ['toHaveTitle', [TEXT]],
  ['toHaveURL', [TEXT]],
]);
/** Playwright takes more kinds of value here than a parameter should spell out. */
const NEEDS_PLAIN_VALUE = /^(selectOption|setInputFiles|toHaveURL)$/;
const ON_THE_PAGE = /^(keyboard\.|waitFor.|toHave(Title|URL)$)/;
const VALUES: Record<string, string> = {
  setInputFiles: 'file',
  selectOption: 'option',
  toHaveCount: 'count',
  toHaveValue: 'value',
  toHaveAttribute: 'value',
  toHaveCSS: 'value',
  toHaveClass: 'className',
  toContainClass: 'className',
  toHaveTitle: 'title',
  toHaveURL: 'url',
  toHaveAccessibleName: 'name',
};
const PLAIN_TYPE = /^((string|number|boolean|RegExp|unknown|undefined|null)(\s*\|\s*|$))+$/;

function argumentPieces(call: Call, verb: string, file: SourceFile): Piece[] | undefined {
  const given: Node[] = call.arguments;
  const takes = ARGUMENTS.get(verb) ?? [];
  // `toHaveAttribute('open')` and `waitForLoadState()` leave an argument out.
  const isShort = takes.includes(FIXED) && (given[takes.length - 1]?.type ?? 'ObjectExpression') === 'ObjectExpression';
  const types = isShort ? takes.slice(0, -1) : takes;
  if (given.length < types.length || given.length > types.length + 1) return undefined;
  const pieces: Piece[] = [];
  for (const [at, accepted] of types.entries()) {
    const node = given[at] as Node;
    if (at > 0) pieces.push(', ');
    const label = verb === 'selectOption' ? propertyNamed(node, 'label') : undefined;
    if (accepted === FIXED) {
      if (!isWrittenOut(node)) return undefined;
      pieces.push(textOf(node));
    } else if (label && node.type === 'ObjectExpression' && node.properties.length === 1) {
      const slot = slotFor('value', label.value, 'option', ['string'], file);
      pieces.push('{ label: ', slot, ' }');
    } else {
      const isUnclear = NEEDS_PLAIN_VALUE.test(verb) && !accepted.includes(plainTypeOf(node, file) ?? '');
      if (node.type === 'SpreadElement' || (isUnclear && formatOf(file.module).isTypeScript)) return undefined;
      pieces.push(slotFor('value', node, VALUES[verb] ?? 'text', accepted, file));
    }
  }
  const options = optionsPiece(given[types.length], types.length > 0 ? ', ' : '');
  return options === undefined ? undefined : [...pieces, options];
}

function refinementPieces({ name, args }: Hop, { verb, file }: Action): Piece[] | undefined {
  const [given, ...more] = args ?? [];
  if (!args || more.length > 0) return undefined;
  const position = {
    role: 'position',
    name: 'index',
    types: ['number'],
    around: ['.nth(', ')'],
  } satisfies Partial<Piece>;
  if (name === 'first') return [{ ...position, code: '0', fixed: '.first()' }];
  if (name === 'nth' && given) {
    // Which of several fields is filled is part of the form. Which of several buttons is clicked is the test's choice.
    const isPartOfForm =
      isWrittenOut(given) && !/^(click|tap|hover|scrollIntoViewIfNeeded|waitFor|to[A-Z].*)$/.test(verb);
    return [
      { ...position, node: given, code: textOf(given), fixed: isPartOfForm ? `.nth(${textOf(given)})` : undefined },
    ];
  }
  if (!given) return /^(last|visible)$/.test(name) ? [`.${name}()`] : undefined;
  const text = name === 'filter' ? propertyNamed(given, 'hasText') : undefined;
  if (text && given.type === 'ObjectExpression' && given.properties.length === 1) {
    const slot = slotFor(
      'choice',
      text.value,
      'text',
      parameterTypeFor(text.value, { option: 'hasText' }, file.env),
      file,
    );
    return ['.filter({ hasText: ', slot, ' })'];
  }
  return name === 'filter' && isWrittenOut(given) ? [`.filter(${oneLine(given)})`] : undefined;
}

/** In `button('Save')` the text says which control it is, and is no test data. */
export function labelPassedIn({ hops: [member] }: Owner): Node | undefined {
  const [given, ...more] = member?.args ?? [];
  const isGeneric = /^(get)?(button|btn|icon|link|tab|menuitem|field|input|textbox)s?(Locator|ByName)?$/i.test(
    member?.name ?? '',
  );
  return isGeneric && more.length === 0 && literalText(given) ? given : undefined;
}

function memberPieces({ name, args }: Hop, owner: Owner, step: Action): Piece[] | undefined {
  if (!args) return [`.${name}`];
  const params = methodBehind(owner.term, name, step.file.env)?.params ?? [];
  const pieces = args.map((node, at): Piece | undefined => {
    if (owner === step.owners.at(-1) && labelPassedIn(owner) === node) return textOf(node);
    const param = params[at]?.type === 'AssignmentPattern' ? params[at].left : params[at];
    if (param?.type !== 'Identifier') return undefined;
    const declared = param.typeAnnotation && textOf(param.typeAnnotation.typeAnnotation);
    const type = declared ?? plainTypeOf(node, step.file) ?? (formatOf(step.file.module).isTypeScript ? '' : 'string');
    const types = [
      ...type.split(/\s*\|\s*/),
      ...(param.optional && !plainTypeOf(node, step.file) ? ['undefined'] : []),
    ];
    return PLAIN_TYPE.test(type) ? slotFor('choice', node, param.name, types, step.file) : undefined;
  });
  if (pieces.includes(undefined)) return undefined;
  return [`.${name}(`, ...(pieces as Piece[]).flatMap((piece, at) => (at > 0 ? [', ', piece] : [piece])), ')'];
}

/** The way from one of a step's owners to its locator. */
export function hopPieces(step: Action, from: Owner): Piece[] | undefined {
  const pieces = from.hops.map((hop) => {
    const owner = step.owners.find(({ hops }) => hops[0] === hop);
    return owner ? memberPieces(hop, owner, step) : refinementPieces(hop, step);
  });
  return pieces.includes(undefined) ? undefined : (pieces as Piece[][]).flat();
}

function givesSteadyLocator({ term, hops: [member] }: Owner, { env }: SourceFile): boolean {
  const args = member?.args?.map(() => ANY_VALUE);
  const given = member && memberTerm(term, member.name, args, env);
  return given?.kind === 'locator' && !given.mayChange;
}

export function actionIn(statement: Node, file: SourceFile): Action | undefined {
  const call = awaitedCallOf(statement);
  const receiver = call && receiverOf(call);
  if (!call || !receiver || call.typeArguments || call.callee.type !== 'MemberExpression') return undefined;
  const assertion = assertionIn(call);
  const isKey = receiver.type === 'MemberExpression' && nameOf(receiver) === 'keyboard';
  const verb = (isKey ? 'keyboard.' : '') + calleeName(call);
  const [subject, message, ...more] = assertion?.expectation.arguments ?? [isKey ? receiver.object : receiver];
  if (!subject || !ARGUMENTS.has(verb) || verb.startsWith('to') !== !!assertion) return undefined;
  if (more.length > 0 || (message && literalText(message) === undefined) || !canBeRewritten(statement))
    return undefined;
  const kind = assertion ? 'assertion' : verb.startsWith('wait') ? 'wait' : 'action';
  const page = ON_THE_PAGE.test(verb) ? subject : undefined;
  const owners = page ? [] : ownersOf(subject, file);
  const owner = owners.at(-1);
  if (!page && !(owner && givesSteadyLocator(owner, file))) return undefined;
  const args = argumentPieces(call, verb, file);
  return args && { statement, call, file, kind, verb, assertion, owners, page, subject, args };
}

/** Equal for actions on one element. */
export function targetOf({ owners }: Action): string | undefined {
  const owner = owners.at(-1);
  return (
    owner &&
    textOf(owner.node) + owner.hops.map(({ name, args = [] }) => `.${name}(${args.map(textOf).join()})`).join('')
  );
}
