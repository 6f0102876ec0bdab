import { inPageObject, inTest, replacing, testRule } from '../../tests/support/rule-tester.js';

const offered = (code, call) => ({
  code,
  errors: {
    messageId: 'dropped',
    suggestions: [{ messageId: 'addAwait', output: replacing([call, `await ${call}`]) }],
  },
});
const ARCHIVE = 'inbox.«archive»();';
const withExport = (body) => ({
  code: inTest(body, `import { Export } from '../pages/Export';`),
  files: {
    'pages/Export.js': `export class Export {
      constructor(page) { this.page = page; }
      untilSaved() { return this.page.waitForEvent('download'); }
      async save() { await this.page.keyboard.press('s'); await this.page.locator('#busy').waitFor({ state: 'hidden' }); }
    }`,
  },
});

testRule('await-page-object-calls', {
  errors: 'dropped',
  valid: {},
  invalid: {
    'an action before an assertion': offered(inTest(`${ARCHIVE} await inbox.showsUnread(0);`), 'inbox.archive'),
    'a navigation before an action': offered(inTest(`page.«goto»('/'); await inbox.archive();`), 'page.goto'),
    'a navigation in a page object': offered(inPageObject(`async open() { this.page.«goto»('/'); }`), 'this.page.goto'),
    'in a step': offered(inTest(`await test.step('a', async () => { ${ARCHIVE} });`), 'inbox.archive'),
    'none before a wait for its event': inTest(`${ARCHIVE} await page.waitForEvent('dialog');`),
    'none before such a wait in a page object': withExport(`${ARCHIVE} await new Export(page).untilSaved();`),
    'none before such a wait after its step': inTest(
      `await test.step('a', async () => { ${ARCHIVE} }); await page.waitForResponse('/a');`,
    ),
    'none before such a wait in the next round': inTest(
      `for (const name of names) { await page.waitForResponse('/a'); ${ARCHIVE} }`,
    ),
    'none before a line that answers its dialog': inTest(
      `const asked = page.waitForEvent('dialog'); ${ARCHIVE} await (await asked).accept();`,
    ),
    'none before a line that lets a held request go': inTest(`page.«goto»('/'); release();`),
    'none before an action that may bring its element up': inTest(`${ARCHIVE} await inbox.open();`),
    'none before a look at a state that it waits out': withExport(
      `new Export(page).«save»(); await expect(inbox.unread).toBeVisible();`,
    ),
    'none for an action whose callers are out of sight': inPageObject(`async close() { this.editor.«click»(); }`),
    'none for a navigation whose callers may wait for its event': {
      ...withExport(''),
      code: inPageObject(`async open() { this.page.«goto»('/'); }`),
    },
  },
});
