import { inPageObject, inTest, replacing, testRule } from '../../../tests/support/rule-tester.js';

const offered = (code, call) => ({
  code,
  errors: {
    messageId: 'dropped',
    suggestions: [{ messageId: 'addAwait', output: replacing([call, `await ${call}`]) }],
  },
});
const ARCHIVE = 'inbox.«archive»();';
const RESPONSE = `page.waitForResponse('/a')`;
const before = (later) => offered(withExport(`${ARCHIVE} ${later}`), 'inbox.archive');
const withExport = (body) =>
  inTest(`const file = new Export(page); ${body}`, `import { Export } from '../pages/Export';`);

testRule('await-page-object-calls', {
  errors: 'dropped',
  files: {
    'pages/Export.js': `export class Export {
      constructor(page) { this.page = page; this.busy = page.locator('#busy'); }
      untilSaved() { return this.page.waitForEvent('download'); }
      async download() { const saved = this.untilSaved(); await this.page.click('#save'); await saved; }
      async save() { await this.page.keyboard.press('s'); await this.busy.waitFor({ state: 'hidden' }); }
    }`,
  },
  valid: {},
  invalid: {
    'before an assertion': before('await inbox.showsUnread(0);'),
    'before another action': before('await inbox.open();'),
    'before code that cannot be read': before('await server.flush();'),
    'before a wait that has an action of its own': before('await file.download();'),
    'before such a pair in Promise.all': before(`await Promise.all([${RESPONSE}, inbox.open()]);`),
    'before a listener for a later action': before(`page.on('dialog', accept); await inbox.open();`),
    'after the start of a wait for its response': offered(
      inTest(`const done = ${RESPONSE}; ${ARCHIVE} await done;`),
      'inbox.archive',
    ),
    'a call that causes its own event': offered(withExport('file.«download»(); await inbox.open();'), 'file.download'),
    'a wait with no action after it': offered(
      withExport('await inbox.open(); file.«untilSaved»();'),
      'file.untilSaved',
    ),
    'a mock before a wait': offered(inTest(`page.«route»('/a', mock); await ${RESPONSE};`), 'page.route'),
    'before a look at another element than it waits out': offered(
      withExport('file.«save»(); await expect(inbox.unread).toBeVisible();'),
      'file.save',
    ),
    'in a page object': offered(inPageObject(`async close() { this.editor.«click»(); }`), 'this.editor.click'),
    'in a step': offered(inTest(`await test.step('a', async () => { ${ARCHIVE} });`), 'inbox.archive'),
    'none for a wait before its action': inTest(
      `await inbox.open(); page.«waitForResponse»('/a'); await inbox.archive();`,
    ),
    'none for a wait whose action is out of sight': inPageObject(`async arm() { this.page.«waitForEvent»('popup'); }`),
    'none before a wait for its event': inTest(`${ARCHIVE} await page.waitForEvent('dialog');`),
    'none before a listener for its event': inTest(`${ARCHIVE} page.once('dialog', accept);`),
    'none before such a wait in a page object': withExport(`${ARCHIVE} await file.untilSaved();`),
    'none before such a wait after its step': inTest(
      `await test.step('a', async () => { ${ARCHIVE} }); await ${RESPONSE};`,
    ),
    'none before such a wait in the next round': inTest(`for (const name of names) { await ${RESPONSE}; ${ARCHIVE} }`),
    'none before such a wait in a caller': {
      code: inPageObject(`async discard() { this.editor.«click»(); }`),
      files: { 'tests/draft.spec.ts': `await draft.discard();\nconst asked = await page.waitForEvent('dialog');` },
    },
    'none before a line that answers its dialog': inTest(
      `const asked = page.waitForEvent('dialog'); ${ARCHIVE} await (await asked).accept();`,
    ),
    'none before a line that lets a held request go': inTest(
      `let release; const held = new Promise((done) => { release = done; }); await page.route('/', () => held); page.«goto»('/'); release();`,
    ),
    'none before a look at a state that it waits out': withExport(
      `file.«save»(); await expect(file.busy).toBeVisible();`,
    ),
  },
});
