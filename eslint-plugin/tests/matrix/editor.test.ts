// A suite with a backlog, in the real language servers of both linters.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { connectTo, EDITOR_SETTINGS } from './support/language-client.js';
import { machineWith } from './support/machines.js';

const PAGE = `import type { Page } from '@playwright/test';
export class CartPage {
  constructor(private readonly page: Page) {}
  get total() { return this.page.locator('#total'); }
}
`;
const specWith = (typed) => `import { expect, test } from '@playwright/test';
import { CartPage } from '../pages/CartPage';
test('pays', async ({ page }) => {
  const cart = new CartPage(page);
  await page.click('#add');
  ${typed}
  await page.waitForTimeout(500);
  await expect(page.locator('#paid')).toBeVisible();
});
`;
const CAPABILITIES = {
  workspace: { diagnostics: { refreshSupport: true } },
  textDocument: {
    diagnostic: {},
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
};

it.for([
  ['eslint', 'vscode-eslint-language-server --stdio'],
  ['oxlint', 'oxlint --lsp'],
])(
  'shows the typed fault and no old one, with its quick fix, in the server of %s',
  async ([host, command], { onTestFinished }) => {
    const { run, start } = machineWith(['language server']);
    const root = createProject({ 'package.json': '{}', 'pages/CartPage.ts': PAGE, 'tests/cart.spec.ts': specWith('') });
    await run(root, 'npm install -D', inject('tarball'));
    await run(root, `playwright-pom init --yes --no-hook --no-ci --host ${host}`);
    const server = start(root, command);
    onTestFinished(() => void server.kill());
    const workspaceFolder = { name: 'project', uri: pathToFileURL(root).href };
    const { notify, request } = connectTo(server, host === 'eslint' ? { ...EDITOR_SETTINGS, workspaceFolder } : {});
    const textDocument = { uri: pathToFileURL(path.join(root, 'tests/cart.spec.ts')).href };
    const reports = async () => (await request('textDocument/diagnostic', { textDocument })).items;
    let version = 1;
    const type = (text) =>
      notify('textDocument/didChange', {
        textDocument: { ...textDocument, version: ++version },
        contentChanges: [{ text }],
      });

    await request('initialize', {
      processId: process.pid,
      workspaceFolders: [workspaceFolder],
      capabilities: CAPABILITIES,
    });
    notify('initialized', {});
    notify('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId: 'typescript', version, text: specWith('') },
    });
    expect(await reports()).toEqual([]);

    type(specWith(`await page.locator('#total').click();`));
    const diagnostics = await reports();
    expect(diagnostics).toMatchObject([
      { range: { start: { line: 5 } }, message: expect.stringContaining('cart.total') },
    ]);
    const actions = await request('textDocument/codeAction', {
      textDocument,
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    expect(actions.map(({ title }) => title)).toContainEqual(expect.stringContaining('Use `cart.total`'));

    fs.rmSync(path.join(root, 'playwright-pom-baseline.json'));
    type(specWith(''));
    expect(await reports()).toHaveLength(3);
  },
);
