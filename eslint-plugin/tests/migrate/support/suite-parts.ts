// The parts that small suites are built from. Each is TypeScript, and is turned into JavaScript where a suite wants that.
// Most make `#total` mean something else than it seems to, so that a wrong reuse shows in the commands.
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { orderPage, SHAPES, SUPPORT, SUPPORT_NAMES } from './method-shapes.js';

const STRICT = {
  strict: true,
  noEmit: true,
  target: 'es2022',
  lib: ['es2022'],
  noUnusedLocals: true,
  resolveJsonModule: true,
};
const AS_TSC_INIT = {
  ...STRICT,
  module: 'nodenext',
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  isolatedModules: true,
  noUnusedParameters: true,
};
const SYSTEMS = {
  bundler: { compilerOptions: { ...STRICT, module: 'preserve' } },
  composite: {
    compilerOptions: { ...STRICT, module: 'preserve', composite: true, noEmit: false, outDir: 'out' },
    include: ['tests', '*.d.ts'],
  },
  tscInit: { compilerOptions: AS_TSC_INIT },
  inherited: { extends: './base.json' },
  esm: undefined,
  commonJs: undefined,
};

const TABLE = "const table = { total: '#total', form: { name: '#name' } };";
const TABLES = {
  plain: TABLE,
  frozen: "const table = Object.freeze({ total: '#total', form: { name: '#name' } } as const);",
  commented: "const table = {\n  // At the top.\n  total: '#total',\n  form: { name: '#name' },\n};",
  statics: "class table {\n  static total = '#total';\n  static form = { name: '#name' };\n}",
  spreadBefore: "const table = { ...{ total: '#old' }, ...{ total: '#total' }, form: { name: '#name' } };",
  spreadAfter: `const table = { total: '#total', form: { name: '#name' }, ...(JSON.parse('{"total":"#sum"}') as object) };`,
  computedKey: "const table = { total: '#total', form: { name: '#name' }, ['TOTAL'.toLowerCase()]: '#sum' };",
  getter: "const table = { get total() { return '#t' + next(); }, form: { name: '#name' } };",
};
const WRITES = {
  none: '',
  assigned: "Object.assign(table.form, { name: '#login' });",
  aliased: "const form: { name: string } = table.form;\nform.name = '#login';",
  byHelper:
    "const rename = (part: Record<string, string>, key: string) => (part[key] = '#login');\nrename(table.form, 'name');",
  inLoop: "for (const part of Object.values(table)) if (typeof part === 'object') Reflect.set(part, 'name', '#login');",
};

const pageObject = (members, constructor = '', heritage = '') => `export class CartPage${heritage} {
  page: Page;
${members}
  constructor(page: Page) {
    ${heritage ? 'super(page);\n    ' : ''}this.page = page;${constructor}
  }

  row(title: string): Locator {
    return this.page.getByRole('row', { name: title });
  }

  async search(text: string): Promise<void> {
    await this.page.getByLabel('Search').fill(text);
    await this.page.getByLabel('Search').press('Enter');
  }
}`;
const GETTER = "  get total(): Locator {\n    return this.page.locator('#total');\n  }\n";
const CLASSES = {
  getter: pageObject(GETTER),
  field: pageObject('  total: Locator;\n', "\n    this.total = page.locator('#total');"),
  testId: pageObject('  total: Locator;\n', "\n    this.total = page.getByTestId('price');"),
  acting: pageObject(GETTER, '\n    next();'),
  noisyModule: `export const started = next();\n${pageObject(GETTER)}`,
  patched: `${pageObject(GETTER)}\nObject.defineProperty(CartPage.prototype, 'total', { get(this: CartPage) { return this.page.locator('#sum'); } });`,
  builtInBase: `class Base {
  box: Locator;
  total: Locator;
  constructor(page: Page) {
    this.box = page.locator('#side');
    this.total = this.box.locator('b');
  }
}
${pageObject('', "\n    this.box = page.locator('#main');", ' extends Base')}`,
};
const SUBCLASS = `export class MiniCartPage extends CartPage {
  override row(title: string): Locator {
    return this.page.getByText(title);
  }
}`;

