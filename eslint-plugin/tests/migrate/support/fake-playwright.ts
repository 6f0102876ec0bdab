// Runs a suite in this process, against a Playwright that only writes down what it is asked to do.
import path from 'node:path';
import vm from 'node:vm';
import { transformSync } from 'esbuild';

const STEPS = 'locator getByText getByRole getByLabel getByTestId filter first nth'.split(' ');
const ACTIONS = 'check click fill hover press innerText textContent'.split(' ');

/** The order of an object's keys says nothing. */
function asSent(_, value) {
  if (value instanceof RegExp) return String(value);
  return value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
}

function createBrowser(log) {
  const settings = { testIdAttribute: 'data-testid' };
  const send = async (...command) => `answer ${log.push(JSON.stringify(command, asSent))}`;
  const methods = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));
  const stepsOn = (tab, steps) =>
    methods(STEPS, (name) => (...args) => {
      const attribute = name === 'getByTestId' ? [settings.testIdAttribute] : [];
      return locator(tab, [...steps, name === 'first' ? ['nth', 0] : [name, ...attribute, ...args]]);
    });
  const locator = (tab, steps) => ({
    ...stepsOn(tab, steps),
    ...methods(
      ACTIONS,
      (name) =>
        (...args) =>
          send(tab, steps, name, args),
    ),
    toJSON: () => [tab, steps],
  });
  let tabs = 0;
  const newPage = () => {
    const tab = `tab ${tabs++}`;
    return {
      ...stepsOn(tab, []),
      ...methods(
        ACTIONS,
        (name) =>
          (selector, ...args) =>
            send(tab, [['locator', selector], ...(settings.isStrict ? [] : [['nth', 0]])], name, args),
      ),
      goto: (url) => send(tab, 'goto', url),
      context: () => ({ newPage: async () => newPage() }),
      toJSON: () => tab,
    };
  };
  const matchers = (subject, way) =>
    new Proxy(
      {},
      {
        get: (_, name) =>
          name === 'not' ? matchers(subject, [...way, name]) : (...args) => send(subject, way, name, args),
      },
    );
  const expect = Object.assign((subject) => matchers(subject, []), { soft: (subject) => matchers(subject, ['soft']) });
  return { newPage, expect, settings, selectors: { setTestIdAttribute: (name) => (settings.testIdAttribute = name) } };
}

/** Playwright reads the fixtures that a function wants from its text. */
function wantedBy(fn) {
  const list = /^[^(]*\(\s*\{([^}]*)\}/.exec(String(fn))?.[1] ?? '';
  return list
    .split(',')
    .map((entry) => entry.split(':')[0].trim())
    .filter(Boolean);
}

async function runTest({ layers, body, groups }, { newPage }) {
  const all = [...layers, ...groups.flatMap(({ uses }) => uses)];
  const made = new Map();
  const setUp = async (name, below = all.length) => {
    const at = all.slice(0, below).findLastIndex((layer) => name in layer);
    const key = `${name} ${at}`;
    if (made.has(key)) return made.get(key);
    if (at < 0 && name !== 'page') throw new Error(`unknown parameter "${name}"`);
    const [definition] = at < 0 ? [newPage()] : [all[at][name]].flat();
    if (typeof definition !== 'function') made.set(key, definition);
    else await definition(await given(definition, name, at), async (value) => void made.set(key, value));
    return made.get(key);
  };
  const given = async (fn, own?, at?) => {
    const fixtures = {};
    for (const name of wantedBy(fn)) fixtures[name] = await setUp(name, name === own ? at : undefined);
    return fixtures;
  };
  for (const [name, definition] of all.flatMap(Object.entries)) if (definition?.[1]?.auto) await setUp(name);
  for (const fn of [...groups.flatMap(({ hooks }) => hooks), body]) await fn(await given(fn), { title: body.title });
}

/** Every command of every test, with how each test ended. */
export async function commandsOf(files: Record<string, string>) {
  const log = [];
  const browser = createBrowser(log);
  const tests = [];
  let groups = [];
  const group = () => ({ hooks: [], uses: [] });
  const testWith = (layers) =>
    Object.assign((title, body) => tests.push({ layers, groups, body: Object.assign(body, { title }) }), {
      extend: (more) => testWith([...layers, more]),
      use: (more) => groups.at(-1).uses.push(more),
      beforeEach: (hook) => groups.at(-1).hooks.push(hook),
      step: (_, body) => body(),
      describe(_, body) {
        groups = [...groups, group()];
        body();
        groups = groups.slice(0, -1);
      },
    });
  const playwright = { test: testWith([]), expect: browser.expect, selectors: browser.selectors };
  const loaded = new Map();
  const load = (file) => {
    if (loaded.has(file)) return loaded.get(file).exports;
    const module = { exports: {} };
    loaded.set(file, module);
    if (file.endsWith('.json')) return (module.exports = JSON.parse(files[file]));
    const require = (source) => {
      if (!source.startsWith('.')) return playwright;
      const stem = path.posix.join(path.posix.dirname(file), source).replace(/\.js$/, '');
      return load(['', '.ts', '.js'].map((ending) => stem + ending).find((name) => name in files) ?? `missing ${stem}`);
    };
    const { code } = transformSync(files[file], { loader: 'ts', format: 'cjs', target: 'es2022' });
    const next = () => String(log.push('next'));
    vm.compileFunction(code, ['module', 'exports', 'require', 'next'])(module, module.exports, require, next);
    return module.exports;
  };
  const config = Object.keys(files).find((name) => name.startsWith('playwright.config.'));
  browser.settings.isStrict = config && load(config).default?.use?.contextOptions?.strictSelectors;
  for (const file of Object.keys(files)
    .filter((name) => name.includes('.spec.'))
    .sort()) {
    groups = [group()];
    load(file);
  }
  for (const test of tests) {
    log.push(`test: ${test.body.title}`);
    await runTest(test, browser).catch((error) =>
      log.push(`fails: ${error.name} ${/unknown parameter.*/.exec(error.message) ?? ''}`),
    );
  }
  return log;
}
