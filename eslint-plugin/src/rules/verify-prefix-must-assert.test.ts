import { inPageObject, replacing, testRule } from '../../tests/support/rule-tester.js';

const IMPORTS = `import assert from 'node:assert';
import { ensureLoaded, scrollDown } from 'page-kit';
import { hasWords, readWords } from '../support';`;
const IN_LOOP = 'Use a `for…of` loop, or await `Promise.all` of a `map`';
const asserting = (body) => inPageObject(`async verifySaved(flag) { ${body} }`, IMPORTS);
const hollow = (messageId, body, ...suggestions) => ({
  code: inPageObject(`async «verifySaved»(flag) { ${body} }`, IMPORTS),
  errors: {
    messageId,
    data: { name: 'verifySaved', where: '', cure: /forEach|map/.test(body) ? IN_LOOP : 'Await or return it' },
    suggestions,
  },
});
const useAssertion = (matcher, ...changes) => ({
  messageId: 'useAssertion',
  data: { matcher },
  output: replacing(...changes),
});
const addAwait = (code) => ({ messageId: 'addAwait', output: replacing([code, `await ${code}`]) });
const everyPath = { options: [{ everyPath: true }] };
const VISIBLE = 'expect(this.editor).toBeVisible()';
const PATIENT = 'expect(this.editor).toBeVisible({ timeout: 0 })';

/** A file that starts with `head` and has no `expect`. The suggestion makes it start with `fixedHead`. */
function importing(filename, head, fixedHead) {
  const rest = (name, check) => `class Bar { constructor(page) { this.box = page.locator('#bar'); }
    async ${name}() { await ${check}; } }`;
  const output = fixedHead + rest('verifyShown', 'expect(this.box).toBeVisible()');
  return {
    filename,
    code: head + rest('«verifyShown»', 'this.box.isVisible()'),
    errors: { messageId: 'nothing', suggestions: [{ messageId: 'useAssertion', output }] },
  };
}
const IMPORT = `import { expect } from '@playwright/test';\n`;
const TYPES = `import type { Page } from '@playwright/test';\n`;

