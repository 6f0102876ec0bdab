// What a page is called, and what a spec is about.
import path from 'node:path';
import { TEST_FOLDER } from '../../suite/usual-names.js';
import { isFiller, joinWords, pascalCase, wordsIn } from '../../text/words.js';

const SAYS_NOTHING =
  /^(specs?|tests?\d*|testing|e2e|pom?|flat|should|suite|features?|cases?|playwright|tc\d*|\d+|ui|cy|pw|src)$/;
/** Words for how or why something is tested, which no screen is called by. */
const SCENARIO = new RegExp(
  `^(${`a11y accessibility advanced alpha basic basics behaviou?r bugs? checks? compliance comprehensive coverage critical crud deep
  demo edge examples? extended failures? fix fixes flaky flows? full functional functionality handling happy integration interactions?
  invalid issues?\\d* journeys? keyboard lifecycle logic misc mobile negative network nightly offline only path perf performance
  persistence positive regressions? resilience responsive sanity scenarios? screenshots? simple slow smoke snapshots? stress
  valid validations? verification verify visual workflows?`
    .split(/\s+/)
    .join('|')})$`,
);
/** When a script runs, or across what. */
const OCCASION = /^global (setup|teardown)\b|\b(setup|teardown)$|^cross \w+/;
const PART_OF_SCREEN =
  /^(page|dialog|tab|panel|modal|view|screen|menu|form|editor|sidebar|header|footer|toolbar|drawer|banner|pane|palette)$/;
const ANY_ADDRESS =
  /^(base|app|site|web|page|root|server|frontend|host|local|staging|prod|live|full|current|target|start|initial|original|final|new|old|next|first|second|expected|saved|redirect)$/;
const MAX_WORDS = 3;

export function pageName(words: string[]): string {
  const last = words.at(-1) ?? '';
  const isPart = PART_OF_SCREEN.test(last) && (words.length > 1 || /^(header|footer|sidebar|toolbar)$/.test(last));
  return pascalCase(isPart ? words : joinWords(words, ['page']));
}

function subjectWords(title: string): string[] {
  const words = wordsIn(wordsIn(title).join(' ').replace(OCCASION, '')).filter(
    (word) => !SAYS_NOTHING.test(word) && !SCENARIO.test(word),
  );
  // `mention-in-comment` is about mentions.
  const end = words.findIndex(
    (word, at) => at > 0 && isFiller(word) && !/^(sign|log|check|opt|add)$/.test(words[at - 1] ?? ''),
  );
  return words.slice(0, end < 0 ? MAX_WORDS : Math.min(end, MAX_WORDS));
}

/** `users.spec.ts` is about `users`. `admin/smoke.spec.ts` names only a scenario, so it is about `admin`. */
export function subjectOf(spec: string, root: string): string[] {
  const folders = path.relative(root, path.dirname(spec)).split(path.sep);
  const below = folders.slice(folders.findLastIndex((folder) => TEST_FOLDER.test(folder)) + 1);
  const titles = [path.basename(spec).replace(/(\.page)?\.[cm]?[jt]sx?$/, ''), ...below.reverse()];
  return titles.map(subjectWords).find((words) => words.length > 0 && !/^(page|index)$/.test(words.join())) ?? [];
}

/** An address that is only known when the test runs may be held in `invoiceUrl`. */
export function wordsOfAddress(variable: string | undefined): string[] | undefined {
  const words = wordsIn(variable ?? '');
  const own = subjectWords(words.slice(0, -1).join(' ')).filter((word) => !ANY_ADDRESS.test(word));
  return words.at(-1) === 'url' && own.length > 0 ? own : undefined;
}

/** `Cart` of `CartPage`, to name a part of it. */
export function stemOf(className: string): string[] {
  return wordsIn(className).filter(
    (word, at, words) => at === 0 || at < words.length - 1 || !/^(page|section|screen|view|po|pom)$/.test(word),
  );
}
