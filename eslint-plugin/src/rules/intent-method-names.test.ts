import { inPageObject, testRule } from '../../tests/support/rule-tester.js';

const named = (...names) => inPageObject(names.map((name) => `async ${name}() {}`).join('\n'));

testRule('intent-method-names', {
  filename: 'pages/DraftPage.ts',
  errors: 'mechanics',
  valid: {
    'the gestures of a wrapper for any one element': `import type { Locator } from '@playwright/test';
      export class SearchBox { constructor(private box: Locator) {} fillSearchInput(text) { return this.box.fill(text); } clickIcon() { return this.box.click(); } }`,
    'the caller picks the control':
      inPageObject(`async clickButton(name) { await this.page.getByRole('button', { name }).click(); }
      async clickMenuLink(name) { await this.clickButton(name); }
      async fillInput(label, text) { await this.page.getByRole('group', { name: label }).getByRole('textbox').fill(text); }
      async fillField(box, text) { await box.fill(text); }`),
    'names of intent': named('send', 'saveAndClose', 'fillRecipients', 'openLink', 'copyShareLink'),
    'words that only start alike': named('tapeLink', 'pressureField', 'verifyShownAndClickable'),
    'generic primitives': named('click', 'fill'),
    'private methods': named('#clickSendButton').replace(
      'get editor',
      'private clickBoldIcon() {} protected fillToField() {} get editor',
    ),
    'members that give a locator': inPageObject(
      `typeField() { return this.page.getByLabel('Type'); } clickHereLink = this.editor;`,
    ),
    'a class that is no page object': `export class Robot { clickSendButton() {} }`,
    allow: { code: named('clickSendButton'), options: [{ allow: ['^clickSend'] }] },
    'forbid replaces the built-in patterns': { code: named('clickSendButton'), options: [{ forbid: ['^do'] }] },
  },
  invalid: {
    'the caller gives only the text or the row':
      inPageObject(`async «fillTitleField»(text) { await this.editor.fill(text); }
      async «clickDeleteButton»(name) { await this.page.getByRole('row', { name }).getByText('Delete').click(); }`),
    'a click on a widget': {
      code: named('«clickSendButton»'),
      errors: { messageId: 'mechanics', data: { name: 'clickSendButton', owner: 'DraftPage' } },
    },
    'other gestures and widgets': named('«hoverHelpIcon»', '«ClickOnHomeLink»', '«pressOkBtn»', '«fillSubjectField»'),
    'a numbered widget': named('«clickButton7»'),
    'a list of steps': named('«typeSubjectAndPressEnter»', '«clickReplyThenTypeText»'),
    'a function-valued property': inPageObject(`«clickSendButton» = () => this.editor.click();`),
    'a factory': `export const createBar = (page) => ({ «clickCloseIcon»: () => page.locator('#close').click() });`,
    forbid: { code: named('«doStuff»', 'download'), options: [{ forbid: ['^do[A-Z]'] }] },
    'allow leaves other names': { code: named('«clickBoldIcon»'), options: [{ allow: ['Button$'] }] },
  },
});