testRule('verify-prefix-must-assert', {
  filename: 'pages/DraftPage.ts',
  files: {
    'support/index.ts': `export * from './words.js';`,
    'support/words.ts': `import { expect, type Locator } from '@playwright/test';
      export const hasWords = (box: Locator) => expect(box).not.toBeEmpty();
      export const readWords = (box: Locator) => box.innerText();`,
  },
  errors: 'nothing',
  valid: {
    'everyPath: a listener that fails on an error': {
      ...everyPath,
      code: inPageObject(`async verifyQuiet() { this.page.on('pageerror', (error) => expect(error).toBeNull()); }`),
    },
    'the page handed to a package': asserting(`await scrollDown({ page: this.page });`),
    "a package's object that was made from the page": inPageObject(
      `audit = new Audit(this.page).strict(); verifySaved() { return this.audit.run(); }`,
      `import { Audit } from 'page-kit';`,
    ),
    'a page object that a fixture attached to the page': asserting(`await this.page.outbox.looksEmpty();`),
    'a throw on what the page shows': asserting(
      `const text = await this.editor.innerText(); if (!text.includes(flag)) throw new Error('no');`,
    ),
    'a throw after a poll': asserting(
      `for (let i = 0; i < 3; i++) { if (await this.editor.isVisible()) return; } throw new Error('no');`,
    ),
    'a throw on what a listener collected': asserting(
      `const errors = []; this.page.on('pageerror', (e) => errors.push(e)); await this.page.reload(); if (errors.length) throw errors[0];`,
    ),
    'a failed wait thrown on': asserting(`try { await this.editor.waitFor(); } catch { throw new Error('no'); }`),
    'a failed read thrown on': asserting(
      `await this.editor.innerText().catch((cause) => { throw new Error('no', { cause }); });`,
    ),
    'a helper that throws on what it is given from the page': inPageObject(
      `same(a, b) { if (a !== b) throw new Error('no'); } one(n) { this.same(n, 1); } async verifySaved() { this.one(await this.editor.count()); }`,
    ),
    'a comparison of its own arguments': inPageObject(
      `async verifySaved(a, b) { if (a !== b) throw new Error('no'); await this.editor.click(); }`,
    ),
    'toPass on a callback that can throw': asserting(`await expect(() => this.editor.click()).toPass();`),
    'a choice between expectations': asserting(
      `const editor = flag ? expect(this.editor) : expect(this.editor).not; await editor.toBeVisible();`,
    ),
    'test.fail in a catch': asserting(`try { await expect(this.editor).toBeEmpty(); } catch { test.fail(); }`),
    "a custom matcher's result": asserting(`try { await expect(this.editor).toBeEmpty(); } catch (error) {
        return { pass: false, message: () => String(error) };
      }`),
    'an awaited matcher': asserting(`await ${VISIBLE};`),
    'a returned matcher': asserting(`return ${VISIBLE};`),
    'a matcher awaited later': asserting(`const shown = ${VISIBLE}; await this.page.reload(); await shown;`),
    'a synchronous matcher': asserting(`expect(await this.editor.count()).toBe(1);`),
    'a value that may be falsy': asserting(`expect(await this.editor.isVisible()).toBeTruthy();`),
    'a soft assertion, which no catch can stop': asserting(
      `try { await expect.soft(this.editor).toBeEmpty(); } catch {}`,
    ),
    'expect.poll': asserting(`await expect.poll(() => this.editor.count()).toBe(1);`),
    'expect.configure': asserting(`await expect.configure({ timeout: 1 })(this.editor).toBeEmpty();`),
    'test.expect': asserting(`await test.expect(this.editor).toBeEmpty();`),
    'a custom matcher on merged expects': `import { expect as base, mergeExpects } from '@playwright/test';
      const should = mergeExpects(base.extend({ toBeSaved: () => ({ pass: true }) }), base);
      export const verifySaved = (box) => should(box).toBeSaved();`,
    'node:assert': asserting(`assert.ok(flag);`),
    chai: `import { expect } from 'chai'; import '@playwright/test';
      export function verifyCount(count) { expect(count).to.be.true; }`,
    'a throw': asserting(`if (!flag) throw new Error('not saved');`),
    'a rethrow': asserting(`try { await ${VISIBLE}; } catch (cause) { throw new Error('not saved', { cause }); }`),
    'try with only finally': asserting(`try { await ${VISIBLE}; } finally { await this.page.close(); }`),
    'in a step': asserting(`await test.step('saved', () => ${VISIBLE});`),
    'in mapped callbacks': asserting(
      `await Promise.all((await this.editor.all()).map((box) => expect(box).toBeEmpty()));`,
    ),
    'a helper behind a barrel': asserting(`await hasWords(this.editor);`),
    'a package call that reads as a check': asserting(`await ensureLoaded(this.page);`),
    'a base class and a composed object in other files': `import { InboxPage } from './InboxPage';
      export class Starred extends InboxPage {
        inbox = new InboxPage(this.page);
        verifyRead() { return this.showsUnread(0); }
        verifyInboxRead() { return this.inbox.showsUnread(0); }
      }`,
    'an abstract method': `import type { Page } from '@playwright/test';
      export abstract class Screen {
        constructor(protected page: Page) {}
        abstract assertReady(): Promise<void>;
        verifyOpen() { return this.assertReady(); }
      }`,
    'a recursive async method that asserts': asserting(`if (flag) return this.verifySaved(false); await ${VISIBLE};`),
    'names without the prefix': inPageObject(
      `verification() {} expected() {} asserting() {} checkBox() {} ensureOpen() {}`,
    ),
    'a getter': inPageObject(`get verifyButton() { return this.page.getByText('Verify'); }`),
    'application code': `export function verifyChecksum(bytes) { return bytes.length % 2 === 0; }`,
    allowWaits: { code: asserting(`await this.page.waitForURL('/sent');`), options: [{ allowWaits: true }] },
    ignore: { code: asserting(''), options: [{ ignore: ['Saved$'] }] },
    'one branch is enough by default': asserting(`if (flag) await ${VISIBLE};`),
    'everyPath: both branches': {
      ...everyPath,
      code: asserting(`if (flag) await ${VISIBLE}; else await hasWords(this.editor);`),
    },
    'everyPath: a guard that throws': { ...everyPath, code: asserting(`if (!flag) throw new Error('no');`) },
    'everyPath: a switch with a default': {
      ...everyPath,
      code: asserting(`switch (flag) { case 1: case 2: await ${VISIBLE}; break; default: assert.fail(); }`),
    },
  },
  invalid: {
    'everyPath: a listener that may never run': {
      ...everyPath,
      ...hollow(
        'notEveryPath',
        `this.page.once('download', (file) => expect(file.url()).toBe('/a')); await this.editor.click();`,
      ),
    },
    'assertions in a list that nothing combines': hollow('notAwaited', `await [${VISIBLE}, ${VISIBLE}];`),
    'a guard on an argument': hollow('nothing', `if (!flag) throw new Error('no'); await this.editor.click();`),
    'a guard on an option': hollow('nothing', `if (!flag.title) throw new Error('no'); await this.editor.click();`),
    'a guard on a type': hollow('nothing', `if (typeof flag !== 'string') throw new TypeError('no');`),
    'a guard on configuration': hollow(
      'nothing',
      `const url = process.env.URL; if (!url || !this.page) throw new Error('no');`,
    ),
    "an action's error thrown on": hollow(
      'nothing',
      `try { await this.editor.click(); } catch (error) { throw new Error('no: ' + error); }`,
    ),
    'a retried action': hollow(
      'nothing',
      `let last; for (let i = 0; i < 3; i++) { try { await this.editor.click(); return; } catch (error) { last = error; } } throw last;`,
    ),
    'a skipped step': hollow(
      'skipped',
      `await test.step.skip('a', () => ${VISIBLE}); await test.step('b', async (step) => { step.skip(); await ${VISIBLE}; });`,
    ),
    'a map that is never combined': hollow('notAwaited', `await flag.map(async () => { await ${VISIBLE}; });`),
    'toPass on a callback that cannot throw': hollow(
      'cannotFail',
      `await expect(() => this.editor.isVisible()).toPass();`,
    ),
    'soft turned off': hollow(
      'swallowed',
      `try { await expect.configure({ soft: false })(this.editor).toBeEmpty(); } catch {}`,
    ),
    'a returned wait is a wait': hollow('onlyWaits', `return this.page.waitForSelector('#a');`),
    'a loop is the cure inside forEach': {
      code: inPageObject(
        `async «verifyRows»(rows: Locator[]) { rows.forEach((row) => { expect(row).toBeVisible(); }); }`,
      ),
      errors: {
        messageId: 'notAwaited',
        data: { name: 'verifyRows', where: '', cure: 'Use a `for…of` loop, or await `Promise.all` of a `map`' },
      },
    },
    'an async custom matcher that is dropped': {
      code: `import { expect as base } from '@playwright/test'; const expect = base.extend({ async toBeSaved() {} });
        export function «verifySaved»(box) { expect(box).toBeSaved(); }`,
      errors: 'notAwaited',
    },
    ...Object.fromEntries(
      ['playwright/test', '@playwright/experimental-ct-react'].map((from) => [
        `imports expect from ${from}`,
        importing('pages/Bar.ts', `import { test } from '${from}';\n`, `import { test, expect } from '${from}';\n`),
      ]),
    ),
    'imports expect from the package that the project has': {
      ...importing('pages/Bar.mjs', '', `import { expect } from 'playwright/test';\n`),
      files: { 'package.json': '{ "devDependencies": { "playwright": "1" } }' },
    },
    'an empty body': hollow('nothing', ''),
    'only actions': hollow('nothing', `await this.editor.click(); console.assert(flag);`),
    'a helper that only reads': hollow('nothing', `await readWords(this.editor);`),
    'a package call that reads as an action': hollow('nothing', `await scrollDown(100);`),
    'ticking a checkbox': hollow('nothing', `await this.editor.check();`),
    'a closure that is never called': hollow('nothing', `const later = () => ${VISIBLE};`),
    'a recursive async method': hollow('nothing', `if (flag) await this.verifySaved(false);`),
    'a returned answer': hollow('onlyReturns', `return this.editor.isVisible();`),
    'a wait': hollow('onlyWaits', `await this.page.waitForURL('/sent');`),
    'no matcher': hollow('noMatcher', `expect(await this.editor.isVisible());`),
    'a matcher that is not called': hollow('noMatcher', `await expect(this.editor).toBeVisible;`),
    'caught by try': hollow('swallowed', `try { await ${VISIBLE}; } catch (error) { console.log(error); }`),
    'caught by .catch': hollow('swallowed', `await hasWords(this.editor).catch(() => {});`),
    'a throw caught on the spot': hollow(
      'swallowed',
      `try { if (await this.editor.isHidden()) throw new Error('no'); } catch {}`,
    ),
    'a locator that is always defined': hollow('cannotFail', `expect(this.editor).toBeDefined();`),
    'a promise that is always truthy': hollow('cannotFail', `expect(this.editor.isVisible()).toBeTruthy();`),
    'a constant': hollow('cannotFail', `expect(true).toBe(true);`),
    'each hollow method, callers too': inPageObject(`«verifyAll»() { this.assertPart(); } «assertPart»() {}`),
    'every spelling of a prefix': inPageObject(
      `«VerifyA»() {} «#assertB»() {} «_expect_c» = () => {}; static «verify»() {}`,
    ),
    'functions and the methods of a factory': `import { test } from '@playwright/test';
      export function «verifyTitle»(page) {}
      export const createBar = (page) => ({ «assertOpen»: () => { page.locator('#bar'); } });`,
    'allowWaits does not count a sleep': {
      ...hollow('onlyWaits', `await this.page.waitForTimeout(100);`),
      options: [{ allowWaits: true }],
    },
    'ignore leaves other names': { ...hollow('nothing', ''), options: [{ ignore: ['^verifyEmail'] }] },
    'everyPath: no else': { ...everyPath, ...hollow('notEveryPath', `if (flag) await ${VISIBLE};`) },
    'everyPath: an early return': { ...everyPath, ...hollow('notEveryPath', `if (flag) return; await ${VISIBLE};`) },
    'everyPath: a short circuit': { ...everyPath, ...hollow('notEveryPath', `flag && (await ${VISIBLE});`) },

    'suggests await for a matcher': hollow('notAwaited', `${VISIBLE};`, addAwait(VISIBLE)),
    'suggests await for a helper': hollow('notAwaited', `hasWords(this.editor);`, addAwait('hasWords(this.editor)')),
    'suggests await for a step': hollow('notAwaited', `test.step('saved', () => ${VISIBLE});`, addAwait('test.step')),
    'no await would help forEach': hollow('notAwaited', `flag.forEach(async () => { await ${VISIBLE}; });`),
    'no await outside an async function': {
      code: inPageObject(`«verifySaved»() { ${VISIBLE}; }`),
      errors: 'notAwaited',
    },
    'suggests an assertion for a check': hollow(
      'nothing',
      `await this.editor.isEditable();`,
      useAssertion('toBeEditable', ['this.editor.isEditable()', 'expect(this.editor).toBeEditable({ timeout: 0 })']),
    ),
    'suggests an assertion for a wait': hollow(
      'onlyWaits',
      `await this.editor.waitFor();`,
      useAssertion('toBeVisible', ['this.editor.waitFor()', PATIENT]),
    ),
    "keeps a wait's state and timeout": hollow(
      'onlyWaits',
      `await this.editor.waitFor({ state: 'detached', timeout: 50 });`,
      useAssertion('not.toBeAttached', [
        `this.editor.waitFor({ state: 'detached',`,
        'expect(this.editor).not.toBeAttached({',
      ]),
    ),
    'suggests an assertion in a step': hollow(
      'onlyWaits',
      `await test.step('a', async () => { await this.editor.waitFor(); });`,
      useAssertion('toBeVisible', ['this.editor.waitFor()', PATIENT]),
    ),
    'no suggestion in a callback that nothing awaits': hollow(
      'onlyWaits',
      `flag.forEach(async () => { await this.editor.waitFor(); });`,
    ),
    'no suggestion for a state chosen at run time': hollow('onlyWaits', `await this.editor.waitFor({ state: flag });`),
    'no suggestion that a catch would swallow': hollow(
      'onlyReturns',
      `try { await this.editor.waitFor(); return true; } catch { return false; }`,
    ),
    'no suggestion in a closure that is never called': hollow(
      'nothing',
      `const later = async () => { await this.editor.waitFor(); };`,
    ),

    'imports expect beside other names': importing(
      'pages/Bar.ts',
      `import { type Page } from '@playwright/test';\n`,
      `import { type Page, expect } from '@playwright/test';\n`,
    ),
    'imports expect apart from types': importing('pages/Bar.ts', TYPES, IMPORT + TYPES),
    'imports expect below a header': importing(
      'pages/Bar.ts',
      `// One.\n// Two.\n${TYPES}`,
      `// One.\n// Two.\n${IMPORT}${TYPES}`,
    ),
    'imports expect below a licence': importing(
      'pages/Bar.ts',
      `/** MIT */\n${TYPES}`,
      `/** MIT */\n${IMPORT}${TYPES}`,
    ),
    "imports expect above a class's documentation": importing(
      'pages/Bar.mjs',
      '/** The bar. */\n',
      `${IMPORT}/** The bar. */\n`,
    ),
    'imports expect above a comment for the next line': importing(
      'pages/Bar.ts',
      `// @ts-expect-error\n${TYPES}`,
      `${IMPORT}// @ts-expect-error\n${TYPES}`,
    ),
    "requires expect with the file's quotes and line ends": importing(
      'pages/Bar.cjs',
      '"use strict";\r\n',
      '"use strict";\r\nconst { expect } = require("@playwright/test");\r\n',
    ),
    'requires expect beside other names': importing(
      'pages/Bar.js',
      `const { test } = require('@playwright/test');\n`,
      `const { test, expect } = require('@playwright/test');\n`,
    ),
    "no suggestion where expect is chai's": `import { expect } from 'chai';
      export class Bar { constructor(page) { this.box = page.locator('#bar'); } async «verifyShown»() { await this.box.isVisible(); } }`,
  },
});
