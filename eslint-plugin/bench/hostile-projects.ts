// Projects made to break the analysis. A test checks their reports, and the benchmark times them.
import type { Content, Files } from './write-files.js';

export const LINTED = 'cart.spec.ts';

/** Line 5 has a sleep that is always due. What `helper` and `Base` are decides about lines 4, 9 and 10. */
function spec(from = './helper', rest = ''): string {
  return `import { test } from '@playwright/test';
import { helper, Base } from '${from}';

test('relies on the helper', async ({ page }) => {
  await page.waitForTimeout(1);
  await helper(page, '#total');
});
export class Cart extends Base {
  async verifyTotal() { await helper(this.page, this.total); }
  async verifyRows() { await this.rows(); }
}
${rest}`;
}

const lines = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join('\n');
const filesOf = (count: number, make: (index: number) => [string, string]): Files =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));

/** A neighbour that asserts nothing, so that reading it shows in the reports. */
export const HOLLOW = `// Jätka ostlemist
export async function helper(page, selector) {}
export class Base { constructor(page: import('@playwright/test').Page) {} async rows() {} }
`;
const withHelper = (helper: Content, others: Files = {}): Files => ({
  [LINTED]: spec(),
  'helper.ts': helper,
  ...others,
});
const nested = (open: string, close = '', middle = '1'): Files =>
  withHelper(`${HOLLOW}const deep = ${open.repeat(20_000)}${middle}${close.repeat(20_000)};`);
const nestedStatements = (open: string, close = ''): Files =>
  withHelper(`${HOLLOW}${open.repeat(20_000)} a; ${close.repeat(20_000)}`);
const nestedTypes = (open: string, close = ''): Files =>
  withHelper(`${HOLLOW}type Deep = ${open.repeat(20_000)} A ${close.repeat(20_000)};`);
const REST = 'export class Base extends missing {}';

/** Projects whose neighbour cannot be read to the end, so that nothing may be said of it. */
export const UNREADABLE: Record<string, () => Files> = {
  'a missing neighbour': () => ({ [LINTED]: spec() }),
  'a neighbour with a syntax error': () => withHelper(`${HOLLOW} class {`),
  'a binary neighbour': () => withHelper(Uint8Array.from({ length: 4096 }, (_, at) => at * 7)),
  'a folder in place of a file': () => ({ [LINTED]: spec(), 'helper.ts/readme.txt': '' }),
  'a symlink loop': () => withHelper({ linkTo: 'other.ts' }, { 'other.ts': { linkTo: 'helper.ts' } }),
  'a broken tsconfig': () => ({ [LINTED]: spec('@/helper'), 'helper.ts': HOLLOW, 'tsconfig.json': '{ "compilerOp' }),
  'tsconfigs that extend each other': () => ({
    [LINTED]: spec('@/helper'),
    'tsconfig.json': '{ "extends": "./base.json" }',
    'base.json': '{ "extends": "./tsconfig.json" }',
  }),
  'a cycle of barrels': () => withHelper("export * from './other';", { 'other.ts': "export * from './helper';" }),
  'a cycle of re-exports': () =>
    withHelper("export { helper, Base } from './other';", { 'other.ts': "export { helper, Base } from './helper';" }),
  'a 40 MB neighbour': () => withHelper(HOLLOW + 'export const a = 1;\n'.repeat(2_000_000)),
  '5,000 barrels deep': () =>
    withHelper(
      "export * from './b0';",
      filesOf(5000, (at) => [`b${at}.ts`, at < 4999 ? `export * from './b${at + 1}';` : HOLLOW]),
    ),
  '20,000 nested arrays': () => nested('[', ']'),
  '20,000 nested parentheses': () => nested('(', ')'),
  '20,000 nested objects': () => nested('{\na:\n', '}'),
  '20,000 nested templates': () => nested('`${', '}`'),
  '20,000 nested arrows': () => nested('a =>\n'),
  '20,000 negations': () => nested('!\n'),
  '20,000 awaits': () => nested('await\n'),
  '20,000 conditionals': () => nested('a\n? b\n: '),
  '20,000 additions': () => nested('a +\n'),
  '20,000 chained calls': () => nested('', '\n.a()', 'a'),
  '20,000 assignments': () => nested('a =\n'),
  '20,000 class heritages': () => nested('class\nextends\n', ' {}', 'A'),
  '20,000 nested ifs': () => nestedStatements('if (a)\n'),
  '20,000 else-ifs': () => nestedStatements('if (a) { b; }\nelse '),
  '20,000 else-ifs without braces': () => nestedStatements('if (a) b;\nelse\n'),
  '20,000 nested loops': () => nestedStatements('for (;;)\n'),
  '20,000 nested do-whiles': () => nestedStatements('do\n', 'while (a);'),
  '20,000 labels': () => withHelper(HOLLOW + lines(20_000, (at) => `l${at}:`) + ';'),
  '20,000 nested type arguments': () => nestedTypes('A<B,\n', '>'),
  '20,000 function types': () => nestedTypes('() =>\n'),
  'brackets behind a division that looks like a regular expression': () =>
    withHelper(`${HOLLOW}const a = ${`{} / ${'['.repeat(300)} 1 / `.repeat(100)} 1 ${']'.repeat(30_000)};`),
  'brackets behind a regular expression that looks like a comment': () =>
    withHelper(`${HOLLOW}if (a) /[/*]/.test(b); const c = ${'['.repeat(20_000)}${']'.repeat(20_000)}; /* */`),
  'brackets behind a quote in a regular expression': () =>
    withHelper(`${HOLLOW}if (a) /'/.test(${'['.repeat(20_000)}${']'.repeat(20_000)}, '');`),
  '20,000 nested elements': () => ({
    [LINTED]: spec(),
    'helper.tsx': `${HOLLOW}const a = ${'<b>\nx\n'.repeat(20_000)}${'</b>'.repeat(20_000)};`,
  }),
  'brackets behind an apostrophe in JSX': () => ({
    [LINTED]: spec(),
    'helper.tsx': `${HOLLOW}const a = <b>it's {${'['.repeat(20_000)}${']'.repeat(20_000)}} it's</b>;`,
  }),
};

