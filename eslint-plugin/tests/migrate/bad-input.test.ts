import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createProject } from '../support/scratch.js';
import { readTree, runMigrate, specOf } from './support/run.js';

const [FIRST, SECOND] = ['tests/cart.spec.ts', 'tests/search.spec.ts'];
const FILES = {
  [FIRST]: specOf("await page.locator('#pay').hover();"),
  [SECOND]: specOf("await page.locator('#query').hover();"),
};

afterEach(() => vi.restoreAllMocks());

/** Runs `act` in place of the nth call of a function of the file system. */
function atCall(name, nth, act) {
  const real = fs[name];
  let calls = 0;
  vi.spyOn(fs, name).mockImplementation((...args) => (++calls === nth ? act(() => real(...args)) : real(...args)));
}

function fail(code) {
  throw Object.assign(new Error(`${code}: refused`), { code, syscall: 'write' });
}

async function expectRefusal(root, code, message, args = [], expected = readTree(root, 'latin1')) {
  const folders = fs.readdirSync(root);
  const result = await runMigrate(root, '--write', ...args);
  expect(result).toEqual({ code, out: '', err: expect.stringContaining(message) });
  expect(readTree(root, 'latin1')).toEqual(expected);
  expect(fs.readdirSync(root)).toEqual(folders);
}

describe('leaves every file as it was', () => {
  it('without --write', async () => {
    const root = createProject(FILES);
    const before = readTree(root);
    const { code, out } = await runMigrate(root);
    expect(code).toBe(0);
    expect(out).toContain("\n-  await page.locator('#pay').hover();\n");
    expect(out).toContain('--- /dev/null\n+++ b/pages/CartPage.ts');
    expect(out).toContain('Would move 2 locators into page objects: 3 new files, 2 changed.');
    expect(readTree(root)).toEqual(before);
  });

  it('when a spec does not parse', async () => {
    const root = createProject({ ...FILES, 'tests/half.spec.ts': specOf('await page.locator(') });
    await expectRefusal(root, 1, `${path.join('tests', 'half.spec.ts')} cannot be migrated: it has a syntax error`);
  });

  it('when a file is read-only', async () => {
    const root = createProject(FILES);
    fs.chmodSync(path.join(root, SECOND), 0o444);
    await expectRefusal(root, 1, 'search.spec.ts is read-only');
  });

  it('when a file changes during the run', async () => {
    const root = createProject(FILES);
    const expected = { ...readTree(root), [SECOND]: `${FILES[SECOND]}// an edit\n` };
    atCall('mkdirSync', 1, (real) => (fs.appendFileSync(path.join(root, SECOND), '// an edit\n'), real()));
    await expectRefusal(root, 1, 'search.spec.ts changed while migrate was running', [], expected);
  });

  it('when the disk fills up', async () => {
    const root = createProject(FILES);
    atCall('writeFileSync', 4, (real) => (real(), fail('ENOSPC')));
    await expectRefusal(root, 1, 'cannot be written: the disk is full. No file was changed.');
  });

  it.each([1, 2, 3, 4])('when rename number %i fails', async (nth) => {
    const root = createProject(FILES);
    atCall('renameSync', nth, () => fail('EIO'));
    await expectRefusal(root, 1, 'cannot be written: EIO');
  });

  it.each(['readdirSync', 'writeFileSync'])('on an interrupt during %s', async (name) => {
    const root = createProject(FILES);
    const [before, others] = [readTree(root), process.listeners('SIGINT')];
    const interrupt = () => process.listeners('SIGINT').find((listener) => !others.includes(listener))('SIGINT');
    atCall(name, 2, (real) => (interrupt(), real()));
    await expectRefusal(root, 1, 'Interrupted. No file was changed.', [], before);
    expect(process.listeners('SIGINT')).toEqual(others);
  });

  it.each([
    [['--wirte'], "Unknown option '--wirte'"],
    [['missing'], '"missing" does not exist'],
    [['package.json'], 'is not a JavaScript or TypeScript file'],
    [['..'], 'is not part of the project'],
    [['--pages', '../pages'], 'is outside the project'],
    [['--pages', 'package.json/pages'], 'is not a folder'],
    [['--plan', 'missing.json'], 'The plan missing.json cannot be read'],
    [['tests/*.e2e.ts'], 'matches no JavaScript or TypeScript file'],
    [['../*/tests'], 'is not part of the project'],
    [['--traces', 'missing'], '"missing" does not exist'],
    [['--traces', 'tests'], 'There is no trace in "tests"'],
    [['--traces', FIRST], 'it is not a whole zip archive'],
    [['--plan', FIRST], 'cannot be read'],
  ])('when called with %j', (args, message) => expectRefusal(createProject(FILES), 2, message, args));

  it('when the folder for page objects is a link out of the project', async () => {
    const root = createProject({ ...FILES, 'tests/pages': { linkTo: createProject() }, 'src/app.ts': '' });
    await expectRefusal(root, 2, 'outside the project', ['--pages', 'tests/pages']);
  });
});