const CART_FIXTURE = '  cart: async ({ page }, use) => {\n    await use(new CartPage(page));\n  },';
const fixtures = (more = '', types = '', after = '') =>
  `export const test = base.extend<{ cart: CartPage${types} }>({\n${CART_FIXTURE}${more}\n});${after}`;
const FIXTURES = {
  plain: fixtures(),
  automatic: fixtures(
    "\n  login: [async ({ page }, use) => { await page.goto('/login'); await use(); }, { auto: true }],",
    '; login: void',
  ),
  hookOnLoad: fixtures('', '', "\ntest.beforeEach(async ({ page }) => { await page.goto('/consent'); });"),
  spread: `const names = { homePage: '/', orderPage: '/order', cartPage: '/cart' };\n${fixtures('\n  ...names,', ' } & typeof names & { ')}`,
  wrapping: fixtures(
    '\n  page: async ({ page }, use) => {\n    const click = page.click.bind(page);\n    page.click = (selector) => click(`${selector}:visible`);\n    await use(page);\n  },',
  ),
  overriddenLater: `${fixtures().replace('export const test', 'const first')}
export const test = first.extend({ cart: async ({ page }, use) => use(new MiniCartPage(await page.context().newPage())) });`,
};

/** `fixture` is asked for by each test, and `lines` start each test. */
const WAYS = {
  noObject: {},
  made: { lines: 'const cart = new CartPage(page);' },
  onOtherTab: { lines: 'const cart = new CartPage(await page.context().newPage());' },
  subclass: { lines: 'const cart: CartPage = new MiniCartPage(page);' },
  chosen: { lines: "const cart = next() === '' ? new CartPage(page) : new MiniCartPage(page);" },
  reassigned: {
    lines: "const cart = new CartPage(page);\nObject.defineProperty(cart, 'total', { value: page.locator('#sum') });",
  },
  movedOn: { lines: 'const cart = new CartPage(page);\ncart.page = await page.context().newPage();' },
  listed: { lines: 'const cart = new CartPage(page);\nawait page.goto(Object.keys(cart).join());' },
  byInterface: { lines: 'const cart: { row(title: string): { hover(): Promise<void> } } = new CartPage(page);' },
  fromHelper: { lines: 'const { cart } = await open(page);' },
  fromHelperOnTab: {
    lines:
      'const { cart } = await openTab(page);\nconst { tab } = await openTab(page);\nawait tab.locator("#total").hover();',
  },
  inHook: { top: 'let cart: CartPage;\ntest.beforeEach(async ({ page }) => {\n  cart = new CartPage(page);\n});' },
  inSomeHooks: {
    top: "let cart: CartPage;\ntest.beforeEach(async ({ page }, { title }) => {\n  if (title === 'second') return;\n  cart = new CartPage(page);\n});",
  },
  fixture: { fixture: 'cart' },
  fixtureChosen: { fixture: 'cart', top: 'test.use({ cart: async ({ page }, use) => use(new MiniCartPage(page)) });' },
};
const HELPERS = `export async function open(page: Page) {
  await page.goto('/cart');
  const cart = new CartPage(page);
  return { cart };
}

export async function openTab(page: Page) {
  const tab = await page.context().newPage();
  return { tab, cart: new CartPage(tab) };
}`;

