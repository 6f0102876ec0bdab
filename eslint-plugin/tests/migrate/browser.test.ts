// Runs specs in Chromium before and after their migration, and compares what Playwright did.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { serve } from '@hono/node-server';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { findChromium } from '../../../demo-suite/browser/find-chromium';
import { createShop } from '../../../demo-suite/shop/app';
import { createProject, lintProject, withRules, writeFiles } from '../support/project.js';
import { linkModules, PLAYWRIGHT, repository } from '../support/repository.js';
import { migrateFolder, readTree, runCommand } from './support/run.js';
import { COMMONJS_TRAPS, trapPage, TYPED_TRAPS } from './support/traps.js';

const DEMO = path.join(repository, 'demo-suite');

const demoFiles = (...folders) => Object.assign({}, ...folders.map((folder) => readTree(DEMO, 'utf8', folder)));
const flatSpec = {
  ...demoFiles('tests/flat'),
  'prices/parse-cents.ts': fs.readFileSync(path.join(DEMO, 'prices/parse-cents.ts'), 'utf8'),
};
const PROJECTS = {
  flat: flatSpec,
  'flat-alone': flatSpec,
  'flat-beside-page-objects': { ...flatSpec, ...demoFiles('pages', 'components') },
  traps: { 'tests/traps.spec.ts': TYPED_TRAPS },
  'traps-migrated': { 'tests/traps.spec.ts': TYPED_TRAPS },
  journey: { 'tests/journey.spec.js': COMMONJS_TRAPS },
  'journey-migrated': { 'tests/journey.spec.js': COMMONJS_TRAPS },
};
const PAIRS = [
  ['flat-alone', 'flat'],
  ['flat-beside-page-objects', 'flat'],
  ['traps-migrated', 'traps'],
  ['journey-migrated', 'journey'],
];

const root = createProject();
const reports = {};
let server;

function startSite(): Promise<string> {
  const shop = createShop({ cartLatencyMs: 0 });
  const fetch = (request) => {
    const html = trapPage(new URL(request.url).pathname);
    return html ? new Response(html, { headers: { 'content-type': 'text/html' } }) : shop.fetch(request);
  };
  return new Promise((resolve) => {
    server = serve({ fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => resolve(`http://127.0.0.1:${port}`));
  });
}

/** A failed test is reported by the comparison, so the exit code is of no interest. */
function runPlaywright(): Promise<string> {
  return new Promise((resolve) =>
    execFile(process.execPath, [PLAYWRIGHT, 'test'], { cwd: root }, (_error, _out, err) => resolve(err)),
  );
}

beforeAll(async () => {
  for (const [name, files] of Object.entries(PROJECTS))
    writeFiles(path.join(root, name), { 'package.json': '{}', ...files });
  for (const [name] of PAIRS) {
    const flags = name === 'flat-alone' ? ['--verify-methods'] : [];
    reports[name] = (await migrateFolder(path.join(root, name), ...flags)).report;
  }
  const config = {
    workers: 1,
    reporter: 'null',
    projects: Object.keys(PROJECTS).map((name) => ({ name, testDir: name, outputDir: `traces/${name}` })),
    use: {
      baseURL: await startSite(),
      trace: { mode: 'on', screenshots: false },
      launchOptions: { executablePath: findChromium() },
    },
  };
  linkModules(root);
  writeFiles(root, { 'playwright.config.js': `module.exports = ${JSON.stringify(config)};` });
  expect(await runPlaywright()).not.toMatch(/Error/);
});

afterAll(() => server?.close());

describe.each(PAIRS)('%s', (name, original) => {
  it('passes, with the same actions in the same order', async () => {
    const { code, out } = await runCommand(root, 'compare', `traces/${original}`, `traces/${name}`, '--json');
    const { tests, passedOver } = JSON.parse(out);
    const passedTwice = { status: 'same', outcome: { before: 'passed', after: 'passed' } };
    expect(tests).not.toEqual([]);
    for (const test of tests) expect(test, JSON.stringify(test.difference)).toMatchObject(passedTwice);
    // A locator that has lost its `first()` is only a note to `compare`.
    expect(tests.flatMap(({ notes }) => notes).filter(({ reason }) => reason.includes('first match'))).toEqual([]);
    expect({ code, passedOver }).toEqual({ code: 0, passedOver: [] });
  });

  it('draws no selector report, except for what the summary lists', async () => {
    const rule = withRules({ 'no-selectors-in-specs': 'error' });
    const reasons = reports[name].left.map(({ reason }) => reason);
    expect(reasons).toEqual(original === 'journey' ? ['no-twin', 'no-twin', 'no-twin'] : []);
    expect((await lintProject(path.join(root, original), rule)).length).toBeGreaterThan(5);
    expect(await lintProject(path.join(root, name), rule)).toHaveLength(reasons.length);
  });
});

it('reuses the members of the demo, and says which it made public', () => {
  expect(reports['flat-beside-page-objects'].madePublic).toContain('CartPage.total');
});

it('writes code that type-checks', () => {
  const files = PAIRS.flatMap(([name]) => Object.keys(readTree(root, 'utf8', name))).filter((file) =>
    file.endsWith('.ts'),
  );
  const program = ts.createProgram(
    files.map((file) => path.join(root, file)),
    {
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.Preserve,
      strict: true,
      noUnusedLocals: true,
      noUnusedParameters: true,
      verbatimModuleSyntax: true,
      skipLibCheck: true,
      noEmit: true,
    },
  );
  expect(files).toContain('traps-migrated/tests/fixtures.ts');
  const errors = ts.getPreEmitDiagnostics(program);
  expect(
    errors.map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
  ).toEqual([]);
});
