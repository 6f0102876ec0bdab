// What `compare` makes of an edit that only the source, a mock or the context shows.
import { describe, expect, it } from 'vitest';
import {
  answer,
  checks,
  click,
  command,
  compareEdit,
  fill,
  fixture,
  holds,
  request,
  route,
} from './support/scripts.js';

const visible = (at, more?) => holds(at, 'h1', 'to.be.visible', {}, more);
const waits = (at) => command(at, '__waitInfo__', { event: '' });
const PAGE =
  '\n--- cart.ts\nexport class Cart { async check() { await expect(this.page.locator("h1")).toBeVisible(); } }';

describe('how a step is run', () => {
  it.each([
    ['the step is no longer awaited', '«await |»expect(title).toBeVisible();', ['toBeVisible']],
    ['the step is no longer awaited', `«await |»cart.check(1);${PAGE}`, ['toBeVisible', 'check(1']],
    ['the step is no longer awaited', 'const seen = expect(title).toBeVisible(); «await seen;|»', ['toBeVisible']],
    ['the step is now soft', 'await expect«|.soft»(title, "a message").toBeVisible();', ['toBeVisible']],
    [
      'the step is now soft',
      'const check = expect.configure({ soft: «false|true» }); await check(title).toBeVisible();',
      ['toBeVisible'],
    ],
    ['the step is now caught', 'await expect(title).toBeVisible()«|.catch(() => {})»;', ['toBeVisible']],
    ['the step is now caught', `«|try {» await cart.check(1); «|} catch {}»${PAGE}`, ['toBeVisible', 'check(1']],
    ['the step is now caught', 'await Promise.«all|allSettled»([expect(title).toBeVisible()]);', ['toBeVisible']],
    [
      undefined,
      '«|try {» await expect(title).toBeVisible(); «|} catch (cause) { throw new Error("No title", { cause }); }»',
      ['toBeVisible'],
    ],
    [undefined, '«await|return» expect(title).toBeVisible();', ['toBeVisible']],
  ])('says "%s" of %s', async (reason, source, stack) => {
    expect((await compareEdit(source, () => [visible(stack)])).reasons).toEqual(reason ? [reason] : []);
  });

  it('shows a caught assertion that now fails', async () => {
    const source = 'try { await expect(title).toBeVisible(); } catch {}';
    const { reasons } = await compareEdit(source, (pick) => [visible('toBeVisible', { failed: pick(false, true) })]);
    expect(reasons).toEqual(['the step now fails']);
  });

  it('shows a promise that is taken for its value', async () => {
    const { reasons } = await compareEdit('expect(«await |»page.locator("h1").isVisible()).toBeTruthy();', () => [
      command('isVisible', 'isVisible', { selector: 'h1', strict: true }),
      checks('toBeTruthy', 'toBeTruthy'),
    ]);
    expect(reasons).toEqual(['the step is no longer awaited']);
  });
});

describe('an argument that the events lack', () => {
  it.each([
    [['an argument differs'], 'await page.waitForLoadState(«"networkidle"|»);', waits('waitForLoad')],
    [[], 'await page.waitForLoadState(«"load"|»);', waits('waitForLoad')],
    [['an argument differs'], 'await page.waitForURL(`${process.env.SITE}/«cart|»`);', waits('waitForURL')],
    [['an argument differs'], 'await page.waitForResponse((r) => r.status() «===|>=» 200);', waits('waitForR')],
    [
      [],
      '«|const OK = 200;» await page.waitForResponse(«(r) => r.status() === 200|(answer: Response) => { return answer.status() === OK; }»);',
      waits('waitForR'),
    ],
    [
      ['the expected value differs'],
      'const wanted = { a: 1«, b: 2|» }; expect(cart).toMatchObject(wanted);',
      checks('toMatch', 'toMatchObject'),
    ],
    [
      [],
      '«|const rest = { b: 2 };» expect(cart).toEqual(«{ a: 1, b: 2 }|{ ...rest, a: 1 }»);',
      checks('toEqual', 'toEqual'),
    ],
    [['the expected value differs'], 'expect(cart).not.toBe(«0|null»);', checks('toBe', 'not toBe')],
    [
      ['the step is now comparing a value with itself'],
      'const all = await rows.allInnerTexts(); expect(all).toEqual(«[...all]|all».sort());',
      checks('toEqual', 'toEqual', '[a]'),
    ],
  ])('gives %j for %s', async (reasons, source, step) => {
    expect(await compareEdit(source, () => [step])).toMatchObject({
      reasons,
      ...(reasons.length === 0 && { notes: [] }),
    });
  });

  it('is followed into a page object', async () => {
    const edit = (given) =>
      compareEdit(
        `«expect(cart).toEqual({ books: 2 });|await cartPage.holds(${given});»\n--- cart.ts\nclass Cart { «|holds(books) { expect(cart).toEqual({ books }); }» }`,
        (pick) => [checks(pick('toEqual', ['toEqual', `holds(${given}`]), 'toEqual')],
      );
    expect([(await edit(2)).reasons, (await edit(3)).reasons]).toEqual([[], ['the expected value differs']]);
  });

  it.each([
    [
      'an argument is written differently',
      'import { A, B } from "data"; test(\'a\', () => { expect(cart).toEqual(«A|B»); });',
    ],
    [
      'the value that it checks is written differently',
      'const r = await request.get("/"); expect(r.«ok|status»()).toEqual({});',
    ],
    ['its time limit differs', 'await expect(cart).toEqual({}, { timeout: «5|50» });'],
  ])('is a note if %s', async (note, source) => {
    const { reasons, notes } = await compareEdit(source, () => [checks('toEqual', 'toEqual')]);
    expect({ reasons, notes }).toEqual({ reasons: [], notes: [expect.stringContaining(note)] });
  });

  it.each([
    [['the function differs'], '() => open("http://a.test/one")', '() => open("http://a.test/two")'],
    [['the function differs'], '() => find("ul li")', '() => find("ulli")'],
    [[], '(a) => find(a, "b")', "(name) => {\n  // Why\n  return find(name, 'b');\n}"],
  ])('gives %j for the functions %j and %j', async (reasons, ...both) => {
    const steps = (pick) => [command('evaluate', 'evaluateExpression', { expression: pick(...both) })];
    expect((await compareEdit(`await page.evaluate(«${both.join('|')}»);`, steps)).reasons).toEqual(reasons);
  });
});