const LINES = [
  "await page.goto('/cart');",
  "await page.goto('/order');",
  "await page.locator('#total').hover();",
  "await page.click('#total');",
  "await page.locator('#main').locator('b').hover();",
  'await expect(page.locator(table.total)).toBeHidden();',
  'await page.fill(table.form.name, next());',
  "await page.getByRole('row', { name: 'Emma' }).click();",
  "await expect(page.getByRole('row', { name: next() })).not.toBeVisible();",
  "await expect.soft(page.getByTestId('price')).toHaveText(next());",
  "selectors.setTestIdAttribute('data-qa');",
  "await page.getByLabel('Search').fill(next());\nawait page.getByLabel('Search').press('Enter');",
  "await page.getByLabel('Email').fill(next());\nawait page.getByLabel('Password').fill(next());\nawait page.getByRole('button', { name: 'Sign in' }).click();",
  "await page.getByLabel('Email').fill('ann');\nawait page.getByLabel('Password').fill('1');\nawait page.getByRole('button', { name: 'Sign in' }).click();",
  "{\n  const id = (await page.textContent('h1'))?.trim();\n  await page.locator(`#order-${id}`).click();\n}",
  "{\n  const save = page.getByRole('button', { name: 'Save' });\n  await expect(save).toBeEnabled();\n  await save.click();\n}",
  "for (const name of ['One', 'Two']) await page.getByRole('link', { name }).click();",
  "{\n  const name = ['One'][Number(next()) * 0];\n  if (name) await page.getByRole('tab', { name }).click();\n}",
  "await test.step('pay for the order', async () => {\n  await page.getByLabel('Card').fill(next());\n  await page.getByRole('button', { name: 'Pay' }).click();\n});",
];
const EXTRAS = {
  none: '',
  hook: "test.beforeEach(async ({ page }) => {\n  await page.getByText('Accept').click();\n});",
  hookOverOtherTest:
    "test.beforeEach(async ({ page }) => {\n  await page.getByText('Accept').click();\n});\nadminTest('as an admin', async ({ page, role }) => {\n  await page.getByLabel('Role').fill(role);\n});",
  hookOverSharedTests:
    "test.beforeEach(async ({ page }) => {\n  await page.getByText('Accept').click();\n});\nsharedTests();",
  subclassAsArgument:
    "async function look(cart: CartPage) {\n  await cart.page.getByRole('row', { name: next() }).hover();\n}\ntest('looks', async ({ page }) => {\n  await look(new MiniCartPage(page));\n});",
  ownGoto:
    "test('opens', async ({ page }) => {\n  const order = new OrderPage(page);\n  await order.goto('/cart');\n  await page.getByText('Open').click();\n});",
  helper:
    "async function signOut(page: Page) {\n  await page.getByText('Me').click();\n  await page.getByText('Sign out').click();\n}\ntest('signs out', async ({ page }) => {\n  await signOut(page);\n});",
};
const ADMIN = `export const adminTest = base.extend<{ role: string }>({ role: 'admin' });

export function sharedTests() {
  base('shared', async ({ page }) => {
    await page.goto('/shared');
  });
}`;

/** Under the last two, `page.click(selector)` is strict, and no text says so. */
const CONFIGS = {
  plain: '{}',
  parsed: `{ use: { contextOptions: JSON.parse('{"strict' + 'Selectors":true}') } }`,
  computed: "{ use: { contextOptions: { ['strict' + 'Selectors']: true } } }",
};

const SOURCES = {
  '@playwright/test': ['type Locator', 'type Page', 'test as base', 'expect', 'selectors', 'test'],
  './objects/CartPage': ['CartPage'],
  './objects/MiniCartPage': ['MiniCartPage'],
  './objects/OrderPage': ['OrderPage'],
  './helpers': ['open', 'openTab'],
  './admin': ['adminTest', 'sharedTests'],
  './table': ['table'],
};

const OF_ORDER_PAGE = { '@playwright/test': SOURCES['@playwright/test'], './objects/parts': SUPPORT_NAMES };

/** The code with an import of each name that it uses and does not declare. */
function withImports(code, { system }, folder = '.', sources = SOURCES) {
  const isNeeded = (entry) => {
    const name = entry.split(' ').at(-1);
    return (
      new RegExp(`(?<![.'/\\w])${name}\\b(?![:'])`).test(code) &&
      !new RegExp(`(const|class|function|interface) ${name}\\b`).test(code)
    );
  };
  const lines = Object.entries(sources).flatMap(([source, entries]) => {
    const from = source.startsWith('.')
      ? source.replace(folder, '.') + (/tscInit|esm/.test(system) ? '.js' : '')
      : source;
    return entries.some(isNeeded) ? `import { ${entries.filter(isNeeded).join(', ')} } from '${from}';\n` : [];
  });
  return `${lines.join('')}\n${code}\n`;
}

function asJavaScript(text, system) {
  const { code } = transformSync(text, { loader: 'ts', target: 'es2022' });
  if (system === 'esm') return code;
  const exported = [...code.matchAll(/^export (?:async )?\w+ (\w+)/gm)].map(([, name]) => name);
  const required = code.replace(
    /^import (\{.*\}) from (.*);/gm,
    (_, names, source) => `const ${names.replace(' as ', ': ')} = require(${source});`,
  );
  return (
    required.replace(/^export /gm, '') + (exported.length > 0 ? `module.exports = { ${exported.join(', ')} };\n` : '')
  );
}

