// What a file's text, unparsed, says about its belonging to a Playwright suite. A sign too many costs a little time, and
// one too few leaves a file unchecked, so these are wider than anything that the analysis goes by.
import { CONDITION_WAITS, LOCATOR_BUILDERS, PAGE_DRIVERS, PAGE_SELECTOR_METHODS } from '../playwright/api.js';
import { isCucumberPackage, isOtherTestTool, isPlaywrightPackage } from '../playwright/packages.js';

export interface Signs {
  /** A `foreign` file belongs to another test tool. A `silent` one is suite code only if what it imports is. */
  verdict: 'likely' | 'silent' | 'foreign';
  specifiers: string[];
  extendsClass: boolean;
}

const anyOf = (...sets: Iterable<string>[]): string =>
  `(?:${sets.flatMap((set) => [...set].map((name) => name.replaceAll('$', '\\$'))).join('|')})`;
const DRIVER = anyOf(LOCATOR_BUILDERS, PAGE_DRIVERS, PAGE_SELECTOR_METHODS, CONDITION_WAITS);

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]/g;
const DRIVES_PAGE = new RegExp(`\\bpage[\\s!?)]*\\.\\s*${DRIVER}\\b`);
/** Testing Library has some of these names too, on `screen`, and Storybook on `canvas`. */
const DRIVES_ANYTHING = new RegExp(
  `\\.${anyOf(LOCATOR_BUILDERS, ['waitForTimeout'])}\\s*\\((?<!\\b(?:screen|canvas)\\s*\\.get\\w+\\s*\\()`,
);
const KEEPS_PAGE = /=\s*page\b|:\s*(?:Page|Locator)\b|\{(?:Page|Locator)\}/;
const CALLS_DRIVER = new RegExp(`\\.(?:${DRIVER}\\s*[(<]|(?:keyboard|mouse)\\.)`);
const TAKES_FIXTURES =
  /\basync\s*(?:function\s*\w*\s*)?\(\s*\{[^)]{0,500}\b(?:page|context|browser)\b(?<=,\s*async\b[^)]*)/;
const CALLS_TEST = /\b(?:test|it)\s*(?:\.\w+\s*)*\(\s*['"`]/;
const IMPORTS_TEST = /\b(?:import|const)\s+(?:\{[^}]{0,500}\b)?(?:test|it)\b[^;'"]{0,500}\b(?:from|require)\b/;
const EXTENDS = /\bclass\s+(?:[\w$]+\s*(?:<[^{;]{0,200}>\s*)?)?extends\b/;
const FORWARDS = /\bexport(?:\s*(?:type\s*)?[*{]|s\b[^=;\n]*=[^;]{0,2000}\brequire\()/;

function verdictOn(text: string, specifiers: string[]): Signs['verdict'] {
  if (specifiers.some(isPlaywrightPackage) || text.includes('playwright-pom')) return 'likely';
  if (specifiers.some(isOtherTestTool)) return 'foreign';
  if (specifiers.some(isCucumberPackage) || DRIVES_ANYTHING.test(text)) return 'likely';
  if (CALLS_DRIVER.test(text) && (DRIVES_PAGE.test(text) || KEEPS_PAGE.test(text))) return 'likely';
  return TAKES_FIXTURES.test(text) || (CALLS_TEST.test(text) && IMPORTS_TEST.test(text)) ? 'likely' : 'silent';
}

export function signsIn(text: string): Signs {
  const specifiers = Array.from(text.matchAll(SPECIFIER), ([, specifier = '']) => specifier);
  return { verdict: verdictOn(text, specifiers), specifiers, extendsClass: EXTENDS.test(text) };
}

/** Whether a text may hand on what another file exports. */
export function mayBeBarrel(text: string): boolean {
  return FORWARDS.test(text);
}
