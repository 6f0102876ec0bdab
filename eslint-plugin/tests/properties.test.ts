import fc from 'fast-check';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import plugin from '../src/index.js';
import { API_MEMBERS, ASYNC_MATCHERS } from '../src/playwright/api.js';
import { shortcuts } from '../src/syntax/shortcuts.js';
import { FAULTY_SUITE, FREE_NAMES, HELPERS } from './support/faulty-suite.js';
import { createProject } from './support/project.js';
import { editsIn, linterOf, mapTexts, verdictsIn, verdictsOf } from './support/verdicts.js';

const holds = (arbitrary, check, numRuns = 15) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 2026, numRuns });
const VERDICTS = await verdictsOf(FAULTY_SUITE);

const styles = fc.record({
  printWidth: fc.integer({ min: 10, max: 200 }),
  semi: fc.boolean(),
  singleQuote: fc.boolean(),
  useTabs: fc.boolean(),
  arrowParens: fc.constantFrom('always', 'avoid'),
  endOfLine: fc.constantFrom('lf', 'crlf'),
});

async function reformatted(style) {
  const entries = Object.entries(FAULTY_SUITE).map(async ([name, text]) => [
    name,
    await format(text, { ...style, parser: 'babel' }),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

test('the suite breaks every rule', () => {
  const broken = new Set(VERDICTS.map((verdict) => verdict.split('/')[1]));
  // With both schools on, `no-assertions-in-page-objects` takes this rule's reports.
  expect(Object.keys(plugin.rules).filter((rule) => !broken.has(rule))).toEqual(['assertions-need-verify-prefix']);
});

test('renaming variables changes no verdict', () => {
  const misleading = fc.constantFrom('loginPage', 'locator', 'sleep', 'selector', 'checked', 'õunäär', '$', 'it');
  const name = fc.oneof(misleading, fc.stringMatching(/^[a-z]{1,6}_\d$/));
  const names = fc.uniqueArray(name, { minLength: FREE_NAMES.length, maxLength: FREE_NAMES.length });
  const free = new RegExp(String.raw`(?<![/.])\b(${FREE_NAMES.join('|')})\b`, 'g');
  return holds(names, async (given) => {
    const renamed = mapTexts(FAULTY_SUITE, (text) => text.replace(free, (old) => given[FREE_NAMES.indexOf(old)]));
    expect(await verdictsOf(renamed)).toEqual(VERDICTS);
  });
});

test("neither the shortcuts nor the names of the project's own methods change a verdict", () => {
  const own = ['open', 'hasTotal', 'pause', 'press', 'glances', 'shows'];
  const borrowed = [...API_MEMBERS, ...ASYNC_MATCHERS, 'log', 'push', 'error', 'filter', 'forEach', 'map', 'toBe'];
  // `waitForTimeout` is reported by its name, and the suite itself calls the others on Playwright's objects.
  const used = Object.values(FAULTY_SUITE).join();
  const free = borrowed.filter((name) => /^(?!debugger$)\w+$/.test(name) && !new RegExp(`\\b${name}\\b`).test(used));
  const names = fc.uniqueArray(fc.constantFrom(...free), { minLength: own.length, maxLength: own.length });
  return holds(
    names,
    async (given) => {
      const renamed = mapTexts(FAULTY_SUITE, (text) =>
        text.replace(new RegExp(`\\b(${own.join('|')})\\b`, 'g'), (old) => given[own.indexOf(old)]),
      );
      expect(await verdictsOf(renamed)).toEqual(VERDICTS);
      shortcuts.areOn = false;
      expect(await verdictsOf(renamed).finally(() => (shortcuts.areOn = true))).toEqual(VERDICTS);
    },
    25,
  );
});

test('reformatting changes no verdict', () =>
  holds(styles, async (style) => {
    expect(await verdictsOf(await reformatted(style))).toEqual(VERDICTS);
  }));

test('moving a helper to another file changes no verdict', () => {
  const moves = fc.record({
    helper: fc.constantFrom(...Object.keys(HELPERS)),
    extension: fc.constantFrom('js', 'ts', 'mjs'),
    barrels: fc.array(fc.constantFrom('star', 'named', 'imported'), { minLength: 1, maxLength: 3 }),
  });
  return holds(moves, async ({ helper, extension, barrels }) => {
    const forward = (at) => {
      const from = `'./moved${at}.${at === barrels.length - 1 ? extension : 'js'}'`;
      if (barrels[at] === 'imported') return `import { ${helper} } from ${from};\nexport { ${helper} };`;
      return `export ${barrels[at] === 'star' ? '*' : `{ ${helper} }`} from ${from};`;
    };
    const moved = {
      ...FAULTY_SUITE,
      'support/steps.js': FAULTY_SUITE['support/steps.js'].replace(HELPERS[helper], forward(0)),
      ...Object.fromEntries(barrels.slice(1).map((_, at) => [`support/moved${at}.js`, forward(at + 1)])),
      [`support/moved${barrels.length - 1}.${extension}`]: `import { expect } from '@playwright/test';\n${HELPERS[helper]}`,
    };
    expect(await verdictsOf(moved)).toEqual(VERDICTS);
  });
});

test('every fix and suggestion parses and removes its report', () => {
  const editing = Object.entries(plugin.rules).filter(([, { meta }]) => meta.fixable || meta.hasSuggestions);
  const check = async (style) => {
    const edits = await editsIn(await reformatted(style));
    expect(new Set(edits.map(({ rule }) => rule))).toEqual(new Set(editing.map(([name]) => `playwright-pom/${name}`)));
    expect(edits.filter(({ parses, removed }) => !parses || removed < 1)).toEqual([]);
  };
  return holds(styles, check, 8);
});

test('the lint order changes nothing', () => {
  const files = Object.keys(FAULTY_SUITE);
  return holds(fc.shuffledSubarray(files, { minLength: files.length }), async (order) => {
    const eslint = linterOf(createProject(FAULTY_SUITE));
    const results = [];
    for (const file of order) results.push(...(await eslint.lintFiles(file)));
    expect(verdictsIn(results)).toEqual(VERDICTS);
  });
});
