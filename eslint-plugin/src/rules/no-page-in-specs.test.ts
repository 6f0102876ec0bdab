import { inPageObject, inTest, spec, testRule } from '../../tests/support/rule-tester.js';

const rawPage = (code, home = '`InboxPage`') => ({ messageId: 'rawPage', data: { code, home } });
const locatorActions = { options: [{ locatorActions: true }] };

testRule('no-page-in-specs', {
  errors: 'rawPage',
  valid: {
    'handing the page on': inTest(`await new InboxPage(page).open();`),
    'asserting on the page': inTest(`await expect(page).toHaveURL('/inbox'); expect(page.url()).toContain('inbox');`),
    'routing and listeners': inTest(`await page.route('**/mail', (route) => route.abort());
      page.on('dialog', (dialog) => dialog.accept());
      await Promise.all([page.waitForResponse('**/mail'), page.waitForEvent('download')]);`),
    'opening and closing': inTest(`const tab = await context.newPage(); await tab.close();`),
    'selectors and sleeps, which have their own rules': inTest(`await page.click('#a'); await page.waitForTimeout(1);`),
    "a page object's own goto": inTest(
      `await new Help(page).goto();`,
      `class Help { constructor(page) { this.page = page; } goto() { return this.page.goto('/help'); } }`,
    ),
    'a fixture defined in the spec': spec(`const onInbox = test.extend({
        page: async ({ page }, use) => { await page.goto('/inbox'); await use(page); },
      });
      onInbox('a', ({ inbox }) => inbox.archive());`),
    'a page object': {
      filename: 'pages/DraftPage.ts',
      code: inPageObject(`async open() { await this.page.goto('/'); }`),
    },
    allow: {
      code: inTest(`await page.goto('/'); await page.keyboard.press('j');`),
      options: [{ allow: ['goto', 'keyboard'] }],
    },
    'locator actions by default': inTest(`await inbox.unread.click();`),
    'locatorActions: reading and asserting': {
      ...locatorActions,
      code: inTest(`expect(await inbox.messages.count()).toBe(1);`),
    },
    'locatorActions: a locator that the spec builds': {
      ...locatorActions,
      code: inTest(`await page.getByText('a').click();`),
    },
    'locatorActions with allow': {
      code: inTest(`await inbox.unread.hover();`),
      options: [{ locatorActions: true, allow: ['hover'] }],
    },
  },
  invalid: {
    'names the page object in reach': { code: inTest(`await page.«goto»('/inbox');`), errors: rawPage('page.goto') },
    'with no page object in reach': {
      code: spec(`test('a', ({ page }) => page.«reload»());`),
      errors: rawPage('page.reload', 'a page object'),
    },
    'input devices': {
      code: inTest(`await page.«keyboard».press('j'); await page.«mouse».wheel(0, 9);`),
      errors: [rawPage('page.keyboard'), rawPage('page.mouse')],
    },
    'scripts and history': inTest(`await page.«evaluate»(() => scrollTo(0, 0)); await page.«goBack»();`),
    "a page object's page": { code: inTest(`await inbox.page.«reload»();`), errors: rawPage('inbox.page.reload') },
    'a popup': inTest(`const preview = await page.waitForEvent('popup'); await preview.«reload»();`),
    'in a hook': spec(`test.beforeEach(({ page }) => page.«goto»('/')); test('a', () => {});`),
    'allow leaves other members': { code: inTest(`await page.«reload»();`), options: [{ allow: ['goto'] }] },
    locatorActions: {
      ...locatorActions,
      code: inTest(`await inbox.messages.first().«click»();`),
      errors: { messageId: 'locatorAction', data: { code: 'inbox.messages.first().click', home: '`InboxPage`' } },
    },
  },
});