describe('a mock', () => {
  const mocked = (handler, answers) =>
    compareEdit(`await page.route('**/cart', async (r) => { ${handler} });`, (pick) => [
      route('route(', '**/cart'),
      ...answers(pick),
    ]);
  const fulfill = (params) => answer('fulfill', 'fulfill', params);

  it.each([
    [
      'the argument "status" differs',
      'r.fulfill({ status: «500|404» });',
      (pick) => [fulfill({ status: pick(500, 404) })],
    ],
    [
      'the argument "body" differs',
      'r.fulfill({ json: { at: Date.now(), n: «1|2» } });',
      (pick) => [fulfill({ body: pick('{"at":17,"n":1}', '{"at":18,"n":2}') })],
    ],
    ['the step was changed', 'r.«fulfill|continue»();', (pick) => [pick(fulfill({}), answer('continue', 'continue'))]],
    ['a step was removed', 'r.«fulfill|fallback»();', (pick) => [pick(fulfill({}))]],
    [
      'a step was removed',
      '«expect(1).toBe(1);|» r.fulfill();',
      (pick) => [pick(checks('toBe', 'toBe', '1')), fulfill({})],
    ],
  ])('says "%s" of %s', async (reason, handler, answers) => {
    expect((await mocked(handler, answers)).reasons).toEqual([`in a handler, ${reason}`]);
  });

  it('may order its keys in another way, and be asked on one side only', async () => {
    const reordered = await mocked('r.fulfill({ json: { «a: 1, b: 2|b: 2, a: 1» } });', (pick) => [
      fulfill({ body: pick('{"a":1,"b":2}', '{"b":2,"a":1}') }),
    ]);
    expect(reordered.reasons).toEqual([]);
    expect(await mocked('r.fulfill();', (pick) => [pick(fulfill({}))])).toMatchObject({
      reasons: [],
      notes: [expect.stringContaining('one side only')],
    });
  });
});

describe('the context', () => {
  const page = { viewport: { width: 800 } };
  const open = command('goto', 'goto', { url: '/' });
  const sent = (fields) =>
    Object.entries({ accept: 'text/html', 'accept-encoding': 'br', ...fields }).map(([name, value]) => ({
      name,
      value,
    }));
  const withContext = (traceOn) =>
    compareEdit(
      'await page.goto("/");',
      () => [fixture([], 'context'), open],
      (pick) => ({ options: page, ...traceOn(pick) }),
    );

  it.each([
    ['viewport', (pick) => ({ options: { viewport: { width: pick(800, 375) } } })],
    ['locale', (pick) => ({ headers: sent({ 'accept-language': pick('de', 'fr') }) })],
    ['storageState', (pick) => ({ headers: sent(pick({ cookie: 'sid=1' }, {})) })],
  ])('differs in its %s', async (name, traceOn) => {
    expect((await withContext(traceOn)).reasons).toEqual([`the option "${name}" differs`]);
  });

  it('may have a fresh session', async () => {
    const fresh = await withContext((pick) => ({ headers: sent({ cookie: pick('sid=a8f3k29d', 'sid=7c1e09bb') }) }));
    expect(fresh).toMatchObject({ reasons: [], notes: [expect.stringContaining('may be made up')] });
  });

  it.each([
    [['the option "storageState" differs'], '«"auth/admin.json"|"auth/guest.json"»'],
    [[], '«"auth/admin.json"|path.join(__dirname, "../auth/admin.json")»'],
  ])('gives %j for the stored login %s', async (reasons, file) => {
    const source = `import path from 'node:path'; test.use({ storageState: ${file} }); test('a', ({ page }) => page.goto('/'));`;
    const edit = await compareEdit(
      source,
      () => [open, fixture('use(', 'storageState')],
      () => ({ options: page }),
    );
    expect(edit.reasons).toEqual(reasons);
  });
});

