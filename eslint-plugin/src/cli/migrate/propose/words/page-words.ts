// What a page is called, and what a spec is about.
import path from 'node:path';
import { TEST_FOLDER } from '../../suite/usual-names.js';
import { isFiller, joinWords, pascalCase, singular, wordsIn } from '../../text/words.js';
import { ABOUT_TESTING } from './vocabulary.js';

const PART_OF_SCREEN = /^(page|dialog|tab|panel|modal|view|screen|menu|form|editor|sidebar|header|footer|toolbar)$/;
const MAX_WORDS = 3;

export function pageName(words: string[]): string {
  return pascalCase(words.length > 1 && PART_OF_SCREEN.test(words.at(-1) ?? '') ? words : joinWords(words, ['page']));
}

function subjectWords(title: string): string[] {
  const words = wordsIn(title).filter(
    (word) => !/^(tc)?\d+$/.test(word) && !ABOUT_TESTING.has(singular([word]).join()),
  );
  // `mention-in-comment` is about mentions, but `sign-in` is one word.
  const end = words.findIndex((word, at) => at > 0 && at < words.length - 1 && isFiller(word));
  return words.slice(0, end < 0 ? MAX_WORDS : Math.min(end, MAX_WORDS));
}

/** `users.spec.ts` is about `users`. `admin/smoke.spec.ts` names only a scenario, so it is about `admin`. */
export function subjectOf(spec: string, root: string): string[] {
  const folders = path.relative(root, path.dirname(spec)).split(path.sep);
  const below = folders.slice(folders.findLastIndex((folder) => TEST_FOLDER.test(folder)) + 1);
  const titles = [path.basename(spec).replace(/(\.page)?\.[cm]?[jt]sx?$/, ''), ...below.reverse()];
  return titles.map(subjectWords).find((words) => words.length > 0 && !/^(page|index)$/.test(words.join())) ?? [];
}

/** `Cart` of `CartPage`, to name a part of it. */
export function stemOf(className: string): string[] {
  return wordsIn(className.replace(/(?<=.)(Page|Section|Screen|View|POM?)$/, ''));
}
