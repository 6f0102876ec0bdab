// Decides which tests get their page objects as fixtures, from which file, and under which names.
import path from 'node:path';
import type { SourceFile } from '../../../analysis/index.js';
import { timesDefined } from '../../../proof/fixtures.js';
import { isQuietToImport, modulesLoadedBy } from '../../../proof/side-effects.js';
import { isObjectTerm, outermostFrame } from '../../../proof/terms.js';
import { termOfFixture } from '../../../proof/variable-terms.js';
import { remembered } from '../../../syntax/memo.js';
import { idOfNode } from '../../../syntax/module.js';
import { keyName } from '../../../syntax/names.js';
import { isFunction } from '../../../syntax/nodes.js';
import type { Binding } from '../../../syntax/scopes.js';
import { evaluate } from '../../../values/evaluate.js';
import type { Value } from '../../../values/value.js';
import { compilesWith, isTypeChecked } from '../find/compiler.js';
import { fixtureNamesTakenIn } from '../find/fixture-names.js';
import { namesDefinedBy, type FixtureSet } from '../find/fixture-sets.js';
import type { Habits } from '../find/habits.js';
import { obstacleToNewFile } from '../find/new-files.js';
import type { Root } from '../find/roots.js';
import { canEdit, type Suite } from '../find/survey.js';
import { testInUseAt, type TestImport, type TestInUse } from '../find/tests-in-use.js';
import { isFactory, type Layout, type PageClass } from '../model.js';
import { isPathTaken } from '../name/classes.js';
import { commonest, groupBy, mostly } from '../tally.js';
import { isTypeScript } from '../text/format.js';
import { camelCase, firstFree, isVariableName, variableNameOf, wordsIn } from '../words/words.js';
import { canTypeFixturesIn, type FixtureFile } from './fixture-file.js';

export interface Fixture {
  name: string;
  /** The spec's import of `test`, which has to give way to that of another file. */
  switches?: { binding: Binding; to: FixtureFile };
}

/** A file that also sets up servers and users should not become a long list of page objects. */
const MAX_ADDED_TO_MIXED_SET = 12;
/** Unless the other way is to repeat that list in more files than this. */
const MAX_NEW_FILES = 2;

function isPlainPlaywright({ from }: TestImport): boolean {
  return 'source' in from && /^@?playwright\/test$/.test(from.source);
}

export class Fixtures {
  private readonly homes = new Map<FixtureSet | string, FixtureFile | undefined>();
  private readonly names = new Map<string, string>();
  private readonly taken: Set<string>;
  /** The suite's own set, where new fixtures go for the tests that have it. */
  private readonly grown?: FixtureSet;
  /** The fixture that most tests take their page from. Objects on that page get the plain names. */
  private readonly usualPages: Map<PageClass | undefined, string | undefined>;

  constructor(
    private readonly suite: Suite,
    private readonly layout: Layout,
    private readonly habits: Habits,
  ) {
    const { classes, moves } = layout;
    const tests = moves.flatMap(({ on, site }) => testInUseAt(on, site.file) ?? []);
    const editable = suite.fixtureSets.filter((set) => canEdit(suite, set.module.path) && canTypeFixturesIn(set));
    const usual = (sets: FixtureSet[]): FixtureSet | undefined =>
      commonest(tests.flatMap((test) => sets.filter(({ id }) => test.sets.includes(id))));
    const withObjects = editable.filter(({ pageObjects }) => pageObjects > 0);
    const set =
      usual(withObjects) ??
      withObjects.find((each) => each.isHarmless && each.exportsTest) ??
      usual(editable.filter(({ id }) => mostly(tests, ({ sets }) => sets.includes(id))));
    const isLong = classes.filter(({ kind, known }) => kind === 'page' && !known).length > MAX_ADDED_TO_MIXED_SET;
    const imports = new Set(tests.map(({ imported }) => imported?.key));
    const hasRoom = !isLong || (set && set.plain.length > MAX_ADDED_TO_MIXED_SET) || set?.isHarmless;
    this.grown = hasRoom || imports.size > MAX_NEW_FILES || imports.has(undefined) ? set : undefined;
    this.taken = fixtureNamesTakenIn(suite, tests);
    const byClass = groupBy(moves, ({ start, path: [first] }) =>
      start ? ('type' in start ? undefined : start) : first && 'steps' in first ? first.owner : undefined,
    );
    this.usualPages = new Map(
      [...byClass].map(([of, all]) => [of, commonest(all.flatMap(({ on }) => pageFixtureOf(on) ?? []))]),
    );
  }