describe('a value that differs', () => {
  const typed = (source, values) => compareEdit(source, (pick) => [fill('fill(', pick(...values))]);
  const IMPORTED = "import { user } from './data'; test('a', async () => { await name.fill";

  it.each([
    ['the clock', 'await name.fill(`user${Date.now()}`);', ['user17', 'user18']],
    [
      'a package that makes values up',
      "import { faker } from '@faker-js/faker'; test('a', () => name.fill(faker.person.firstName()));",
      ['Ada', 'Bo'],
    ],
    [
      'a factory in its own module',
      `${IMPORTED}(user().name); });\n--- data.ts\nexport const user = () => ({ name: ['Ada', 'Bo'][Math.round(Math.random())] });`,
      ['Ada', 'Bo'],
    ],
    [
      'a constant of another module',
      `${IMPORTED}(user.name); });\n--- data.ts\nexport const user = { name: String(Math.random()) };`,
      ['0.1', '0.2'],
    ],
    [
      'a server',
      'const { id } = await (await request.post("/notes")).json(); await name.fill(`note ${id}`);',
      ['note 7', 'note 8'],
    ],
    ['the page', 'await name.fill(await page.locator("h1").innerText());', ['Ada', 'Bo']],
    [
      'a hook',
      "const state = {}; test.beforeAll(async () => { state.id = await api.make(); }); test('a', () => name.fill(state.id));",
      ['7', '8'],
    ],
    [
      'a field',
      "class Form { constructor(private who) {} send() { return name.fill(this.who); } }\ntest('a', () => new Form(Date.now()).send());",
      ['7', '8'],
    ],
  ])('is a note if it comes from %s', async (_, source, values) => {
    expect(await typed(source, values)).toMatchObject({ reasons: [], notes: ['a value differs from run to run'] });
  });

  it("is a note if a worker's fixture makes it from the worker's index", async () => {
    const source =
      "base.extend({ who: [({}, use, info) => use(USERS[info.parallelIndex]), { scope: 'worker' }] }); test('a', ({ who }) => name.fill(who));";
    const { reasons } = await compareEdit(source, (pick) => [
      fixture('extend', 'who'),
      fill('fill(', pick('ada', 'bo')),
    ]);
    expect(reasons).toEqual([]);
  });

  it.each([
    [
      'the spec uses Date elsewhere',
      `// generated\n${IMPORTED}(user); Date.now(); });\n--- data.ts\nexport const user = '«viewer|admin»';`,
      ['viewer', 'admin'],
    ],
    ['its file cannot be read', `${IMPORTED}(user); Date.now(); });`, ['viewer', 'admin']],
    [
      'a function gives a constant',
      `${IMPORTED}(user()); });\n--- data.ts\nexport const user = () => '«viewer|admin»';`,
      ['viewer', 'admin'],
    ],
    [
      'it stands beside a time',
      `${IMPORTED}(user + Date.now()); });\n--- data.ts\nexport const user = '«viewer|admin»';`,
      ['viewer17', 'admin18'],
    ],
    [
      'it is a date that is written out',
      'await name.fill(new Date("«2026-01-01|2026-01-02»").toJSON());',
      ['2026-01-01T00:00Z', '2026-01-02T00:00Z'],
    ],
    ['a sum was edited', 'const rows = await list.count(); await name.fill(String(rows + «1|2»));', ['3', '4']],
    ['it is no longer made up', 'await name.fill(«String(Date.now())|"17"»);', ['18', '17']],
  ])('is a difference if %s', async (_, source, values) => {
    expect((await typed(source, values)).reasons).toEqual(['the typed text differs']);
  });
});

