// What a CSS, XPath or engine selector says about its elements. Half-known selectors must be read too, so this is no parser.
import { elementOf, splitKind, textOfPattern, wordsOfLabel, wordsOfToken, type Element } from './element.js';
import { ROLES, STATES, STYLING, TAGS, WRAPPERS } from './vocabulary.js';
import { ordinal, wordsIn } from '../../text/words.js';

const TEST_ID = /^data-(test(-?id)?|qa|cy|pw)$/;
const READ = /^(aria-label|(aria-|data-)?placeholder|title|alt|data-label|label)$/;
const NAMES = /^(id|name|for|formcontrolname|data-(name|action|id)|ng-model)$/i;
const SAYS_NO_NAME = /^(class|role|type|tabindex|style)$/;
const ATTRIBUTE = /[[@]@?([a-zA-Z][\w-]*)(?![\w(-])\s*(?:[*^$~|]?=|,)?\s*(?:"([^"]*)"|'([^']*)'|([^\]\s)]*))/g;
const TEXT = /(?:text(?:-is|-matches)?\(|contains\((?=["'])|(?:text\(\)\)?|space\(\.?\)|\.)\s*[=,])\s*(["'])(.*?)\1/;
const BRACKETS = String.raw`\[(?:"[^"]*"|'[^']*'|[^\]"'])*\]`;
const PARENTHESES = String.raw`\((?:"[^"]*"|'[^']*'|\([^)]*\)|[^)"'])*\)`;
const INPUTS = new Map(Object.entries({ checkbox: 'checkbox', radio: 'radio', submit: 'button', button: 'button' }));
/** Tags that say what an element is, whatever its classes say. */
const TELLING_TAGS = /^(button|input|select|textarea|img|iframe|h\d|form|table)$/;

/** Of `.dropdown.options.is-open`, `options` is its own word, `dropdown` its kind and `open` its state. */
function readClasses(classes: string[]): Element {
  const element = elementOf({});
  for (const name of classes.filter((each) => !STYLING.test(each))) {
    const words = wordsOfToken(name.replace(/^(is|has)-/, ''));
    const isState = (/^(is|has)-/.test(name) && words.length === 1) || words.every((word) => STATES.has(word));
    const modifier = !isState && words.length > 1 && STATES.has(words.at(-1) ?? '') ? words.splice(-1) : [];
    const { own, kind } = splitKind(isState ? [] : words);
    element.states.push(...(isState ? words : modifier));
    if (kind.length > 0 && (element.kind.length === 0 || own.length > 0)) element.kind = kind;
    const isName = own.some((word) => !WRAPPERS.has(word));
    element.rest.push(isName ? element.own : own);
    if (isName) element.own = own;
  }
  return element;
}

function wordsOfAttribute(name: string, value: string): string[] {
  const words = wordsOfToken(name === 'href' ? value.replace(/[?].*|\.\w+\/?$/g, '').replace(/.*\/(?=\w)/, '') : value);
  const isFlag = words.length === 0 || /^(true|false|-?\d+)$/.test(value);
  return isFlag ? wordsOfToken(name.replace(/^(data|aria)-(test-)?(is-)?|-id$/g, '')) : words;
}

/** One element of a path, such as `a.next[rel=next]`. */
function readCompound(compound: string): Element {
  if (compound === '..' || compound.startsWith('parent::')) return elementOf({ kind: ['container'] });
  const positive = compound.replace(/^[\w-]+::/, '').replace(new RegExp(`:(not|has)${PARENTHESES}`, 'g'), '');
  const bare = positive.replace(/\[.*\]|\(.*\)/g, '');
  const tag = /^[a-z][\w-]*/i.exec(bare)?.[0] ?? '';
  const attributes = [...positive.matchAll(ATTRIBUTE)].map(
    ([, name = '', ...values]) => [name, values.join('')] as const,
  );
  const valueOf = (names: RegExp): string =>
    attributes.find(([name, value]) => names.test(name) && /\p{L}/u.test(value))?.[1] ?? '';
  const others = attributes.filter(([name]) => ![TEST_ID, READ, NAMES, SAYS_NO_NAME].some((own) => own.test(name)));
  const flags = others.map(([name, value]) => wordsOfAttribute(name, value));
  const classes = [...bare.matchAll(/\.([\p{L}\w-]+)/gu)].map(([, name = '']) => name);
  const element = readClasses([...classes, ...valueOf(/^class$/).split(' ')]);
  const testId = valueOf(TEST_ID);
  const [type, role] = [valueOf(/^type$/), valueOf(/^role$/)];
  const byTag = splitKind(TAGS.get(tag) ?? wordsOfToken(tag.replace(/^app-/, '')));
  const named = splitKind(wordsOfToken(testId || /#([\p{L}\w-]+)/u.exec(bare)?.[1] || valueOf(NAMES)));
  const flag = flags.findLast((words) => !STATES.has(words.join())) ?? [];
  const ofType = INPUTS.get(type) === type || type === 'text' ? [] : wordsIn(type);
  const owns = [named.own, element.own, flag, ofType, tag.includes('-') ? byTag.own : []].filter(
    ({ length }) => length > 0,
  );
  const kinds = [
    ROLES.get(role) ?? wordsIn(role),
    wordsIn(INPUTS.get(type) ?? ''),
    TELLING_TAGS.test(tag) ? byTag.kind : [],
    named.kind,
    named.own.length > 0 && element.kind.join() !== 'button' ? [] : element.kind,
    owns.length === 0 || /^(a|label|tr|td)$/.test(tag) ? [...byTag.own, ...byTag.kind] : [],
  ];
  const [, pseudo = '', index] = /:(checked|disabled|first|last|nth)\b(?:[\w-]*\((\d+)\))?/.exec(positive) ?? [];
  const position = Number(index ?? /\[(\d+)\]/.exec(positive)?.[1]);
  const states = [...element.states, ...flags.filter((words) => STATES.has(words.join())).flat()];
  const text = TEXT.exec(positive)?.[2] ?? (valueOf(READ) || (INPUTS.get(type) === 'button' ? valueOf(/^value$/) : ''));
  const condition = wordsOfToken(/:(?:has|(?=not))(.*)/.exec(compound)?.[1] ?? '');
  return {
    label: wordsOfLabel(text),
    own: owns[0] ?? [],
    kind: kinds.find(({ length }) => length > 0) ?? [],
    states: [...(position ? ordinal(position - 1) : wordsIn(pseudo.replace('nth', ''))), ...new Set(states)],
    rest: [...owns.slice(1), ...flags, ...element.rest, condition].filter(({ length }) => length > 0),
    hasTestId: testId !== '',
  };
}

function readPath(selector: string): Element[] {
  const isXPath = /^(xpath=|\(*\.{0,2}(\/|$))/.test(selector);
  const compound = isXPath ? `(?:${BRACKETS}|[^/[])+` : String.raw`(?:${BRACKETS}|${PARENTHESES}|[^\s>+~[(])+`;
  const path = selector.replace(/^(xpath|css)=/, '').replace(/^\(+|\)(\[\d+\])?$/g, (end) => (isXPath ? '' : end));
  const parts = path.match(new RegExp(compound, 'g'))?.filter((part) => part !== '.') ?? [];
  return parts.map((part) => (part === '*' ? elementOf({ kind: ['item'] }) : readCompound(part)));
}

function readPart(part: string): Element[] {
  const text = /^(?:text\s*=|(?=["']))(.*)/s.exec(part)?.[1];
  if (text !== undefined) {
    const pattern = /^\/.*?(?<!\\)\/[a-z]*/.exec(text)?.[0];
    const label = wordsOfLabel(pattern ? textOfPattern(pattern) : text.replace(/, text=.*/, ''));
    return [elementOf({ label, kind: ['text'] })];
  }
  const [, engine, value = ''] = /^(id|data-test[\w-]*|role)=["']?([\w-]+)/.exec(part) ?? [];
  const label = wordsOfLabel(/name=(.*?)\]/.exec(part)?.[1] ?? '');
  if (engine === 'role') return [elementOf({ label, kind: ROLES.get(value) ?? [value] })];
  if (engine) return [elementOf({ ...splitKind(wordsOfToken(value)), hasTestId: true })];
  if (/^(nth|visible)=/.test(part)) return [];
  // Several alternatives are called by the first.
  return readPath(new RegExp(`(?:${BRACKETS}|${PARENTHESES}|[^,])+`).exec(part)?.[0] ?? '');
}

/** The elements on a selector's path, outermost first. */
export function elementsOfSelector(selector: string): Element[] {
  return selector.split('>>').flatMap((part) => readPart(part.trim()));
}
