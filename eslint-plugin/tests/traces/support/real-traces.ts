// What must hold for the traces of any version of Playwright.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { findChromium } from '../../../../demo-suite/browser/find-chromium';
import { runCommand } from '../../migrate/support/run.js';
import { writeFiles } from '../../support/scratch.js';
import { sightingsFor } from './sightings.js';
import { FILES, SECRET, SITE } from './suite.js';

/** Each side has a server of its own, so that their ports differ. */
async function projectFor(name, servers) {
  const server = http.createServer((_request, response) => response.setHeader('content-type', 'text/html').end(SITE));
  servers.push(server.listen(0, '127.0.0.1'));
  await once(server, 'listening');
  return {
    name,
    testDir: name,
    outputDir: `traces/${name}`,
    use: { baseURL: `http://127.0.0.1:${server.address().port}` },
  };
}

async function record(root) {
  const servers = [];
  const projects = [await projectFor('before', servers), await projectFor('after', servers)];
  const use = { trace: { mode: 'on', screenshots: false }, launchOptions: { executablePath: findChromium() } };
  const config = {
    workers: 1,
    retries: 1,
    timeout: 120_000,
    expect: { timeout: 30_000 },
    reporter: 'dot',
    projects,
    use,
  };
  writeFiles(root, { ...FILES, 'playwright.config.js': `module.exports = ${JSON.stringify(config)};` });
  // Versions before 1.49 ask for a headless mode that Chromium no longer has.
  const env = { ...process.env, SECRET, PLAYWRIGHT_CHROMIUM_USE_HEADLESS_NEW: '1' };
  const program = path.join(root, 'node_modules/@playwright/test/cli.js');
  const failure = await new Promise((resolve) =>
    execFile(process.execPath, [program, 'test'], { cwd: root, env }, (error, out, err) => resolve(error && out + err)),
  );
  for (const server of servers) server.close();
  expect(failure).toBeNull();
}

/** `prepare` gives a folder in which Playwright is installed. */
export function itReadsRealTraces(prepare) {
  let root;
  let of;
  let tests;

  beforeAll(async () => {
    root = await prepare();
    await record(root);
    of = await sightingsFor(root, 'traces/before', 'before/shop.spec.js');
    const report = JSON.parse((await runCommand(root, 'compare', 'traces/before', 'traces/after', '--json')).out);
    tests = Object.fromEntries(report.tests.map((test) => [test.title.replace('shop.spec.js › ', ''), test]));
  });

  it('sees the screen, the landmarks and the label of an element', () => {
    expect(of("page.getByLabel('Keyword')")).toMatchObject([
      {
        test: 'shop.spec.js › changes an expected value',
        action: 'fill',
        screen: { address: '/', heading: 'Books' },
        element: { role: 'textbox', label: 'Keyword', around: [{ kind: 'header', by: 'name' }, { kind: 'search' }] },
      },
    ]);
  });

  it('follows a locator through a variable and into a helper', () => {
    expect(of("page.locator('.book')")).toMatchObject([{ action: 'click', element: { tag: 'li', isRegion: true } }]);
    expect(of("row.getByRole('button')")).toMatchObject([
      { element: { label: 'Add' }, ledTo: { dialog: { heading: 'Added' } } },
    ]);
    expect(of('addFirst(row)')).toMatchObject([{ action: 'click' }]);
    expect(of("page.getByRole('link', { name: 'To the cart' })")).toMatchObject([
      { element: { href: '/cart', around: [{ kind: 'dialog' }] } },
    ]);
  });

  it('finds an element that Playwright does not mark, and none for one that is absent', () => {
    expect(of("page.waitForSelector('.book')")).toMatchObject([{ element: { tag: 'li' } }]);
    expect(of("page.locator('main li')")).toMatchObject([{ action: 'count', element: { tag: 'li' } }]);
    expect(of('page.locator(data.error)')).toMatchObject([
      { action: 'toBeHidden', screen: { address: '/' }, element: undefined },
    ]);
  });

  it('lets no typed text out', async () => {
    expect(of("page.locator('h1')")).toMatchObject([{ screen: { address: '/results', heading: 'Results for' } }]);
    const { out: text } = await runCommand(root, 'compare', 'traces/before', 'traces/after');
    const { out: diff } = await runCommand(root, 'migrate', 'before', '--traces', 'traces/before', '--verify-methods');
    expect(diff).toContain('Read 7 traces');
    expect(JSON.stringify([of(), tests, text, diff])).not.toMatch(/Tr0ub4dor|horse/i);
  });

  it('compares a refactored test as the same', () => {
    expect(tests['adds a book']).toMatchObject({ status: 'same', notes: [] });
  });

  it('takes random values, polling, retries and steps side by side for notes', () => {
    expect(tests.varies.difference).toBeUndefined();
    expect([...new Set(tests.varies.notes.map(({ reason }) => reason))]).toEqual([
      'a value differs from run to run',
      // `data.slowness` is read from disk, and differs.
      'the value that it checks is written differently',
      'steps that run side by side came in another order',
      'it polled a different number of times',
    ]);
    expect(tests['passes at last']).toMatchObject({
      status: 'same',
      notes: [{ reason: expect.stringContaining('2 after') }],
    });
  });

  it('catches a changed locator under toBeHidden, with its line on both sides', async () => {
    const { code, out } = await runCommand(root, 'compare', 'traces/before', 'traces/after');
    const lineOf = (file) => FILES[file].split('\n').findIndex((line) => line.includes('changes a hidden')) + 2;
    expect(code).toBe(1);
    expect(out).toContain(`
  before  expect(locator('.error')).toBeHidden()
          at before/shop.spec.js:${lineOf('before/shop.spec.js')}
  after   expect(locator('.eror')).toBeHidden()
          at after/shop.spec.js:${lineOf('after/shop.spec.js')}, in after/shop.js:10`);
  });

  it('catches each slip that only the source, a mock or the context shows', () => {
    expect(tests['changes how it checks'].differences.map(({ reason }) => reason)).toEqual([
      'the option "locale" differs',
      'an argument differs',
      'the step is now soft',
      'the step is now caught',
      'the step is no longer awaited',
      'in a handler, the argument "status" differs',
    ]);
  });

  it('catches a changed expected value, and a test on one side only', () => {
    expect(tests['changes an expected value'].difference).toMatchObject({
      reason: 'the expected value differs',
      before: { step: `expect(locator('h1')).toContainText("for ••• •••")` },
    });
    expect(tests['changes an expected object'].difference.after.step).toBe('expect(…).toMatchObject({ b: 2 })');
    expect(tests['is new'].status).toBe('only-after');
  });
}
