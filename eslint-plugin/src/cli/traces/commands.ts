// Turns a call of Playwright's protocol into a command that reads the same however the test spelled it.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { fieldsOf, isFields, leavesOf, listOf, spell, stringOf, type Fields } from './events.js';
import type { Command } from './model.js';
import { locatorCode, partsOf } from './selectors.js';

const ACTS =
  /^(click|dblclick|tap|hover|fill|type|press|check|uncheck|focus|blur|selectOption|selectText|setInputFiles|dragAndDrop|drop|dispatchEvent|(keyboard|mouse|touchscreen)\w+)$/;
const READS =
  /^(is[A-Z]\w+|innerText|innerHTML|textContent|inputValue|getAttribute|title|content|queryCount|querySelector(All)?|evalOnSelectorAll|boundingBox|cookies)$/;
const TAKES_ALL = /^(queryCount|querySelectorAll|evalOnSelectorAll|expect\w*)$/;
const TYPED_IN = new Map(
  Object.entries({
    fill: 'value',
    type: 'text',
    keyboardType: 'text',
    keyboardInsertText: 'text',
    accept: 'promptText',
  }),
);
/** Making and closing things is what fixtures do, and the other classes only serve the calls that matter. */
const HOUSEKEEPING = /^(newPage|newContext|newRequest|close|dispose\w*|updateSubscription|fetchResponseBody|fetchLog)$/;
const MATTERS =
  /^(Frame|Page|ElementHandle|BrowserContext|APIRequestContext|Dialog|Route|JSHandle|CDPSession|WebSocketRoute)$/;
const NOT_A_VALUE =
  /^(selector|strict|timeout|omitReturnValue|isFunction|isNot|waitId|phase|info|expected|fetchResponseUid)$/;
