// The parts that many screens have in common, as a locator's own words name them.
import { isGeneric } from '../../sites/commonplace.js';
import { keyOf, optionOf, type Step } from '../../sites/steps.js';
import { commonest } from '../../tally.js';
import { joinWords, pascalCase, singular, wordsIn } from '../../text/words.js';
import { wordsOfToken } from './element.js';
import { fixedTextOf, pathOf, wordsOfLocator, wordsOfVariable } from './locator-words.js';
import { wordsOfPath } from './path-words.js';

/** For what stands on several screens and belongs to no part that has a name. */
export const LAYOUT = 'Layout';
export const NAVIGATION = 'Navigation';
export const COOKIE_BANNER = 'CookieBanner';

const COOKIES = /\b(cookies?|onetrust|cookiebot|gdpr|cc (nb|banner|window)|consent (banner|dialog|modal))\b/;
const PARTS: [string, RegExp][] = [
  [COOKIE_BANNER, COOKIES],
  ['Notifications', /\b(toasts?|toaster|toastify|snackbar|notifications?|growl|flash)\b/],
  ['Dialog', /\b(dialog|modal|alertdialog)\b/],
  ['Sidebar', /\b(sidebar|side (bar|nav|menu)|sidenav|complementary)\b/],
  [
    'Header',
    /^(\w+ )?(header|banner)\b|\b(navbar|topbar|top (bar|nav|search)|app bar|masthead|logo|(user|profile|account) (menu|dropdown)|log ?out|sign ?out)\b/,
  ],
  ['Footer', /^(\w+ )?(footer|contentinfo)\b/],
  [NAVIGATION, /\b(nav|navigation|breadcrumbs?|main menu|menu (item|list|container|link))\b/],
];

export function partNamedBy([head]: Step[]): string | undefined {
  if (!head) return undefined;
  const own = wordsIn(fixedTextOf(head.args[0])).join(' ');
  const name = wordsIn(fixedTextOf(optionOf(head, 'name'))).join(' ');
  // A text that speaks of notifications is no notification.
  if (!/^(locator|getByTestId|getByRole)$/.test(head.method) || own.startsWith('text ')) return undefined;
  if (/\b(card|table|page|section|panel) (header|footer)\b/.test(own)) return undefined;
  if (isAboutCookies(name)) return COOKIE_BANNER;
  return PARTS.find(([, sign]) => sign.test(own) || (sign.test(`, ${name}`) && /\b(menu|out|logout)$/.test(name)))?.[0];
}

/** What a screen with no name in its address is about, going by its locators. */
export function topicOf(locators: Step[][]): string[] | undefined {
  const names = [...new Set(locators.map((steps) => wordsOfLocator(steps).join(' ')))];
  if (names.some((name) => /\b(product|add ?(to|2) ?(cart|bag|basket)|isbn|sku)/.test(name))) return ['product'];
  // A text on such a screen is likely that of its record.
  const starts = locators.flatMap((steps) => blockOf(steps)?.[0] ?? []);
  const word = commonest(starts);
  return word && new Set(locators.filter((steps) => blockOf(steps)?.[0] === word).map(keyOf)).size > 1
    ? [word]
    : undefined;
}

/** `dialog` may be any dialog, so its class also says whose it is. `settingsDialog` is the same everywhere. */
export function componentName(words: string[], owner: string[]): string {
  const kind = words.filter((word) => !/^(first|second|third|last|other|new)$/.test(word));
  const own = kind.length > 0 ? kind.slice(-4) : ['section'];
  return pascalCase(
    own.length > 1 || /^(sidebar|header|footer|toolbar|navigation)$/.test(own.join())
      ? own
      : joinWords(singular(owner.join() === 'layout' ? [] : owner.slice(-2)), own).concat(
          owner.join() === own.join() ? ['section'] : [],
        ),
  );
}

/** `heads` are the locator of a component's element, as each of its uses has it. */
export function componentNameOf(heads: Step[][], owner: string[]): string {
  const [head = []] = heads;
  const held = wordsOfVariable(commonest(heads.flatMap((steps) => steps.at(-1)?.heldIn ?? [])));
  const path = pathOf(head).map((element) => ({ ...element, states: [] }));
  const words = wordsOfPath(path);
  return componentName((isGeneric(head) || words.length < 2) && held.length > 0 ? held : words, owner);
}

/** Whether a class of this name stands for that very element, as `EditUserDialog` does for `getByRole('dialog')`. */
export function namesSamePart(head: Step[], className: string): boolean {
  const part = partNamedBy(head);
  if (pascalCase(blockOf(head) ?? []) === className.replace(/Section$/, '')) return true;
  return (
    !!part &&
    className.endsWith(part) &&
    wordsIn(componentNameOf([head], [])).filter((word) => word !== 'section').length <= wordsIn(className).length
  );
}

/** Whether a locator says that it is in the application's own menu, which is on every screen. */
export function isNavigation([head]: Step[]): boolean {
  return /^(navigation|nav|banner|contentinfo)$|\b(navbar|main menu|menu item label|side ?nav|nav (item|link))\b/.test(
    wordsIn(fixedTextOf(head?.args[0])).join(' '),
  );
}

export function isAboutCookies(text: string): boolean {
  return COOKIES.test(wordsIn(text).join(' '));
}

const ANY_BLOCK =
  /^(card|button|message|content|container|wrapper|table|form|item|list|row|field|input|text|title|link|icon|box|page|app|main|root|active|is .*|has .*)s?$/;

/** `['task', 'view']` for `.task-view .heading`: the outermost element, where its name is its own. */
export function blockOf([head]: Step[]): string[] | undefined {
  const text = fixedTextOf(head?.args[0]);
  const token =
    head?.method === 'getByTestId'
      ? text
      : head?.method === 'locator'
        ? /^[a-z\d]*[.#]([\w-]+)/.exec(text)?.[1]
        : undefined;
  const words = wordsOfToken(token?.replace(/(?<=\w{4})(__|--|(?<=[A-Z][a-z]+)_).*/, '') ?? '');
  return words.length > 0 && !ANY_BLOCK.test(words.join(' ')) ? words : undefined;
}

/** `DatePicker`, but `TasksSection`, since a bare `Tasks` says too little. */
export function partName(words: string[]): string {
  return pascalCase(words.length > 1 || isRealPart(pascalCase(words)) ? words.slice(-3) : [...words, 'section']);
}

/** Whether a class of this name stands for something that a user would point at. */
export function isRealPart(className: string): boolean {
  return /(Dialog|Modal|Row|Card|Form|Menu|[Bb]ar|Panel?|Collection|Item|Table|Popup|Popover|Drawer|Frame|Box|Header|Footer|Navigation|Picker|Editor)s?$/.test(
    className,
  );
}