/** Projects that are readable, but endless or explosive to a naive walk. None of them asserts. */
export const TANGLED: Record<string, () => Files> = {
  'an import cycle': () =>
    withHelper(`import { other } from './other'; export const helper = (a, b) => other(a, b); ${REST}`, {
      'other.ts': "import { helper } from './helper'; export const other = (a, b) => helper(a, b);",
    }),
  'an inheritance cycle': () =>
    withHelper("import { Other } from './other'; export class Base extends Other {} export function helper() {}", {
      'other.ts': "import { Base } from './helper'; export class Other extends Base {}",
    }),
  'a folder that links to itself': () => withHelper(HOLLOW, { 'pages/all': { linkTo: '..' } }),
  'types that contain themselves': () =>
    withHelper(`interface A extends B, A { page: A } interface B extends A, B {} type C = C & C[] & A;
      export declare const helper: C; export class Base { constructor(public page: C, public total: A) {} }`),
  '5,000 helpers deep': () =>
    withHelper(`${lines(5000, (at) => `async function h${at}(a, b) { return h${at + 1}(a, b); }`)}
      function h5000() {} export const helper = h0; ${REST}`),
  '5,000 helpers deep, a file each': () =>
    withHelper(
      `export { helper } from './h0'; ${REST}`,
      filesOf(5000, (at) => [
        `h${at}.ts`,
        `import { helper as next } from './h${(at + 1) % 5000}'; export const helper = (a, b) => next(a, b);`,
      ]),
    ),
  '5,000 verify helpers deep in the linted file': () => ({
    [LINTED]: spec(
      './helper',
      lines(5000, (at) => `async function verify${at}(page) { return verify${at + 1}(page); }`),
    ),
    'helper.ts': HOLLOW,
  }),
  '5,000 ancestors': () =>
    withHelper(`class C0 {} ${lines(5000, (at) => `class C${at + 1} extends C${at} {}`)}
      export const Base = C5000; export function helper() {}`),
  '5,000 aliases': () =>
    withHelper(`const a0 = () => {}; ${lines(5000, (at) => `const a${at + 1} = a${at};`)}
      export const helper = a5000; ${REST}`),
  'a call graph that triples at each of 60 levels': () =>
    withHelper(`${lines(60, (at) => `function h${at}(a, b) { return h${at + 1}({ a }, b) ?? h${at + 1}([a], b) ?? h${at + 1}(() => a(), b + b); }`)}
      function h60(a) { return a; } export const helper = h0; ${REST}`),
  'a call graph in which 150 methods all call one another': () => ({
    [LINTED]: spec(
      './helper',
      `export class Web extends Base {
        ${lines(150, (at) => `async verify${at}(a) { ${lines(150, (to) => `await this.verify${to}(a);`)} }`)} }`,
    ),
    'helper.ts': HOLLOW,
  }),
  'sleep helpers that triple': () =>
    withHelper(`${lines(60, (at) => `async function h${at}(p) { await h${at + 1}(p); await h${at + 1}(p); await h${at + 1}(p); }`)}
      function h60(p) { return p.waitForTimeout(1); } export const helper = h0; ${REST}`),
  'strings, spreads and fixtures that double 60 times': () => ({
    [LINTED]: spec(
      './helper',
      `import { s60, o60, t60 } from './doubling';
      t60('doubles', async ({ page, cart }) => { await helper(page, s60); await o60.absent(); await cart.open(); });`,
    ),
    'helper.ts': HOLLOW,
    'doubling.ts': `import { mergeTests, test as t0 } from '@playwright/test'; const s0 = '#a ', o0 = {};
      ${lines(60, (at) => `export const s${at + 1} = s${at} + s${at}, o${at + 1} = { ...o${at}, ...o${at} }, t${at + 1} = mergeTests(t${at}.extend({}), t${at}.extend({}));`)}`,
  }),
  '3,000 tests that share a variable': () => ({
    [LINTED]: spec(
      './helper',
      `let cart; test.beforeEach(({ page }) => { cart = new Cart(page); });
      ${lines(3000, (at) => `test('${at}', async ({ page }) => { await cart.rows(); await page.click('#a${at}'); });`)}`,
    ),
    'helper.ts': HOLLOW,
  }),
  'a page object with 3,000 locators and methods': () => ({
    [LINTED]: spec(
      './helper',
      `export class Wide { constructor(private page: import('@playwright/test').Page) {}
        ${lines(3000, (at) => `a${at} = this.page.locator('#a${at}'); async b${at}() { await this.page.locator('#b${at}').click(); }`)} }`,
    ),
    'helper.ts': HOLLOW,
  }),
  'selectors that make patterns backtrack': () => ({
    [LINTED]: spec(
      './helper',
      `export class Long extends Base { ${['a', ' ', '"', '[', 'a-', '.a_', '>', ':not('].map((unit, at) => `a${at}() { return helper(this.page.locator('${unit.repeat(50_000)}'), '${unit.repeat(50_000)}'); }`).join('\n')} }`,
    ),
    'helper.ts': HOLLOW,
  }),
};