const SENDS = /^(jsonData|postData|formData|multipartData|params|encodedParams|headers|cookies|httpCredentials)$/;
const LONGEST_VALUE = 100_000;
const OFF_BY_DEFAULT = /^(force|trial|noWaitAfter|useInnerText|fullPage|isBase64|isFallback)$/;
const NAMES = new Map(
  Object.entries({
    evalOnSelector: 'evaluate',
    evalOnSelectorAll: 'evaluateAll',
    evaluateExpression: 'evaluate',
    expectScreenshot: 'toHaveScreenshot',
    queryCount: 'count',
    querySelector: '$',
    querySelectorAll: '$$',
    setNetworkInterceptionPatterns: 'route',
    waitForSelector: 'waitFor',
  }),
);
const MATCHERS = new Map(Object.entries({ toHaveUrl: 'toHaveURL', toHaveCss: 'toHaveCSS' }));
/** A Page's method and its Locator twin differ in which of these they spell out. */
const DEFAULTS = new Map(
  Object.entries({
    state: '"visible"',
    waitUntil: '"load"',
    eventInit: '{ id: 1, o: [] }',
    button: '"left"',
    clickCount: '1',
  }),
);
/** Text that holds JSON is compared as data, so the order of its keys does not matter. */
function dataIn(name: string, value: unknown): unknown {
  if (typeof value !== 'string' || !/^(jsonData|postData|body)$/.test(name)) return value;
  // Request bodies travel in base64.
  const text = name === 'postData' ? Buffer.from(value, 'base64').toString() : value;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** The texts that a call sends, without the names of fields and headers. */
function sentIn(params: Fields): string[] {
  return Object.entries(params).flatMap(([name, value]) => {
    if (!SENDS.test(name)) return [];
    const data = dataIn(name, value);
    if (typeof data === 'string') return [data, ...new URLSearchParams(data).values()];
    return leavesOf(Array.isArray(data) ? data.map((field) => fieldsOf(field).value ?? field) : data);
  });
}

function expectedText(value: unknown): string {
  const { string, regexSource, regexFlags, ignoreCase } = fieldsOf(value);
  const text = typeof regexSource === 'string' ? `/${regexSource}/${stringOf(regexFlags) ?? ''}` : spell(string);
  return ignoreCase ? `${text} in any case` : text;
}

function matcherOf({ expression, isNot, expectedText: texts }: Fields): string {
  const words = (stringOf(expression) ?? '').replace(/\.(array|value)$/, (end, word: string, _at, all: string) =>
    word === 'array' || all.includes('attribute') ? '' : end,
  );
  const name = words.replace(/\.(\w)/g, (_all, letter: string) => letter.toUpperCase());
  const contains = name === 'toHaveText' && fieldsOf(listOf(texts)[0]).matchSubstring;
  return (isNot ? 'not.' : '') + (contains ? 'toContainText' : (MATCHERS.get(name) ?? name));
}

const headerText = (header: unknown): string =>
  `${stringOf(fieldsOf(header).name)?.toLowerCase()}: ${stringOf(fieldsOf(header).value)}`;

function valueOf(name: string, value: unknown): string | undefined {
  if (name === 'expectedText') return listOf(value).map(expectedText).join(', ');
  // The folder is that of the machine that ran the test.
  if (/^(localPaths|localDirectory|path)$/.test(name))
    return leavesOf(value)
      .map((file) => path.win32.basename(file))
      .join(', ');
  // A package may send a whole library to the page. The hash is in letters, so that it is not taken for a random id.
  if (typeof value === 'string' && value.length > LONGEST_VALUE)
    return createHash('sha1')
      .update(value)
      .digest('base64')
      .replace(/[^a-z]/gi, '')
      .toLowerCase();
  if (value === false && OFF_BY_DEFAULT.test(name)) return undefined;
  // Each `route()` sends all the patterns so far, its own first.
  if (name === 'patterns')
    return stringOf(fieldsOf(listOf(value)[0]).glob)?.replace(/.*/s, '"$&"') ?? expectedText(listOf(value)[0]);
  if (name === 'headers')
    return spell(
      listOf(value)
        .map(headerText)
        .filter((text) => !text.startsWith('content-length:'))
        .sort(),
    );
  const text = spell(isFields(value) && 'handles' in value ? value.value : dataIn(name, value));
  return text === '{ v: "undefined" }' || DEFAULTS.get(name) === text ? undefined : text;
}

function valuesOf(params: Fields, omitted: (string | undefined)[]): Command['values'] {
  return Object.fromEntries(
    Object.keys(params)
      .filter((name) => !NOT_A_VALUE.test(name) && !omitted.includes(name))
      .sort()
      .flatMap((name) => {
        const text = valueOf(name, params[name]);
        return text === undefined ? [] : [[name.replace(/^expected(Text|Number|Value)$/, 'expected'), text]];
      }),
  );
}

function dropTargetOf({ target, strict }: Fields): string {
  const code = locatorCode(partsOf(stringOf(target) ?? ''));
  return strict === true ? code : `${code}.first()`;
}

function effectOf(type: string, method: string): Command['effect'] {
  if (/^(Route|WebSocketRoute|Dialog)$/.test(type)) return 'answers';
  if (/^(goto|goBack|goForward|reload|setContent)$/.test(method)) return 'navigates';
  if (/^(expect|waitFor)/.test(method)) return 'waits';
  return ACTS.test(method) ? 'acts' : READS.test(method) ? 'reads' : 'other';
}

/** `event` starts a call in a browser's part of the trace. Calls that say nothing about a test give no command. */
export function commandOf(event: Fields): Command | undefined {
  const [type = '', method = '', params] = [stringOf(event.class), stringOf(event.method), fieldsOf(event.params)];
  const title = stringOf(event.title ?? event.apiName) ?? '';
  if (/^(__waitInfo__|waitForEventInfo)$/.test(method)) {
    const name = stringOf(params.event ?? fieldsOf(params.info).event);
    // `waitForURL` is recorded as `waitForLoadState` when the page happens to be there already.
    const action = name ? `waitForEvent('${name}')` : 'waitForNavigation';
    return { action, effect: 'listens', selector: [], takesFirst: false, values: {} };
  }
  if (!MATTERS.test(type) || HOUSEKEEPING.test(method)) return undefined;

  // Format 7 calls the length of a pause `timeout`, as it does a time limit.
  if (method === 'waitForTimeout') params.waitTimeout ??= params.timeout;
  if (method === 'dragAndDrop') params.target = dropTargetOf(params);
  const isAssertion = method === 'expect';
  // `locator.evaluate()` is recorded as the wait for its element, without the function. So `$eval` loses its own.
  const evaluates = method === 'evalOnSelector' || (method === 'waitForSelector' && /evaluate$/i.test(title));
  const selector =
    stringOf(
      params.selector ?? (method === 'dragAndDrop' ? params.source : undefined) ?? fieldsOf(params.locator).selector,
    ) ?? '';
  const parts = isAssertion && selector === ':root' ? [] : partsOf(selector);
  const key = /^(press|keyboardPress)$/.test(method) && /^.$/u.test(stringOf(params.key) ?? '') ? 'key' : undefined;
  const typedIn = TYPED_IN.get(method) ?? key;
  return {
    action: isAssertion ? matcherOf(params) : evaluates ? 'evaluate' : (NAMES.get(method) ?? method),
    effect: evaluates ? 'other' : effectOf(type, method),
    selector: parts,
    takesFirst: parts.length > 0 && params.strict !== true && !TAKES_ALL.test(method),
    values: evaluates
      ? {}
      : valuesOf(params, [
          typedIn,
          method === 'dragAndDrop' ? 'source' : 'locator',
          isAssertion ? 'expression' : undefined,
        ]),
    typed: typedIn && stringOf(params[typedIn]),
    sent: type === 'Route' ? undefined : sentIn(params),
    tab: stringOf(event.pageId),
  };
}
