// Hosts that `npm test` cannot have: the editor's language server, and what needs a later Node.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, inject, it } from 'vitest';
import plugin from '../../src/index.js';
import { PRESETS } from '../../src/presets.js';
import { readmeFiles } from '../package/support/user-project.js';
import { suites } from '../package/support/wrong-examples.js';
import { codeBlocksOf, filesIn } from '../support/markdown.js';
import { createESLint, createProject, writeFiles } from '../support/project.js';
import { connectTo, EDITOR_SETTINGS } from './support/language-client.js';
import { machineWith } from './support/machines.js';

it("reports in VS Code's ESLint server, on unsaved text and after another file changes", async ({ onTestFinished }) => {
  const { run, start } = machineWith(['language server']);
  const root = createProject(readmeFiles);
  await run(root, 'npm install -D', inject('tarball'), 'eslint', 'typescript-eslint', 'typescript@~6.0');
  const server = start(root, 'vscode-eslint-language-server --stdio');
  onTestFinished(() => void server.kill());
  const workspaceFolder = { name: 'project', uri: pathToFileURL(root).href };
  const { notify, request } = connectTo(server, { ...EDITOR_SETTINGS, workspaceFolder });
  const textDocument = { uri: pathToFileURL(path.join(root, 'tests/cart.spec.ts')).href };
  const reports = async () => (await request('textDocument/diagnostic', { textDocument })).items;
  const rules = async () => (await reports()).map(({ code }) => code.replace('playwright-pom/', ''));
  const text = readmeFiles['tests/cart.spec.ts'];

  await request('initialize', { processId: process.pid, workspaceFolders: [workspaceFolder], capabilities: {} });
  notify('initialized', {});
  notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'typescript', version: 1, text } });
  expect(await rules()).toEqual(['test-must-assert', 'no-selectors-in-specs', 'no-waitForTimeout']);
  const [{ codeDescription }] = await reports();
  expect(fs.readFileSync(fileURLToPath(codeDescription.href), 'utf8')).toContain('# test-must-assert');

  const contentChanges = [{ text: text.replace(/.*waitForTimeout.*\n/, '') }];
  notify('textDocument/didChange', { textDocument: { ...textDocument, version: 2 }, contentChanges });
  expect(await rules()).toEqual(['test-must-assert', 'no-selectors-in-specs']);

  const mended = readmeFiles['pages/CartPage.ts'].replace(/expect\((.*)toBeDefined/, 'await expect($1toBeVisible');
  writeFiles(root, { 'pages/CartPage.ts': mended });
  expect(await rules()).toEqual(['no-selectors-in-specs']);
});

it("gives the same reports with Babel's parser as with typescript-eslint's", async () => {
  const { run, attempt } = machineWith(['Node 22']);
  const presets = ['strict', 'bugs', 'verify-methods'];
  const root = createProject(suites);
  const describe = (results) =>
    results.flatMap(({ filePath, messages }) =>
      messages.map(({ line, column, message, suggestions }) => [
        filePath,
        line,
        column,
        message,
        suggestions?.map(({ fix }) => fix),
      ]),
    );
  const expected = describe(
    await createESLint(
      root,
      presets.map((name) => plugin.configs[name]),
    ).lintFiles('suites'),
  );
  await run(root, 'npm install -D', inject('tarball'), 'typescript@7.1.2');
  await run(root, 'playwright-pom init --yes --no-hook --no-ci', ...presets.flatMap((name) => ['--preset', name]));
  fs.rmSync(path.join(root, 'playwright-pom-baseline.json'));

  const { stdout } = await attempt(root, 'eslint --format json suites');

  expect(fs.readFileSync(path.join(root, 'eslint.config.mjs'), 'utf8')).toContain('babelParser');
  expect(expected.length).toBeGreaterThan(PRESETS.strict.length);
  expect(describe(JSON.parse(stdout)).sort()).toEqual(expected.sort());
});

it("builds the gate on the manual's oxlint.config.ts", async () => {
  const { run, attempt } = machineWith(['Node 24']);
  const config = filesIn(codeBlocksOf('docs/configuration.md'))['oxlint.config.ts'];
  const root = createProject({ ...readmeFiles, 'oxlint.config.ts': config });
  fs.rmSync(path.join(root, 'eslint.config.mjs'));
  await run(root, 'npm install -D', inject('tarball'));

  expect(await run(root, 'playwright-pom init --yes --no-hook --no-ci')).toContain('accepts 4 recorded reports');

  writeFiles(root, { 'tests/copy.spec.ts': readmeFiles['tests/cart.spec.ts'] });
  expect(await attempt(root, 'npm run lint:pom')).toMatchObject({
    status: 1,
    output: expect.stringContaining('copy.spec.ts'),
  });
});
