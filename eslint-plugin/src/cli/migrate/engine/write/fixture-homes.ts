// The file that a new fixture goes to: the suite's own `test.extend`, or a new file on top of the spec's `test`.
import path from 'node:path';
import type { SourceFile } from '../../../../analysis/index.js';
import { isQuietToImport, modulesLoadedBy } from '../../../../proof/changes/side-effects.js';
import { remembered } from '../../../../syntax/memo.js';
import { idOfNode } from '../../../../syntax/module.js';
import { isPathTaken } from '../../suite/class-files.js';
import type { FixtureSet } from '../../suite/fixture-sets.js';
import type { Habits } from '../../suite/habits.js';
import { obstacleToNewFile } from '../../suite/new-files.js';
import { canEdit, type Suite } from '../../suite/survey.js';
import type { TestImport, TestInUse } from '../../suite/tests-in-use.js';
import { commonest, mostly } from '../../tally.js';
import { isTypeScript } from '../../text/format.js';
import { compilesWith, isTypeChecked } from '../../types/compiler.js';
import type { PageClass } from '../locators/layout.js';
import { canTypeFixturesIn, type FixtureFile } from './fixture-file.js';

/** A class of the migration, or any other file that is about to be written. */
export type Planned = Pick<PageClass, 'file'> & Partial<PageClass>;

/** A file that also sets up servers and users should not become a long list of page objects. */
const MAX_ADDED_TO_MIXED_SET = 12;
/** Unless the other way is to repeat that list in more files than this. */
const MAX_NEW_FILES = 2;

function isPlainPlaywright({ from }: TestImport): boolean {
  return 'source' in from && /^@?playwright\/test$/.test(from.source);
}

function setToGrow(suite: Suite, tests: TestInUse[], planned: Planned[]): FixtureSet | undefined {
  const editable = suite.fixtureSets.filter((set) => canEdit(suite, set.module.path) && canTypeFixturesIn(set));
  const usual = (sets: FixtureSet[]): FixtureSet | undefined =>
    commonest(tests.flatMap((test) => sets.filter(({ id }) => test.sets.includes(id))));
  const withObjects = editable.filter(({ pageObjects }) => pageObjects > 0);
  const set =
    usual(withObjects) ??
    withObjects.find((each) => each.isHarmless && each.exportsTest) ??
    usual(editable.filter(({ id }) => mostly(tests, ({ sets }) => sets.includes(id))));
  const isLong = planned.filter(({ kind, known }) => kind === 'page' && !known).length > MAX_ADDED_TO_MIXED_SET;
  const hasRoom = !isLong || !set || set.isHarmless || set.plain.length > MAX_ADDED_TO_MIXED_SET;
  const imports = new Set(tests.map(({ imported }) => imported?.key));
  return hasRoom || imports.size > MAX_NEW_FILES || imports.has(undefined) ? set : undefined;
}

export class FixtureHomes {
  private readonly homes = new Map<FixtureSet | string, FixtureFile | undefined>();
  private readonly grown?: FixtureSet;

  constructor(
    private readonly suite: Suite,
    tests: TestInUse[],
    private readonly planned: Planned[],
    private readonly habits: Habits,
  ) {
    this.grown = setToGrow(suite, tests, planned);
  }

  /** The files that gain fixtures. */
  get files(): FixtureFile[] {
    return [...this.homes.values()].filter((home): home is FixtureFile => !!home?.added.length);
  }

  /** The sets that a test has, or that its spec could switch to. */
  setsInReach(test: TestInUse, file: SourceFile): FixtureSet[] {
    return this.suite.fixtureSets.filter((set) => test.sets.includes(set.id) || this.canSwitchTo(set, test, file));
  }

  fileOf(set: FixtureSet): FixtureFile {
    const { module, exportsExpect } = set;
    return remembered(this.homes, set, () => ({ file: module.path, set, added: [], exportsExpect })) as FixtureFile;
  }

  /** `page` is the fixture that the new one takes its page from. */
  homeFor(of: PageClass, page: string, test: TestInUse, file: SourceFile): FixtureFile | undefined {
    const inReach = this.setsInReach(test, file);
    const set = inReach.find((each) => each === this.grown && this.canTake(each, of, page, file));
    if (set) return this.fileOf(set);
    // A spec switches its `test` once, so it does not leave a set that it could switch to for a new file.
    const isBound = inReach.some(({ id }) => !test.sets.includes(id));
    return test.imported && !isBound ? this.newFileOn(test.imported, page, file) : undefined;
  }

  private canSwitchTo(set: FixtureSet, { imported }: TestInUse, { module, env }: SourceFile): boolean {
    if (set !== this.grown || !set.isHarmless || !set.exportsTest || !imported || !isPlainPlaywright(imported))
      return false;
    const isTyped = isTypeScript(set.module.path) || !isTypeChecked(module, env.session.neighbours.versions);
    return isTyped && this.suite.canImport(set.module);
  }

  private canTake({ module, names }: FixtureSet, { known }: PageClass, page: string, file: SourceFile): boolean {
    const lacksTypes = isTypeScript(file.module.path) && !isTypeScript(module.path);
    if (lacksTypes || (page !== 'page' && !names.includes(page))) return false;
    if (!known) return true;
    const loaded = modulesLoadedBy(module, file.env, true);
    // A class that imports its fixtures would be met half loaded.
    const isCircular = !loaded.has(known.module.path) && modulesLoadedBy(known.module, file.env).has(module.path);
    return !isCircular && isQuietToImport(known.module, file.env, (each) => loaded.has(each));
  }

  private newFileOn(base: TestImport, page: string, { module, env }: SourceFile): FixtureFile | undefined {
    const layers = base.test.layers.map(({ call }) => idOfNode(call));
    const hasPage =
      page === 'page' || this.suite.fixtureSets.some(({ id, names }) => names.includes(page) && layers.includes(id));
    // Under this option its `test` could be exported only with all its type spelled out.
    if (!hasPage || compilesWith('isolatedDeclarations', module.path, env.session.neighbours.versions))
      return undefined;
    return remembered(this.homes, base.key, () => {
      const used = [...this.planned, ...this.homes.values()].map((each) => each?.file.toLowerCase());
      const file = this.pathsOn(base).find(
        (each) => !isPathTaken(each) && !used.includes(each.toLowerCase()) && !obstacleToNewFile(each, this.suite),
      );
      return file === undefined ? undefined : { file, base, added: [], exportsExpect: isPlainPlaywright(base) };
    });
  }

  private pathsOn({ from }: TestImport): string[] {
    const { testFolder, files } = this.habits;
    const { dir, name } = 'file' in from ? path.parse(from.file) : { dir: testFolder, name: undefined };
    const stems = [...(name === undefined ? ['fixtures'] : []), 'page-fixtures', `${name ?? 'more'}-page-fixtures`];
    return [dir, files.folders.page].flatMap((folder) =>
      stems.map((stem) => path.join(folder, stem + files.extension)),
    );
  }
}
