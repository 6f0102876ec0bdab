// Random specs are run against a page that records its commands, before and after their migration.
import path from 'node:path';
import vm from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { migrated } from './support/run.js';

const SEED = 20_260_115;
const SPEC = 'tests/cart.spec.js';

const HOSTILE = [
  "'",
  '"',
  '`',
  '${',
  '$',
  '{',
  '}',
  '*/',
  '/*',
  '//',
  '\\',
  '\n',
  '\r',
  '\u2028',
  '\0',
  '\ud83d',
  '$&',
];
const PLAIN = ['#pay', '.row', ' ', 'Nõustun', '購入', '👋', 'class', 'constructor', '__proto__', '1', '>', '[', '('];
const text = fc
  .array(fc.constantFrom(...HOSTILE, ...PLAIN), { minLength: 1, maxLength: 5 })
  .map((parts) => parts.join(''));
const inTemplate = (value) => JSON.stringify(value).slice(1, -1).replace(/[`$]/g, '\\$&');
const argument = fc.oneof(
  text.map((value) => JSON.stringify(value)),
  text.map((value) => `\`${inTemplate(value)}\``),
  text.map((value) => `\`${inTemplate(value)}\${next()}\``),
  text.map((value) => `${JSON.stringify(value)} + next()`),
  text.map((value) => `\`${inTemplate(value)}\${ROW}\``),
  fc.constantFrom("'#pay'", 'ROW'),
);
const builder = fc.oneof(
  argument.map((code) => `.locator(${code})`),
  argument.map((code) => `.getByText(${code})`),
  argument.map((code) => `.getByRole('row', { name: ${code}, exact: true })`),
);
const refinement = fc.oneof(
  fc.constantFrom('', '', '.first()', '.nth(next())'),
  argument.map((code) => `.filter({ hasText: ${code} })`),
);
const gap = fc.constantFrom('', '', '', '', '\n    ', '\n    ', ' /* note */ ');
const locator = fc
  .tuple(
    fc.constantFrom('page', 'page', 'tab', 'box'),
    fc.array(fc.tuple(gap, builder, refinement), { minLength: 1, maxLength: 2 }),
  )
  .map(([root, steps]) => root + steps.flat().join(''));
const statement = fc.oneof(
  locator.map((code) => `await ${code}.hover();`),
  locator.map((code) => `await (\n    ${code}\n  ).hover(); // note`),
  locator.map((code) => `{ const inner = ${code}; /* note */ await inner.getByLabel('Note').hover(); }`),
  locator.map((code) => `for (let i = 0; i < 2; i++) await ${code}.hover();`),
  fc.tuple(argument, gap).map(([code, space]) => `await page.fill(${code},${space}next());`),
  argument.map((code) => `await page.getByText(await tab.innerText(${code})).hover();`),
  fc.constantFrom('// note', 'tab = newPage();', "box = tab.locator('#other');"),
);
const spec = fc
  .tuple(fc.array(statement, { minLength: 1, maxLength: 8 }), fc.constantFrom('\n', '\r\n'))
  .map(([lines, eol]) => {
    let notes = 0;
    const top = [
      "const { test } = require('@playwright/test');",
      "const ROW = '.row'; // note",
      "test('works', async ({ page }) => {",
    ];
    const body = ['let tab = page.opener();', "let box = page.locator('#box');", ...lines].map((line) => `  ${line}`);
    return [...top, ...body, '});', '']
      .join('\n')
      .replace(/ note\b/g, () => ` note${notes++};`)
      .replaceAll('\n', eol);
  });

/** A Page or Locator that writes down what it is asked to do. */
function recorder(log, name, steps = []) {
  const step =
    (method) =>
    (...args) =>
      recorder(log, name, [...steps, [method, ...args]]);
  const act =
    (method) =>
    (...args) => {
      const isOnPage = steps.length === 0;
      log.push(JSON.stringify([name, isOnPage ? [['locator', args.shift()], ['first']] : steps, method, args]));
      return `text ${log.length}`;
    };
  const made = (methods, make) => Object.fromEntries(methods.split(' ').map((method) => [method, make(method)]));
  return {
    ...made('locator getByText getByRole getByLabel filter first nth', step),
    ...made('hover fill innerText', act),
    opener: () => recorder(log, 'opener'),
  };
}

async function commandsOf(files) {
  const [log, bodies] = [[], []];
  const page = recorder(log, 'page');
  const testWith = (fixtures) =>
    Object.assign((_, body) => bodies.push([body, fixtures]), { extend: (more) => testWith({ ...fixtures, ...more }) });
  const globals = { next: () => log.push('next'), newPage: () => recorder(log, `tab ${log.length}`) };
  const load = (file) => {
    const module = { exports: {} };
    const require = (source) =>
      source === '@playwright/test'
        ? { test: testWith({}) }
        : load(`${path.posix.join(path.posix.dirname(file), source)}.js`);
    vm.compileFunction(files[file], ['module', 'require', ...Object.keys(globals)])(
      module,
      require,
      ...Object.values(globals),
    );
    return module.exports;
  };
  load(SPEC);
  for (const [body, fixtures] of bodies) {
    const given = { page };
    for (const [name, make] of Object.entries(fixtures)) await make({ page }, (value) => (given[name] = value));
    await body(given);
  }
  return log;
}

it('sends the same commands, keeps every comment, and changes nothing the second time', async () => {
  let moved = 0;
  const property = fc.asyncProperty(spec, async (before) => {
    const { files, report } = await migrated({ [SPEC]: before });
    expect(await commandsOf(files)).toEqual(await commandsOf({ [SPEC]: before }));
    expect(files[SPEC].match(/ note\d+;/g)).toEqual(before.match(/ note\d+;/g));
    moved += report.moved;
  });
  const numRuns = 120;
  await fc.assert(property, { seed: SEED, numRuns });
  expect(moved).toBeGreaterThan(numRuns * 2);
});