  /** The files that gain fixtures. */
  get files(): FixtureFile[] {
    return [...this.homes.values()].filter((home): home is FixtureFile => !!home?.added.length);
  }

  /** `isFree` says whether the test can take a parameter of that name. */
  fixtureFor(of: PageClass, root: Root, file: SourceFile, isFree: (name: string) => boolean): Fixture | undefined {
    const [test, page] = [of.kind === 'page' ? testInUseAt(root, file) : undefined, pageFixtureOf(root)];
    if (!test || page === undefined) return undefined;
    const reached = this.suite.fixtureSets.filter(
      (set) => test.sets.includes(set.id) || this.canSwitchTo(set, test, file),
    );
    const switching = (to: FixtureFile): Fixture['switches'] =>
      test.imported && !(to.set && test.sets.includes(to.set.id)) ? { binding: test.imported.binding, to } : undefined;
    for (const set of reached) {
      const name = set.plain.find((plain) => plain.classId === of.known?.id && plain.page === page)?.name;
      if (
        !name ||
        !this.isAsDefined(name, test.sets.includes(set.id) ? test.test : evaluate(set.call, file.env), root, file)
      )
        continue;
      return isVariableName(name) && isFree(name) ? { name, switches: switching(this.homeIn(set)) } : undefined;
    }
    const set = reached.find((each) => each === this.grown && this.canTake(each, of, page, file));
    const name = (set ? undefined : this.nameElsewhere(of, page, test, file)) ?? this.nameFor(of, page);
    if (isFactory(of) || !isFree(name) || !this.canTypeIn(file)) return undefined;
    // A spec switches its `test` once, so it does not leave a set that it could switch to for a new file.
    const isBound = reached.some((each) => !test.sets.includes(each.id));
    const home = set
      ? this.homeIn(set)
      : test.imported && !isBound
        ? this.homeOn(test.imported, page, file)
        : undefined;
    if (!home) return undefined;
    if (!this.taken.has(name)) this.names.set(`${of.file} ${of.name} ${page}`, name);
    this.taken.add(name);
    if (!home.added.some((added) => added.name === name)) home.added.push({ name, of, page });
    return { name, switches: switching(home) };
  }

  /** What a set that this test lacks calls the same object. A new file may call it that too. */
  private nameElsewhere({ known }: PageClass, page: string, { test }: TestInUse, file: SourceFile): string | undefined {
    const { fixtureSets, code } = this.suite;
    const name = fixtureSets
      .flatMap(({ plain }) => plain)
      .find((plain) => plain.classId === known?.id && plain.page === page)?.name;
    const own = test.layers.flatMap(({ call }) => namesDefinedBy(call, file));
    const isInUse = !name || own.includes(name) || own.includes(undefined) || timesDefined(name, code) > 1;
    return test.certain && !isInUse ? name : undefined;
  }

  private nameFor(of: PageClass, page: string): string {
    const plain = variableNameOf(of.name);
    const ofUser = camelCase([...wordsIn(page).filter((word) => word !== 'page'), ...wordsIn(of.name)]);
    const candidates =
      (this.usualPages.get(of) ?? page) === page
        ? [plain, ofUser]
        : [ofUser === plain ? camelCase(['plain', ...wordsIn(of.name)]) : ofUser];
    return (
      this.names.get(`${of.file} ${of.name} ${page}`) ??
      firstFree([...candidates, `${plain}Object`], (name) => !this.taken.has(name) && isVariableName(name))
    );
  }

