// Decides which tests get their page objects as fixtures, and under which names.
import path from 'node:path';
import type { SourceFile } from '../../../analysis/index.js';
import type { Binding } from '../../../syntax/scopes.js';
import { testInUseAt, type FixtureSet, type TestInUse } from '../find/fixture-sets.js';
import type { Habits } from '../find/habits.js';
import type { Root } from '../find/roots.js';
import { canEdit, type Suite } from '../find/survey.js';
import { isFactory, type Layout, type PageClass } from '../model.js';
import { isPathTaken } from '../name/classes.js';
import { commonest } from '../tally.js';
import { firstFree, isVariableName, variableNameOf } from '../words/words.js';
import { typeListOf } from './fixture-file.js';

export interface Fixture {
  name: string;
  /** The spec's import of Playwright's own `test`, which has to give way to the extended one. */
  replaces?: Binding;
}

const BUILT_IN = [
  'page',
  'context',
  'browser',
  'browserName',
  'request',
  'playwright',
  'viewport',
  'locale',
  'video',
  'trace',
  'screenshot',
  'mount',
];
/** A file that also sets up servers and users should not become a long list of page objects. */
const MAX_ADDED_TO_MIXED_SET = 12;

export class Fixtures {
  /** The set that new fixtures go to. With none, and a `file`, they go to a new file. */
  readonly set?: FixtureSet;
  readonly file?: string;
  readonly added = new Map<PageClass, string>();
  private readonly taken: Set<string>;

  constructor(
    private readonly suite: Suite,
    { classes, moves }: Layout,
    { testFolder, files }: Habits,
  ) {
    const tests = moves.flatMap(({ on, site }) => testInUseAt(on, site.file) ?? []);
    const sets = suite.fixtureSets.filter(({ pageObjects }) => pageObjects > 0);
    const used = commonest(tests.flatMap((test) => sets.filter(({ id }) => test.sets.includes(id))));
    const set = used ?? sets.find((candidate) => candidate.isHarmless && candidate.exportsTest);
    const hasRoom =
      set?.isHarmless ||
      classes.filter(({ kind, known }) => kind === 'page' && !known).length <= MAX_ADDED_TO_MIXED_SET;
    const defined = suite.fixtureSets.flatMap(({ names }) => names);
    this.taken = new Set([...BUILT_IN, ...defined, ...tests.flatMap(({ names }) => names)]);
    if (set && hasRoom && canEdit(suite, set.module.path) && typeListOf(set) !== 'unknown') {
      this.set = set;
      this.file = set.module.path;
    } else if (suite.classes.length === 0) {
      const fileNamed = (name: string): string => path.join(testFolder, name + files.extension);
      const isFree = (name: string): boolean =>
        !isPathTaken(fileNamed(name)) &&
        !classes.some(({ file }) => file.toLowerCase() === fileNamed(name).toLowerCase());
      this.file = fileNamed(firstFree(['fixtures', 'page-fixtures'], isFree));
    }
  }

  /** `isFree` says whether the test can take a parameter of that name. */
  fixtureFor(
    pageClass: PageClass,
    root: Root,
    file: SourceFile,
    isFree: (name: string) => boolean,
  ): Fixture | undefined {
    const test = pageClass.kind === 'page' ? testInUseAt(root, file) : undefined;
    // JavaScript that is type-checked would not know a fixture's type.
    if (!test || /^\s*\/\/\s*@ts-check/m.test(file.module.text)) return undefined;
    const isInUse = ({ id }: FixtureSet): boolean => test.sets.includes(id);
    const replaces = this.canSwitch(test) ? test.imported : undefined;
    for (const set of this.suite.fixtureSets) {
      const name = set.plain.get(pageClass.known?.id ?? '');
      const isOverridden = test.names.filter((other) => other === name).length > 1;
      if (!name || isOverridden || !(isInUse(set) || (replaces && set === this.set))) continue;
      return isVariableName(name) && isFree(name) ? { name, replaces } : undefined;
    }
    if (isFactory(pageClass) || (!replaces && !(this.set && isInUse(this.set)))) return undefined;
    const plain = variableNameOf(pageClass.name);
    const name =
      this.added.get(pageClass) ??
      firstFree([plain, `${plain}Object`], (free) => !this.taken.has(free) && isVariableName(free));
    if (!isFree(name)) return undefined;
    this.added.set(pageClass, name);
    this.taken.add(name);
    return { name, replaces };
  }

  private canSwitch({ imported }: TestInUse): boolean {
    return !!imported && !!this.file && (!this.set || (this.set.isHarmless && this.set.exportsTest));
  }

  get exportsExpect(): boolean {
    return this.set?.exportsExpect ?? true;
  }
}
