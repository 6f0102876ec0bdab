// Gives each new class a name and a file that nothing else has.
import { bindingsInScope } from '../../../../syntax/scopes.js';
import type { PageClass } from '../../engine/locators/layout.js';
import { fileFor, isPathTaken, RESERVED_CLASS_NAMES } from '../../suite/class-files.js';
import type { Habits } from '../../suite/habits.js';
import { obstacleToNewFile } from '../../suite/new-files.js';
import type { Suite } from '../../suite/survey.js';
import { firstFree } from '../../text/words.js';

export function nameClasses(classes: PageClass[], suite: Suite, habits: Habits): void {
  const declared = suite.specs.flatMap(({ file: { module } }) => [
    ...bindingsInScope(module.program).map(({ id }) => id.name),
    ...(module.text.match(/(?<=\b(?:class|const|let|function|interface|type|enum) +)\p{Lu}\w+/gu) ?? []),
  ]);
  const existing = [...suite.classes, ...suite.factories].map(({ name }) => name);
  const taken = new Set([...RESERVED_CLASS_NAMES, ...existing, ...declared]);
  // Some file systems ignore case.
  const files = new Set<string>();
  const isPage = ({ kind, members }: PageClass): number => Number(kind === 'page') + Number(members.size === 0);
  for (const pageClass of classes.filter(({ known }) => !known).sort((one, other) => isPage(one) - isPage(other))) {
    const [member] = pageClass.members.values();
    const fileOf = (name: string): string =>
      fileFor(name, pageClass.kind, habits, member?.uses[0]?.site.file.module.path);
    const isFree = (name: string): boolean => {
      const file = fileOf(name);
      return !taken.has(name) && !(name in globalThis) && !files.has(file.toLowerCase()) && !isPathTaken(file);
    };
    const stem = pageClass.name.replace(/(?<=.)Page$/, '');
    const isScreen = stem !== pageClass.name;
    const others = (isScreen ? ['View', 'Screen'] : ['Component', 'Section']).map((noun) => stem + noun);
    const names = [isScreen ? stem + habits.pageSuffix : stem, ...others];
    // Windows has no `aux.page.ts`. Where the folder is at fault, no other name helps.
    const fitting = names.filter((name) => !obstacleToNewFile(fileOf(name), suite));
    pageClass.name = firstFree(fitting.length > 0 ? fitting : names, isFree);
    pageClass.file = fileOf(pageClass.name);
    taken.add(pageClass.name);
    files.add(pageClass.file.toLowerCase());
  }
}