  private isAsDefined(name: string, test: Value, { binding }: Root, { env }: SourceFile): boolean {
    const callback = binding && isFunction(binding.scope) ? binding.scope : undefined;
    const term = callback && test.kind === 'test' && termOfFixture({ name, test, callback }, outermostFrame(env));
    return !!term && isObjectTerm(term) && !term.mayChange;
  }

  /** JavaScript that is type-checked would not know a new fixture's type. */
  private canTypeIn({ module, env }: SourceFile): boolean {
    return isTypeScript(module.path) || !isTypeChecked(module, env.session.neighbours.versions);
  }

  private canSwitchTo(set: FixtureSet, { imported }: TestInUse, file: SourceFile): boolean {
    const isTyped = isTypeScript(set.module.path) || !isTypeChecked(file.module, file.env.session.neighbours.versions);
    return (
      !!imported &&
      isPlainPlaywright(imported) &&
      set === this.grown &&
      set.isHarmless &&
      set.exportsTest &&
      isTyped &&
      this.suite.canImport(set.module)
    );
  }

  private canTake({ module, names }: FixtureSet, { known }: PageClass, page: string, file: SourceFile): boolean {
    if ((page !== 'page' && !names.includes(page)) || isTypeScript(module.path) < isTypeScript(file.module.path))
      return false;
    if (!known) return true;
    const loaded = modulesLoadedBy(module, file.env, true);
    // A class that imports its fixtures would be met half loaded.
    const isCircular = !loaded.has(known.module.path) && modulesLoadedBy(known.module, file.env).has(module.path);
    return !isCircular && isQuietToImport(known.module, file.env, (each) => loaded.has(each));
  }

  private homeIn(set: FixtureSet): FixtureFile {
    return remembered(this.homes, set, () => ({
      file: set.module.path,
      set,
      added: [],
      exportsExpect: set.exportsExpect,
    })) as FixtureFile;
  }

  /** A new file, whose `test` extends the one that a spec imports. */
  private homeOn(base: TestImport, page: string, { module, env }: SourceFile): FixtureFile | undefined {
    if (
      page !== 'page' &&
      !this.suite.fixtureSets.some(({ id, names }) => names.includes(page) && this.isLayerOf(base, id))
    )
      return undefined;
    // Its `test` could be exported only with all its type spelled out.
    if (compilesWith('isolatedDeclarations', module.path, env.session.neighbours.versions)) return undefined;
    return remembered(this.homes, base.key, () => {
      const { testFolder, files } = this.habits;
      const folders = ['file' in base.from ? path.dirname(base.from.file) : testFolder, files.folders.page];
      const stem =
        'file' in base.from ? path.parse(base.from.file).name.replace(/^(index|fixtures?)$/, 'page') : 'page';
      const stems = [
        ...('file' in base.from ? [] : ['fixtures']),
        'page-fixtures',
        `${stem}-page-fixtures`,
        'more-page-fixtures',
      ];
      const used = [...this.layout.classes, ...this.homes.values()].map((each) => each?.file.toLowerCase());
      const file = folders
        .flatMap((folder) => stems.map((name) => path.join(folder, name + files.extension)))
        .find(
          (each) => !isPathTaken(each) && !used.includes(each.toLowerCase()) && !obstacleToNewFile(each, this.suite),
        );
      return file === undefined ? undefined : { file, base, added: [], exportsExpect: isPlainPlaywright(base) };
    });
  }

  private isLayerOf({ test }: TestImport, id: string): boolean {
    return test.layers.some(({ call }) => idOfNode(call) === id);
  }
}

/** `staffPage` for the `page` of `async ({ staffPage: page }) => …`. */
export function pageFixtureOf({ fixture }: Root): string | undefined {
  return fixture && keyName(fixture.key, fixture.computed);
}