it('chooses another folder for page objects where the usual one is a link out of the project', async () => {
  const outside = createProject();
  const [root, before] = [
    createProject({ ...FILES, 'tests/pages': { linkTo: outside }, 'src/app.ts': '' }),
    readTree(outside),
  ];
  expect(JSON.parse((await runMigrate(root, '--write', '--json')).out).moved).toBe(2);
  expect(readTree(outside)).toEqual(before);
});

it.each([
  ['a legacy code page', Buffer.from(specOf("await page.getByText('Nõustun').hover();"), 'latin1')],
  ['UTF-16', Buffer.from(`\uFEFF${FILES[FIRST]}`, 'utf16le')],
])('lists the selectors of a spec in %s, and migrates the other specs', async (_, bytes) => {
  const root = createProject({ ...FILES, [FIRST]: bytes });
  const { out } = await runMigrate(root, '--write', '--json');
  expect(JSON.parse(out)).toMatchObject({ moved: 1, left: [{ file: FIRST, reason: 'encoding' }] });
  expect(fs.readFileSync(path.join(root, FIRST))).toEqual(bytes);
});

it("keeps a file's mode, and says what to do next", async () => {
  const root = createProject({ ...FILES, 'package-lock.json': '{}' });
  fs.chmodSync(path.join(root, FIRST), 0o755);
  const { mode } = fs.statSync(path.join(root, FIRST));
  expect((await runMigrate(root, '--write')).out).toContain('npx eslint --prune-suppressions');
  expect(fs.statSync(path.join(root, FIRST)).mode).toBe(mode);
});

it.each([
  ['eslint --config eslint.pom.config.mjs', 'npm run lint:pom -- --prune-suppressions'],
  ['oxlint --prune-suppressions', 'npm run lint:pom'],
])('prunes suppressions through the gate `%s`', async (script, command) => {
  const root = createProject({ ...FILES, 'package.json': JSON.stringify({ scripts: { 'lint:pom': script } }) });
  const { out } = await runMigrate(root, '--write');
  expect(/no longer needed: (.*)/.exec(out)[1]).toBe(command);
});

const upTo = (count, line) => Array.from({ length: count }, (_, at) => line(at));

it.each([
  ['a locator of 400 calls', { [FIRST]: specOf(`await page${".locator('a')".repeat(400)}.hover();`) }],
  ['a selector of 100,000 characters', { [FIRST]: specOf(`await page.locator('${'a > '.repeat(25_000)}').hover();`) }],
  [
    'variables that double a locator 60 times',
    {
      [FIRST]: specOf(
        "const v0 = page.locator('a');",
        ...upTo(60, (at) => `const v${at + 1} = v${at}.or(v${at});`),
        "await v60.locator('b').hover();",
      ),
    },
  ],
  [
    'getters that do, or that give themselves',
    {
      ...FILES,
      'pages/Odd.ts': `export class Odd {
        constructor(readonly page: import('@playwright/test').Page) {}
        get self() { return this.self.locator('a'); }
        get v0() { return this.page.locator('a'); }
        ${upTo(60, (at) => `get v${at + 1}() { return this.v${at}.or(this.v${at}); }`).join('\n')}
      }`,
    },
  ],
  ['a variable that is built on itself', { [FIRST]: specOf("const a = a.locator('a');", 'await a.hover();') }],
])('accounts for every selector with %s', async (_, files) => {
  const { code, out } = await runMigrate(createProject(files), '--write', '--json');
  const { moved, left } = JSON.parse(out);
  expect(code).toBe(0);
  expect(moved + left.length).toBeGreaterThan(0);
});