function specOf({ way, lines, extra, ownTest }, parts) {
  const { top = '', lines: start = '', fixture } = WAYS[way];
  const usesObject = way === 'noObject' ? [] : ["await cart.row('Atlas').hover();"];
  const tests = ['first', 'second'].map((title, at) => {
    const body = [
      start,
      ...lines[at],
      ...parts.shapes.filter((_, index) => index % 2 === at).map((name) => `{\n${SHAPES[name][1]}\n}`),
      ...(at === 0 || way !== 'inSomeHooks' ? usesObject : []),
      "await page.goto('/end');",
    ].filter(Boolean);
    return `test('${title}', async ({ ${['page', fixture].filter(Boolean).join(', ')} }) => {\n${body.join('\n').replace(/^/gm, '  ')}\n});`;
  });
  const code = [top, EXTRAS[extra], ...tests].filter(Boolean).join('\n\n');
  const table = /\btable\b/.test(code) ? [parts.isTableImported ? '' : TABLES[parts.table], WRITES[parts.write]] : [];
  const sources =
    ownTest || fixture
      ? { ...SOURCES, '@playwright/test': SOURCES['@playwright/test'].slice(0, -1), './support': ['test'] }
      : SOURCES;
  return withImports([...table, code].filter(Boolean).join('\n\n'), parts, '.', sources);
}

export function filesOf(parts) {
  const { system } = parts;
  const sources = {
    'tests/objects/CartPage.ts': withImports(CLASSES[parts.pageObject], parts),
    'tests/objects/MiniCartPage.ts': withImports(SUBCLASS, parts, './objects'),
    'tests/objects/parts.ts': withImports(SUPPORT, parts, './objects', OF_ORDER_PAGE),
    'tests/objects/OrderPage.ts': withImports(orderPage(parts.shapes), parts, './objects', OF_ORDER_PAGE),
    'tests/support.ts': withImports(FIXTURES[parts.fixtures], parts),
    'tests/helpers.ts': withImports(HELPERS, parts),
    'tests/admin.ts': withImports(ADMIN, parts),
    'tests/table.ts': `export ${TABLES[parts.table]}\n`,
    ...Object.fromEntries(
      parts.specs.map((spec, at) => [`tests/${['cart', 'order'][at]}.spec.ts`, specOf(spec, parts)]),
    ),
  };
  const manifest = {
    'package.json': JSON.stringify({ type: /tscInit|esm/.test(system) ? 'module' : 'commonjs' }),
    'playwright.config.mjs': `export default ${CONFIGS[parts.config]};\n`,
  };
  if (!SYSTEMS[system]) {
    const scripts = Object.entries(sources).map(([name, text]) => [
      name.replace(/ts$/, 'js'),
      asJavaScript(text, system),
    ]);
    return { ...manifest, ...Object.fromEntries(scripts) };
  }
  return {
    ...manifest,
    ...sources,
    'next.d.ts': 'declare function next(): string;\n',
    'tsconfig.json': JSON.stringify(SYSTEMS[system]),
    'base.json': JSON.stringify({ compilerOptions: { ...STRICT, module: 'preserve', erasableSyntaxOnly: true } }),
  };
}

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const spec = fc.record({
  way: keyOf(WAYS),
  extra: keyOf(EXTRAS),
  ownTest: fc.boolean(),
  lines: fc.array(fc.array(fc.constantFrom(...LINES), { minLength: 1, maxLength: 6 }), { minLength: 2, maxLength: 2 }),
});

export const suiteParts = fc.record({
  system: keyOf(SYSTEMS),
  table: keyOf(TABLES),
  write: keyOf(WRITES),
  isTableImported: fc.boolean(),
  pageObject: keyOf(CLASSES),
  fixtures: keyOf(FIXTURES),
  specs: fc.array(spec, { minLength: 1, maxLength: 2 }),
  shapes: fc.uniqueArray(keyOf(SHAPES), { maxLength: 6, size: 'max' }),
  config: fc.oneof({ weight: 4, arbitrary: fc.constant('plain') }, { weight: 1, arbitrary: keyOf(CONFIGS) }),
  flags: fc.constantFrom([], ['--reuse'], ['--methods'], ['--verify-methods']),
});
