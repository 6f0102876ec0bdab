// What a page is called, from its address or from the spec that visits it.
import path from 'node:path';
import { HOLE } from '../../../analysis/selectors/index.js';
import { TEST_FOLDER } from '../find/usual-names.js';
import { joinWords, keyWords, pascalCase, wordsIn } from './words.js';

const SAYS_NOTHING = /^(specs?|tests?\d*|testing|e2e|pom?|flat|should|suite|feature|cases?|playwright|tc\d*|\d+)$/;
const NO_PAGE_NAME =
  /^(index\d*|[\w.-]+\.(?:com|org|net|[a-z]{2})|default|cgi-bin|www|v\d+|[a-z]{2}(-[a-z]{2})?|\d+|[\da-f-]{16,})$/i;
const PART_OF_SCREEN = /^(page|dialog|tab|panel|modal|view|screen|menu|form|editor|sidebar)$/;
const MAX_WORDS = 4;

/** The parts of an address that name a page. `undefined` where the part that would is not known. */
export function segmentsOf(url: string): string[] | undefined {
  const route = url
    .replace(/^\w+:\/\/[^/]*/, '')
    .replace(/#!?\//, '/')
    .replace(/[?#].*/s, '');
  const segments = route
    .split('/')
    .map((segment) =>
      segment
        .replace(/\.(html?|php|aspx?|jsp)\b.*/, '')
        .replaceAll(HOLE, ' ')
        .replace(/\*/g, ' ')
        .trim(),
    )
    .filter((segment) => wordsIn(segment).length > 0 && !NO_PAGE_NAME.test(segment));
  return segments.length > 0 || !/[*\uFFFC]/.test(route) ? segments : undefined;
}

export function pageNameOfSubject(words: string[]): string {
  return pascalCase(PART_OF_SCREEN.test(words.at(-1) ?? '') && words.length > 1 ? words : joinWords(words, ['page']));
}

export function pageNameOfUrl(url: string): string | undefined {
  const segments = segmentsOf(url);
  if (!segments) return undefined;
  const [last, parent] = segments.map(wordsIn).reverse();
  if (!last) return 'HomePage';
  // A long slug with a number is one record among many, such as a product.
  if (last.length > MAX_WORDS || last.some((word) => /\d{4}/.test(word))) return undefined;
  const isAction = /^(new|edit|create|list|view|details?|page)$/.test(last.join());
  return pageNameOfSubject(isAction && parent ? joinWords(parent.slice(-2), last) : last);
}

export function titleWords(title: string): string[] {
  return keyWords(
    wordsIn(title.replace(/@\S+/g, '')).filter((word) => !SAYS_NOTHING.test(word)),
    MAX_WORDS,
  );
}

/** `tests/admin/users.spec.ts` is about `admin users`. */
export function subjectOf(spec: string, root: string): string[] {
  const own = titleWords(path.basename(spec).replace(/(\.page)?\.[cm]?[jt]sx?$/, ''));
  const folder = path.basename(path.relative(root, path.dirname(spec)));
  const outer = TEST_FOLDER.test(folder) ? [] : titleWords(folder);
  const words = own.length > 1 ? own : joinWords(outer.slice(-2), own);
  return words.length > 0 && words.join() !== 'page' ? words : ['app'];
}

/** `Cart` of `CartPage`, to name a part of it. */
export function stemOf(className: string): string[] {
  return wordsIn(className).filter(
    (word, at, words) => at === 0 || at < words.length - 1 || !/^(page|elements|section)$/.test(word),
  );
}