describe('polling', () => {
  const times = (count, steps) => Array.from({ length: count }, () => steps).flat();
  const title = (more?) => command('title(', 'title', {}, more);

  it.each([
    [
      'expect.poll with a message',
      'await expect.poll(() => page.title(), "ends").toBe("Done");',
      (count) => [
        checks('toBe', '', 'Done', { title: 'ends' }),
        ...times(count, [title({ parent: 0 }), checks('toBe', '', 'Done', { title: 'ends', parent: 0 })]),
      ],
    ],
    [
      'toPass with a message',
      'await expect(() => page.title(), "ends").toPass();',
      (count) => [checks('toPass', '', undefined, { title: 'ends' }), ...times(count, [title({ parent: 0 })])],
    ],
    [
      'a loop that asks an API',
      'do { r = await request.get("/job"); expect(r.ok()).toBe(true); } while (!done);',
      (count) => times(count, [request('get(', '/job'), checks('toBe', 'toBe', 'true')]),
    ],
    [
      'a loop that retries',
      'for (const _ of [1, 2, 3]) try { await pay.click(); break; } catch {}',
      (count) => times(count, [click('click', '#pay')]),
    ],
  ])('is a note in %s', async (_, source, stepsFor) => {
    expect(await compareEdit(source, (pick) => stepsFor(pick(1, 3)))).toMatchObject({
      reasons: [],
      notes: ['it polled a different number of times'],
    });
  });

  it('is not what a loop does that only counts', async () => {
    const source = 'for (let i = 0; i < «3|2»; i++) await request.post("/job");';
    expect((await compareEdit(source, (pick) => times(pick(3, 2), [request('post(', '/job')]))).reasons).toEqual([
      'a step was removed',
    ]);
  });
});

describe('the report', () => {
  it('has every difference of a test, and no twin among them', async () => {
    const source =
      'await expect(error).«not.toBeVisible|toBeHidden»(); «|await menu.hover();» await out.click(); await pay.click();';
    const { differences } = await compareEdit(source, (pick) => [
      pick(
        holds('toBeVisible', '.error', 'to.be.visible', { isNot: true }),
        holds('toBeHidden', '.error', 'to.be.hidden'),
      ),
      pick(undefined, command('hover', 'hover', { selector: 'nav', strict: true })),
      click('click(); await', pick('internal:text="Out"s', 'internal:text="Out"i')),
      click('click();\n', '#pay'),
    ]);
    expect(differences).toMatchObject([
      {
        change: 'changed',
        before: { step: "getByText('Out', { exact: true }).click()" },
        after: { step: "getByText('Out').click()" },
      },
      { change: 'added', reason: 'a step was added', after: { step: "locator('nav').hover()" } },
    ]);
  });

  it('names the calls that the test makes', async () => {
    const { differences } = await compareEdit('await rows.«all|allTextContents»();', (pick) => [
      command('all', pick('queryCount', 'evalOnSelectorAll'), {
        selector: 'li',
        expression: pick(undefined, 'ee => ee'),
      }),
    ]);
    expect(differences).toMatchObject([
      { before: { step: "locator('li').all()" }, after: { step: "locator('li').allTextContents()" } },
    ]);
  });

  it('leaves out the steps that a failed test did not reach', async () => {
    const source = 'await page.locator("«#a|#b»").click(); await pay.hover();';
    const steps = (pick) => [
      click('click', pick('#a', '#b'), { failed: pick(false, true) }),
      pick(command('hover', 'hover')),
    ];
    expect((await compareEdit(source, steps, (pick) => ({ failed: pick(false, true) }))).reasons).toEqual([
      'the locator differs',
    ]);
  });

  it('shows a step that was removed before the one at which both runs fail', async () => {
    const steps = (pick) => [pick(visible('toBeVisible')), click('click', '#pay', { failed: true })];
    const source = '«await expect(title).toBeVisible();|» await pay.click();';
    expect((await compareEdit(source, steps, () => ({ failed: true }))).reasons).toEqual(['a step was removed']);
  });

  it('blames the method that lost an option, and not the spec that gives it its text', async () => {
    const source =
      "import { menu } from './menu'; test('a', () => menu.item('Out').click());\n--- menu.ts\nexport const menu = {\n item: (name) => page.getByText(name«, { exact: true }|») };";
    const { differences } = await compareEdit(source, (pick) => [
      click('click', pick('internal:text="Out"s', 'internal:text="Out"i')),
    ]);
    expect(differences).toMatchObject([{ cause: { file: 'menu.ts', line: 2 } }]);
  });

  it.each([
    ['the second line of typed text', fill('send', 'otter\nbadger')],
    ['what was sent to an API', request('send', '/login', { password: 'otter\nbadger' })],
  ])('does not print %s', async (_, step) => {
    const { out, reasons } = await compareEdit(
      'await send(); await expect(«a|b»).toHaveText("otter\\nbadger");',
      (pick) => [
        step,
        holds('toHaveText', `internal:text="otter\\nbadger"i${pick('', ' >> nth=1')}`, 'to.have.text', {
          expectedText: [{ string: 'otter\nbadger' }],
        }),
      ],
    );
    expect(reasons).toEqual(['the locator differs']);
    expect(out).not.toMatch(/otter|badger/);
  });
});
