// What a CSS, XPath or engine selector says about its elements. Half-known selectors must be read too, so this is no parser.
import { elementOf, splitKind, textOfPattern, wordsOfLabel, wordsOfToken, type Element } from './element.js';
import { KINDS, ROLES, STATES, STYLING, TAGS, WRAPPERS } from './vocabulary.js';
import { joinWords, ordinal, wordsIn } from '../../text/words.js';

const TEST_ID = /^data-(test[\w-]*|qa|cy|pw|e2e|automation-?id)$/;
const READ = /^(aria-label|(aria-|data-)?placeholder|title|alt|data-label|label)$/;
const NAMES = /^(id|name|for|formcontrolname|data-(name|action|id|slot)|slot|ng-model)$/i;
const ADDRESS = /^(href|src|routerlink|to|action)$/i;
const ATTRIBUTE = /[[@]@?([a-zA-Z][\w-]*)(?![\w(-])\s*(?:[*^$~|]?=|,)?\s*(?:"([^"]*)"|'([^']*)'|([^\]\s)]*))/g;
const TEXT = /(?:text(?:-is|-matches)?\(|contains\((?=["'])|(?:text\(\)\)?|space\(\.?\)|\.)\s*[=,])\s*(["'])(.*?)\1/;
const BRACKETS = String.raw`\[(?:"[^"]*"|'[^']*'|[^\]"'])*\]`;
const PARENTHESES = String.raw`\((?:"[^"]*"|'[^']*'|\([^)]*\)|[^)"'])*\)`;
const INPUTS: Record<string, string> = {
  checkbox: 'checkbox',
  radio: 'radio',
  submit: 'button',
  button: 'button',
  range: 'slider',
};
const MAX_CLASS_WORDS = 4;
const EDITORS = /^(prosemirror|tiptap|ql-editor|cm-(editor|content)|codemirror|monaco-editor|contenteditable)$/i;

/** A long name in the manner of `block__element` is called by its end. */
function wordsOfClass(name: string): string[] {
  // What comes before `components` is the library's.
  const own = name.replace(/^([a-z]+-)*components-(?=[a-z])/, '');
  const [all, end] = [wordsOfToken(own), wordsOfToken(name.replace(/.*[a-z]_+(?=[a-z])/i, ''))];
  return all.length > MAX_CLASS_WORDS && end.length > 1 ? end : all;
}

/** Of `.dropdown.options.is-open`, `options` is its own word, `dropdown` its kind and `open` its state. */
function readClasses(classes: string[]): Element {
  const element = elementOf({});
  for (const name of classes.filter((each) => !STYLING.test(each))) {
    const words = EDITORS.test(name) ? ['editor'] : wordsOfClass(name.replace(/^(is|has-text|has)-/, ''));
    const isState =
      words.length > 0 && ((/^(is|has)-/.test(name) && words.length === 1) || words.every((word) => STATES.has(word)));
    const modifier = !isState && words.length > 1 && STATES.has(words.at(-1) ?? '') ? words.splice(-1) : [];
    const bare = words.slice(0, words.findLastIndex((word) => !WRAPPERS.has(word)) + 1);
    const { own, kind } = isState ? elementOf({}) : splitKind(bare.at(-1) === 'button' ? bare : words);
    element.states.push(...(isState ? words : modifier));
    if (/^(fa|lucide|mdi|bi|glyphicon)-/.test(name)) element.kind = ['icon'];
    else if (kind.length > 0 && (element.kind.length === 0 || own.length > 0)) element.kind = kind;
    if (own.every((word) => WRAPPERS.has(word))) element.rest.push(own);
    else {
      element.rest.push(element.own);
      // A second class of one word says which one of the first it is.
      const isModifier = own.length === 1 && kind.length === 0 && element.kind.length === 0;
      element.own = isModifier ? joinWords(own, element.own.filter((word) => word !== own[0]).slice(-1)) : own;
    }
  }
  return element;
}

function wordsOfAttribute(name: string, value: string): string[] {
  const words = wordsOfToken(
    ADDRESS.test(name) ? value.replace(/^\w+:\/\/(www\.)?|[?].*|\.\w+\/?$/g, '').replace(/.*\/(?=\w)/, '') : value,
  );
  const isFlag = words.length === 0 || /^(true|false|-?\d+)$/.test(value);
  return isFlag ? wordsOfToken(name.replace(/^(data|aria)-(is-)?|-id$/g, '')) : words;
}

/** One element of a path, such as `a.next[rel=next]`. */
function readCompound(compound: string): Element {
  if (compound === '..' || compound.startsWith('parent::')) return elementOf({ kind: ['container'] });
  const positive = compound.replace(/^[\w-]+::/, '').replace(new RegExp(`:(not|has)${PARENTHESES}`, 'g'), '');
  const bare = positive.replace(/\[.*\]|\(.*\)/g, '');
  const tag = /^[a-z][\w-]*/i.exec(bare)?.[0] ?? '';
  const attributes = [...positive.matchAll(ATTRIBUTE)].map(([, name = '', ...values]) => ({
    name,
    value: values.find(Boolean) ?? '',
  }));
  const valueOf = (names: RegExp): string =>
    attributes.find(({ name, value }) => names.test(name) && /\p{L}/u.test(value))?.value ?? '';
  const others = attributes.filter(
    ({ name }) =>
      ![TEST_ID, READ, NAMES, /^(class|role|type|contenteditable|tabindex|style)$/].some((known) => known.test(name)),
  );
  const flags = others.map(({ name, value }) => wordsOfAttribute(name, value));
  const classes = [...bare.matchAll(/\.([\p{L}\w-]+)/gu)].map(([, name = '']) => name);
  const element = readClasses([
    ...classes,
    ...valueOf(/^class$/).split(' '),
    ...attributes.flatMap(({ name }) => (EDITORS.test(name) ? name : [])),
  ]);

  // `[data-test-dark-mode="true"]` says it all in its name.
  const flag = attributes.find(({ name, value }) => TEST_ID.test(name) && /^(true|false)$/.test(value));
  const testId = flag ? flag.name.replace(/^data-[a-z\d]+(-id)?/, '') : valueOf(TEST_ID);
  const [type, role] = [valueOf(/^type$/), valueOf(/^role$/)];
  const byTag = splitKind(TAGS.get(tag) ?? wordsOfToken(tag.replace(/^app-/, '')));
  const named = splitKind(wordsOfToken(testId || /#([\p{L}\w-]+)/u.exec(bare)?.[1] || valueOf(NAMES)));
  const unnamed = [
    flags.findLast((words) => !STATES.has(words.join())) ?? [],
    INPUTS[type] === type || type === 'text' ? [] : wordsIn(type),
    tag.includes('-') ? byTag.own : [],
  ];
  const owns = [named.own, element.own, ...unnamed].filter(({ length }) => length > 0);
  const kinds = [
    ROLES.get(role) ?? wordsIn(role),
    wordsIn(Object.hasOwn(INPUTS, type) && tag !== 'button' ? (INPUTS[type] ?? '') : ''),
    /^(button|input|select|textarea|img|iframe|h\d|form|table)$/.test(tag) &&
    !/^(button|checkbox)$/.test(element.kind.join())
      ? byTag.kind
      : [],
    named.kind,
    named.own.length > 0 && element.kind.join() !== 'button' ? [] : element.kind,
    tag.includes('-')
      ? byTag.kind
      : owns.length === 0 || /^(a|label|tr|td)$/.test(tag)
        ? [...byTag.own, ...byTag.kind]
        : [],
  ];
  const [, pseudo = '', index] =
    /:(visible|checked|disabled|focus|first|last|nth)\b(?:[\w-]*\((\d+)\))?/.exec(positive) ?? [];
  const position = Number(index ?? /\[(\d+)\]/.exec(positive)?.[1]);
  const states = [...element.states, ...flags.filter((words) => STATES.has(words.join())).flat()];
  return {
    label: wordsOfLabel(
      TEXT.exec(positive)?.[2] ?? (valueOf(READ) || (/^(submit|button)$/.test(type) ? valueOf(/^value$/) : '')),
    ),
    own: owns[0] ?? [],
    kind: kinds.find(({ length }) => length > 0) ?? [],
    states: [
      ...(position
        ? ordinal(position - 1)
        : /^(visible|nth)$/.test(pseudo)
          ? []
          : wordsIn(pseudo.replace('focus', 'focused'))),
      ...new Set(states),
    ],
    rest: [...owns.slice(1), ...flags, ...element.rest, wordsIn(pseudo), ...negated(compound)].filter(
      ({ length }) => length > 0,
    ),
    hasTestId: testId !== '',
  };
}

/** What `:not(…)` and `:has(…)` add. */
function negated(compound: string): string[][] {
  return [...compound.matchAll(/:(not|has)\((.*)\)/g)].map(([, pseudo, inner = '']) => {
    const { label, own, states, kind } = elementsOfSelector(inner).at(-1) ?? elementOf({});
    const words = [label, states, own, kind].find(({ length }) => length > 0) ?? [];
    return pseudo === 'not' ? ['not', ...words] : words;
  });
}

function readPath(selector: string): Element[] {
  const isXPath = /^(xpath=|\(*\.{0,2}(\/|$))/.test(selector);
  const compound = isXPath ? `(?:${BRACKETS}|[^/[])+` : String.raw`(?:${BRACKETS}|${PARENTHESES}|[^\s>+~[(])+`;
  const parts =
    selector
      .replace(/^(xpath|css)=/, '')
      .replace(/^\(+|\)(\[\d+\])?$/g, (end) => (isXPath ? '' : end))
      .match(new RegExp(compound, 'g')) ?? [];
  return parts
    .filter((part) => part !== '.')
    .map((part) => (part === '*' ? elementOf({ kind: ['item'] }) : readCompound(part)));
}

function readPart(part: string): Element[] {
  const text = /^(?:text\s*=|(?=["']))(.*)/s.exec(part)?.[1];
  if (text !== undefined) {
    const pattern = /^\/.*?(?<!\\)\/[a-z]*/.exec(text)?.[0];
    return [
      elementOf({
        label: wordsOfLabel(pattern ? textOfPattern(pattern) : text.replace(/, text=.*/, '')),
        kind: ['text'],
      }),
    ];
  }
  const [, engine, value = ''] = /^(id|data-test[\w-]*|role)=["']?([\w-]+)/.exec(part) ?? [];
  if (engine === 'role')
    return [
      elementOf({ label: wordsOfLabel(/name=(.*?)\]/.exec(part)?.[1] ?? ''), kind: ROLES.get(value) ?? [value] }),
    ];
  if (engine) return [elementOf({ ...splitKind(wordsOfToken(value)), hasTestId: true })];
  if (/^(nth|visible)=/.test(part)) return [];
  // Of several alternatives, the first that has a name is taken.
  const alternatives = part.match(new RegExp(`(?:${BRACKETS}|${PARENTHESES}|[^,])+`, 'g')) ?? [];
  if (alternatives.length < 2) return readPath(part);
  const paths = alternatives.map((alternative) => readPart(alternative.trim()));
  const [first = []] = paths;
  const last = first.at(-1);
  const others = paths.slice(1).flatMap((path) => path.at(-1) ?? []);
  if (!last) return first;
  const kind =
    last.kind.length > 0 || last.own.some((word) => KINDS.has(word))
      ? last.kind
      : (others.find((other) => /^(button|input|link)$/.test(other.kind.join()))?.kind ?? []);
  return first.with(-1, { ...last, kind, rest: [...last.rest, ...others.flatMap(({ label, own }) => [label, own])] });
}

/** The elements on a selector's path, outermost first. */
export function elementsOfSelector(selector: string): Element[] {
  return selector.split('>>').flatMap((part) => readPart(part.trim()));
}
