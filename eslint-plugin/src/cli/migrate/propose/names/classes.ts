// Gives each new class a name and a file that nothing else has.
import path from 'node:path';
import { statOf } from '../../../../modules/file-versions.js';
import { bindingsInScope } from '../../../../syntax/scopes.js';
import type { Habits } from '../../suite/habits.js';
import { obstacleToNewFile } from '../../suite/new-files.js';
import type { Suite } from '../../suite/survey.js';
import type { PageClass } from '../../engine/locators/layout.js';
import { PAGE_SUFFIX } from '../../suite/usual-names.js';
import { LAYOUT } from '../words/part-words.js';
import { firstFree, variableNameOf, wordsIn } from '../../text/words.js';

export const RESERVED_CLASS_NAMES = ['Page', 'Frame', 'Locator', 'FrameLocator', 'Parameters', 'RegExp', 'PageObjects'];
const EXTENSIONS = ['', '.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs'];

export function fileFor(
  name: string,
  { kind, members }: Pick<PageClass, 'kind' | 'members'>,
  { files }: Habits,
): string {
  const stem = files.dropsPage ? name.replace(PAGE_SUFFIX, '') : name;
  const words = wordsIn(stem);
  const stems = { pascal: stem, camel: variableNameOf(stem), kebab: words.join('-'), snake: words.join('_') };
  const [member] = members.values();
  const spec = member?.uses[0]?.site.file.module.path;
  const folder = files.besideSpecs && spec ? path.dirname(spec) : files.folders[kind];
  return path.join(folder, stems[files.casing] + files.suffix + files.extension);
}

/** Whether an import of this file could mean another one, which is there already. */
export function isPathTaken(file: string): boolean {
  const stem = file.slice(0, -path.extname(file).length);
  return EXTENSIONS.some((extension) => statOf(stem + extension));
}

export function nameClasses(classes: PageClass[], suite: Suite, habits: Habits): void {
  const declared = suite.specs.flatMap(({ file: { module } }) => [
    ...bindingsInScope(module.program).map(({ id }) => id.name),
    ...[...module.text.matchAll(/\b(?:class|const|let|function|interface|type|enum) +(\p{Lu}\w+)/gu)].map(
      ([, name]) => name,
    ),
  ]);
  const taken = new Set([
    ...RESERVED_CLASS_NAMES,
    ...[...suite.classes, ...suite.factories].map(({ name }) => name),
    ...declared,
  ]);
  // Some file systems ignore case.
  const files = new Set<string>();
  const isPage = ({ kind, members }: PageClass): number => Number(kind === 'page') + Number(members.size === 0);
  for (const pageClass of classes.filter(({ known }) => !known).sort((one, other) => isPage(one) - isPage(other))) {
    const isFree = (name: string): boolean => {
      const file = fileFor(name, pageClass, habits);
      return !taken.has(name) && !(name in globalThis) && !files.has(file.toLowerCase()) && !isPathTaken(file);
    };
    const stem = pageClass.name.replace(/(?<=.)Page$/, '');
    const isScreen = stem !== pageClass.name;
    const others = isScreen
      ? ['View', 'Screen']
      : pageClass.kind === 'page'
        ? ['Section', 'Area']
        : ['Component', 'Section'];
    const names = [
      isScreen ? stem + habits.pageSuffix : stem,
      ...(stem === LAYOUT ? ['AppLayout'] : []),
      ...others.map((noun) => stem + noun),
    ];
    // Windows has no `aux.page.ts`. Where the folder is at fault, no other name helps.
    const fitting = names.filter((name) => !obstacleToNewFile(fileFor(name, pageClass, habits), suite));
    pageClass.name = firstFree(fitting.length > 0 ? fitting : names, isFree);
    pageClass.file = fileFor(pageClass.name, pageClass, habits);
    taken.add(pageClass.name);
    files.add(pageClass.file.toLowerCase());
  }
}
