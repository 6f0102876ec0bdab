import { inPageObject, inTest, testRule } from '../../tests/support/rule-tester.js';

const using = (...selectors) =>
  inPageObject(`find(id) { ${selectors.map((selector) => `this.page.locator(${selector});`).join('\n')} }`);
const sound = (...selectors) => using(...selectors.map((text) => JSON.stringify(text)));
const brittle = (text, messageId, data) => ({ code: using(`«${JSON.stringify(text)}»`), errors: { messageId, data } });
const generated = (text, part) => brittle(text, 'generated', { part });
const forbidCss = { options: [{ css: 'forbid' }] };

testRule('no-brittle-selectors', {
  filename: 'pages/DraftPage.ts',
  files: { 'selectors.ts': `export const SEND = '//form/button';` },
  errors: 'xpath',
  valid: {
    'ids, classes and attributes': sound('#to', '.draft .subject', '[data-testid="send"]', 'a[href^="//cdn"]'),
    'class names that people write': sound(
      '.draft__title',
      '.card__itemName',
      '.step__row2',
      '.css-editor',
      '.sc-header',
      '.col-md-6',
    ),
    'four levels': sound('main form > .row input'),
    'a list, whose selectors count apart': sound('nav ul a, footer ul a'),
    'a pattern of positions': sound('tr:nth-child(odd)'),
    'text that looks brittle': sound('text=a > b > c > d > e', 'p:has-text("one two three four five")'),
    'text given to getBy methods': inPageObject(
      `find() { this.page.getByText('//draft'); this.page.getByTestId('css-1a2b3c'); }`,
    ),
    'a position that the caller chooses': using('`li:nth-child(${id})`'),
    'what is not valid CSS': sound('div[', ''),
    'a string that is no selector': inPageObject(`open() { return this.page.goto(CDN); }`, `const CDN = '//cdn/a';`),
    maxDepth: { code: sound('a b c d e f'), options: [{ maxDepth: 6 }] },
    'css: forbid spares text and roles': { ...forbidCss, code: sound('text=Send', 'role=button') },
  },
  invalid: {
    'a position inside :nth-match': brittle(':nth-match(.menu > li:nth-child(2), 1)', 'position', {
      part: ':nth-child(2)',
    }),
    ...Object.fromEntries(
      [
        [':nth-match(.css-1x2y3z, 2)', 'generated'],
        ['input:right-of(.css-1x2y3z, 50)', 'generated'],
        ['.css-1x2y3z:has-text("1) Pay")', 'generated'],
        ['*css=.css-1x2y3z >> text=Pay', 'generated'],
        ['xpath = //a', 'xpath'],
        ['.menu span >> nth=3', 'position'],
        [':nth-match(li, 3)', 'position'],
      ].map(([selector, errors]) => [
        selector,
        { code: inPageObject(`get box() { return this.page.locator(«'${selector}'»); }`), errors },
      ]),
    ),
    'a pattern of util.format': {
      code: inPageObject(
        `row(id) { return this.page.locator(format(ROW, id)); }`,
        `import { format } from 'node:util'; const ROW = «'//tr[%d]'»;`,
      ),
      errors: 'xpath',
    },
    XPath: brittle('//form/button[2]', 'xpath', { selector: '//form/button[2]' }),
    'every spelling of XPath': using(`«'xpath=./a'»`, `«'(//a)[1]'»`, `«'..'»`, `«'form >> //a'»`),
    'a template': {
      code: using('«`//li[@id="${id}"]`»'),
      errors: { messageId: 'xpath', data: { selector: '//li[@id="…"]' } },
    },
    Emotion: generated('button.css-9k2mfa', 'css-9k2mfa'),
    'styled-components': generated('.toolbar .sc-bdVaJa', 'sc-bdVaJa'),
    'CSS modules': generated('.Draft_send__3xK9p', 'Draft_send__3xK9p'),
    'a generated name inside :has': generated('li:has(.jss42)', 'jss42'),
    'a position': brittle('ul > li:nth-child(3) a', 'position', { part: ':nth-child(3)' }),
    'five levels': brittle('main form > .row p a', 'tooDeep', {
      selector: 'main form > .row p a',
      depth: 5,
      maxDepth: 4,
    }),
    'maxDepth, across >>': {
      ...brittle('form p >> a', 'tooDeep', { selector: 'form p >> a', depth: 3, maxDepth: 2 }),
      options: [{ maxDepth: 2 }],
    },
    'css: forbid': { ...forbidCss, ...brittle('#to', 'css', { selector: '#to' }) },
    'a constant, once, where it is written': inPageObject(
      `a() { this.page.locator(SEND); } b() { return this.page.click(SEND); }`,
      `const SEND = «'//button'»;`,
    ),
    'a table of selectors': inPageObject(
      `a() { this.page.locator(S.send); }`,
      `const S = { send: «'//button'», url: '//cdn' };`,
    ),
    'the piece at fault': {
      code: inPageObject('a() { this.page.locator(`${BAR} button`); }', `const BAR = «'.css-9k2mfa'»;`),
      errors: 'generated',
    },
    'one branch of a choice': using(`id ? '#send' : «'//button'»`),
    'an imported constant, once, at its first use': inPageObject(
      `a() { this.page.locator(«SEND»); } b() { this.page.locator(SEND); }`,
      `import { SEND } from '../selectors';`,
    ),
    'handed to a helper': inPageObject(
      `press(target) { return this.page.click(target); } send() { return this.press(«'//button'»); }`,
    ),
    'plain JavaScript': `export class Bar { constructor(page) { this.box = page.locator(«'//aside'»); } }`,
    'in a spec': { filename: 'tests/mail.spec.js', code: inTest(`await page.click(«'//button'»);`) },
  },
});
