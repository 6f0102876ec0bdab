// Decides which tests get their page objects as fixtures, and under which names.
import type { SourceFile } from '../../../../analysis/index.js';
import { timesDefined } from '../../../../proof/names/fixtures.js';
import { isObjectTerm, outermostFrame } from '../../../../proof/terms/terms.js';
import { termOfFixture } from '../../../../proof/terms/variable-terms.js';
import { remembered } from '../../../../syntax/memo.js';
import { keyName } from '../../../../syntax/names.js';
import { isFunction } from '../../../../syntax/nodes.js';
import type { Binding } from '../../../../syntax/scopes.js';
import { evaluate } from '../../../../values/evaluate.js';
import { isTypeChecked } from '../../types/compiler.js';
import { fixtureNamesTakenIn } from '../../suite/fixture-names.js';
import { namesDefinedBy, type FixtureSet } from '../../suite/fixture-sets.js';
import type { Habits } from '../../suite/habits.js';
import type { Root } from '../../sites/roots.js';
import type { Suite } from '../../suite/survey.js';
import { testInUseAt, type TestInUse } from '../../suite/tests-in-use.js';
import { isFactory, type PageClass } from '../locators/layout.js';
import { commonest, groupBy } from '../../tally.js';
import { isTypeScript } from '../../text/format.js';
import { camelCase, firstFree, isVariableName, variableNameOf, wordsIn } from '../../text/words.js';
import type { FixtureFile } from './fixture-file.js';
import { FixtureHomes, type Planned } from './fixture-homes.js';

export interface Fixture {
  name: string;
  /** The spec's import of `test`, which has to give way to that of another file. */
  switches?: { binding: Binding; to: FixtureFile };
}

/** A line that may come to need an object on a page. It has no class where it has its object already. */
export interface Demand {
  of?: PageClass;
  on: Root;
  file: SourceFile;
}

/** `staffPage` for the `page` of `async ({ staffPage: page }) => …`. */
function pageFixtureOf({ fixture }: Root): string | undefined {
  return fixture && keyName(fixture.key, fixture.computed);
}

function plainFixtureIn(sets: FixtureSet[], { known }: PageClass, page: string): string | undefined {
  return sets.flatMap(({ plain }) => plain).find((plain) => plain.classId === known?.id && plain.page === page)?.name;
}

/** Whether nothing puts another fixture in the place of this one of a set. */
function isAsDefined(name: string, set: FixtureSet, inUse: TestInUse, { binding }: Root, { env }: SourceFile): boolean {
  const test = inUse.sets.includes(set.id) ? inUse.test : evaluate(set.call, env);
  if (test.kind !== 'test' || !binding || !isFunction(binding.scope)) return false;
  const term = termOfFixture({ name, test, callback: binding.scope }, outermostFrame(env));
  return isObjectTerm(term) && !term.mayChange;
}

export class Fixtures {
  private readonly homes: FixtureHomes;
  private readonly names = new Map<string, string>();
  private readonly taken: Set<string>;
  /** The fixture that a class mostly takes its page from. The object on that page gets the plain name. */
  private readonly usualPages: Map<PageClass | undefined, string | undefined>;

  constructor(
    private readonly suite: Suite,
    demands: Demand[],
    planned: Planned[],
    habits: Habits,
  ) {
    const tests = demands.flatMap(({ on, file }) => testInUseAt(on, file) ?? []);
    const byClass = [...groupBy(demands, ({ of }) => of)];
    this.homes = new FixtureHomes(suite, tests, planned, habits);
    this.taken = fixtureNamesTakenIn(suite, tests);
    this.usualPages = new Map(
      byClass.map(([of, all]) => [of, commonest(all.flatMap(({ on }) => pageFixtureOf(on) ?? []))]),
    );
  }

  /** The files that gain fixtures. */
  get files(): FixtureFile[] {
    return this.homes.files;
  }

  fixtureFor(of: PageClass, root: Root, file: SourceFile): Fixture | undefined {
    const [test, page] = [of.kind === 'page' ? testInUseAt(root, file) : undefined, pageFixtureOf(root)];
    if (!test || page === undefined) return undefined;
    const from = (to: FixtureFile, name: string): Fixture => {
      const hasIt = to.set && test.sets.includes(to.set.id);
      return { name, switches: test.imported && !hasIt ? { binding: test.imported.binding, to } : undefined };
    };
    for (const set of this.homes.setsInReach(test, file)) {
      const name = plainFixtureIn([set], of, page);
      if (name && isVariableName(name) && isAsDefined(name, set, test, root, file))
        return from(this.homes.fileOf(set), name);
    }
    // JavaScript that is type-checked would not know a new fixture's type.
    const lacksType =
      !isTypeScript(file.module.path) && isTypeChecked(file.module, file.env.session.neighbours.versions);
    const home =
      isFactory(of) || lacksType || this.suite.createsNothing ? undefined : this.homes.homeFor(of, page, test, file);
    if (!home) return undefined;
    const name = (home.base && this.nameElsewhere(of, page, test, file)) ?? this.nameFor(of, page);
    if (!home.added.some((added) => added.name === name)) home.added.push({ name, of, page });
    return from(home, name);
  }

  /** What a set that this test lacks calls the same object. A new file may call it that too. */
  private nameElsewhere(of: PageClass, page: string, { test }: TestInUse, file: SourceFile): string | undefined {
    const name = plainFixtureIn(this.suite.fixtureSets, of, page);
    const own = test.layers.flatMap(({ call }) => namesDefinedBy(call, file));
    const isFree =
      !!name && !own.includes(name) && !own.includes(undefined) && timesDefined(name, this.suite.code) <= 1;
    return test.certain && isFree ? name : undefined;
  }

  private nameFor(of: PageClass, page: string): string {
    return remembered(this.names, `${of.file} ${of.name} ${page}`, () => {
      const plain = variableNameOf(of.name);
      const user = page === 'page' ? ['plain'] : wordsIn(page).filter((word) => word !== 'page');
      const ofUser = camelCase([...user, ...wordsIn(of.name)]);
      const isUsual = (this.usualPages.get(of) ?? page) === page;
      const names = !isUsual ? [ofUser] : page === 'page' ? [plain] : [plain, ofUser];
      const name = firstFree([...names, `${plain}Object`], (each) => !this.taken.has(each) && isVariableName(each));
      this.taken.add(name);
      return name;
    });
  }
}
