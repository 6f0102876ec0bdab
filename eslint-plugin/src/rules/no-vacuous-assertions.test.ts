import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

const because = (errors, body) => ({ code: inTest(body), errors });
const SHOWN = 'await expect(inbox.unread).toBeVisible()';
const CAUGHT = 'await expect(inbox.unread).«toBeVisible»()';

testRule('no-vacuous-assertions', {
  valid: {
    'a try that decides on an optional step': inTest(
      `try { ${SHOWN}; await inbox.archive(); await expect(inbox.unread).toBeHidden(); } catch {}`,
    ),
    'a caught assertion that something depends on': inTest(
      `let isShown = true; try { ${SHOWN}; } catch { isShown = false; } try { ${SHOWN}; isShown = true; } catch {}
      try { ${SHOWN}; } catch { await page.reload(); } for (;;) { try { ${SHOWN}; break; } catch {} }
      const failure = ${SHOWN}.catch((error) => error);`,
    ),
    'a wait that may run out': inTest(`await expect(inbox.unread).toBeHidden({ timeout: 500 }).catch(() => {});`),
    'such a wait with a note': inTest(
      `await expect(inbox.unread).toBeVisible({ timeout: 500 }).catch(() => log('No toast'));`,
    ),
    'such a wait in an action': inPageObject(
      `async open() { await expect(this.editor).toBeVisible({ timeout: 500 }).catch(console.warn); }`,
    ),
    'the check of an action that may fail': inTest(
      `try { await inbox.archive(); ${SHOWN}; } catch { console.log('No mail'); }`,
    ),
    'a failure that still fails the test': inTest(
      `try { ${SHOWN}; } catch (error) { console.log(error); throw error; } try { await expect.soft(inbox.unread).toBeVisible(); } catch {}`,
    ),
    'a caught assertion in clean-up': inTest(
      `try { await inbox.open(); } finally { ${SHOWN}.catch(console.log); }`,
      `test.afterEach(async ({ inbox }) => { try { ${SHOWN}; } catch (error) { console.log(error); } });
      async function cleanUpMail(inbox = new InboxPage(page)) { ${SHOWN}.catch(console.log); }`,
    ),
    'a read that may be null, or a type that is not known':
      inTest(`expect(await inbox.unread.getAttribute('id')).not.toBeNull();
      expect(typeof (await inbox.unread.textContent())).toBe('string'); expect(await page.evaluate(() => app)).toBeDefined();`),
    'an answer that may be missing': inTest(
      `let shown; if (slow) shown = await inbox.isLoading(); expect(shown).toBeDefined();
      expect(await ask(inbox)).toBeDefined(); expect(await inbox.unread.innerText().catch(() => undefined)).toBeDefined();
      expect(await rows[0]?.isVisible()).toBeDefined();`,
      'async function ask(mail) { if (slow) return mail.isLoading(); }',
    ),
    'a pattern that a page can miss':
      inTest(`await expect(page).toHaveTitle(/.+/); await expect(page).toHaveTitle(/^$/);
      await expect(page).toHaveURL(/^(?!.*login)/); await expect(inbox.unread).toHaveText(/.*/);`),
    "the ok of fetch's response": inTest(`expect((await fetch('/mail')).ok).toBeTruthy();`),
    'what the page shows': inTest(
      `expect(await inbox.unread.textContent()).toBeTruthy(); expect(await inbox.isLoading()).toBe(true);`,
    ),
    'a bound that a count can miss': inTest(`expect(await inbox.messages.count()).toBeGreaterThan(0);`),
    'a number or a length that is no count': inTest(
      `expect(Number(await inbox.unread.innerText())).toBeGreaterThanOrEqual(0); expect(body.items.length).toBeGreaterThanOrEqual(0);`,
    ),
    'either of two answers': inTest(
      `expect((await inbox.isLoading()) || (await inbox.unread.isVisible())).toBe(true);`,
    ),
    'a locator or a callback that may be missing': inTest(`expect((await inbox.messages.all())[0]).toBeDefined();
      let done; if (slow) done = () => {}; expect(done).toBeDefined();`),
    'another question, element or branch':
      inTest(`if (await inbox.unread.isVisible()) await expect(inbox.unread).toBeEnabled();
      if (await inbox.unread.isVisible()) await expect(inbox.messages).toBeVisible(); else await expect(inbox.unread).toBeVisible();`),
    'the same question after an action': inTest(
      `if (await inbox.unread.isVisible()) { await inbox.archive(); await expect(inbox.unread).toBeVisible(); }`,
    ),
    'toPass on what can throw': inTest(
      `await expect(() => inbox.unread.innerText()).toPass(); await expect(() => inbox.showsUnread(1)).toPass();`,
    ),
    'another test runner': `import { expect, test } from 'vitest'; test('a', () => { expect(true).toBe(true); });`,
  },
  invalid: {
    'caught and logged': because(
      'caught',
      `try { ${CAUGHT}; console.log('shown'); } catch (error) { logger.warn(error); }`,
    ),
    'caught by a handler that logs': because(
      'caught',
      `${CAUGHT}.catch(console.error); ${CAUGHT}.catch(() => console.log('no'));`,
    ),
    'caught and ignored': because('caught', `try { ${CAUGHT}; } catch {} ${CAUGHT}.catch(() => false);`),
    'caught after the action that it checks': because(
      'caught',
      `try { await inbox.archive(); ${CAUGHT}; ${CAUGHT}; } catch (error) { console.log(error); }`,
    ),
    'a verify function that is caught': {
      code: inTest(
        `try { await «verifyOpen»(page); } catch (error) { console.log(error); }`,
        `const verifyOpen = (tab) => expect(tab).toHaveTitle('Mail');`,
      ),
      errors: 'caught',
    },
    'the length of a list that is awaited later': because(
      'count',
      `const rows = inbox.messages.all(); expect((await rows).length).«toBeGreaterThanOrEqual»(0);`,
    ),
    'a read found defined': because(
      'read',
      `expect(await inbox.unread.textContent()).«toBeDefined»(); expect(await page.title()).not.«toBeNull»();
      expect((await page.request.get('/a')).status()).«toBeDefined»();
      expect(await inbox.unread.getAttribute('id').catch(() => null)).not.«toBe»(undefined); expect(await inbox.messages.all()).«toBeTruthy»();`,
    ),
    "a page object's answer found defined": because('answer', `expect(await inbox.isLoading()).«toBeDefined»();`),
    'a read found to have its only type': because(
      'type',
      `const count = await inbox.messages.count(); expect(typeof count).«toBe»('number'); expect(typeof count === 'number').«toBe»(true);
      expect(await page.title()).«toEqual»(expect.any(String)); expect([true, false]).«toContain»(await inbox.isLoading());
      expect(Array.isArray(await inbox.messages.allTextContents())).«toBeTruthy»();`,
    ),
    'an address': because(
      'address',
      `const url = page.url(); expect(url).not.«toBe»(''); expect(url.length).«toBeGreaterThan»(0);`,
    ),
    'a pattern that matches anything': because(
      'pattern',
      `await expect(page).«toHaveURL»(/^.+$/); await expect(page).«toHaveTitle»(/Inbox|/); expect(await page.title()).«toMatch»(new RegExp('.*'));`,
    ),
    "a response's method": because(
      'function',
      `expect((await page.request.get('/a')).ok).«toBeTruthy»(); const [response] = await Promise.all([page.waitForResponse('/a')]); expect(response.status).not.«toBe»(500);`,
    ),
    'one side that always holds': because(
      'orTrue',
      `const count = await inbox.messages.count(); expect(slow || count > -1 || count === 2).«toBe»(true); expect(slow || page.url()).«toBeTruthy»();`,
    ),
    'a constant': because('constant', `expect(true).«toBe»(true);`),
    'a locator': because(
      'locator',
      `expect(inbox.unread).«toBeTruthy»(); expect(inbox.message('a')).not.«toBe»(null);`,
    ),
    'a method': because(
      'function',
      `expect(inbox.isLoading).«toBeDefined»(); expect(inbox.unread.isVisible).«toBeTruthy»();`,
    ),
    'a promise': because('promise', `const text = inbox.unread.innerText(); expect(text).not.«toBe»('');`),
    'a count': because(
      'count',
      `const rows = await inbox.messages.all();
      expect(rows.length).«toBeGreaterThan»(-1);
      expect((await inbox.messages.count()) >= 0).«toBeTruthy»();
      await expect.poll(() => inbox.messages.count()).«toBeGreaterThanOrEqual»(0);`,
    ),
    "a page object's count": {
      code: inPageObject(
        `size() { return this.editor.count(); } async look() { expect(await this.size()).«toBeGreaterThanOrEqual»(0); }`,
      ),
      errors: { messageId: 'count', data: { subject: 'await this.size()' } },
    },
    'true either way': because(
      'orTrue',
      `const busy = await inbox.isLoading(); expect(busy || true).«toBe»(true); expect(busy || !busy).«toBeTruthy»();`,
    ),
    'its own condition': because(
      'guarded',
      `const shown = await inbox.unread.isVisible().catch(() => false);
      if (shown && slow) await expect(inbox.unread).«toBeVisible»();
      if (shown) expect(shown).«toBe»(true);
      if (!(await inbox.messages.isEnabled())) return;
      await expect(inbox.messages).«toBeEnabled»();`,
    ),
    'an answer that is only defined': because('answer', `expect(await inbox.unread.isVisible()).«toBeDefined»();`),
    'a locator made a boolean': because('locator', `expect(!!inbox.unread).«toBe»(true);`),
    'the same question, asked again': because(
      'guarded',
      `if (await inbox.isLoading()) expect(await inbox.isLoading()).«toBe»(true);
      if ((await inbox.messages.count()) > 0) expect(await inbox.messages.count()).«toBeGreaterThan»(0);
      (await inbox.unread.isVisible()) && (await expect(inbox.unread).«toBeVisible»());`,
    ),
    'toPass on a question': because('toPass', `await expect(() => inbox.isLoading()).«toPass»();`),
  },
});
