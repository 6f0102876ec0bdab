// The classes of a proposal: those that the suite has, and those that are made on the way.
import { remembered } from '../../../../syntax/memo.js';
import { Catalogue } from '../../engine/catalogue.js';
import { newClass, type PageClass } from '../../engine/locators/layout.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { PAGE_SUFFIX, stemKeyOf } from '../../suite/usual-names.js';
import { groupBy } from '../../tally.js';

export class DraftClasses extends Catalogue {
  private readonly made = new Map<string, PageClass>();
  private readonly byName = groupBy(this.suite.classes, ({ name }) => stemKeyOf(name));
  /** The suite's classes that stand for a screen. A toolbar or a base class may be used on any. */
  readonly screens = this.suite.classes.filter((known) => {
    const isScreen = PAGE_SUFFIX.test(known.name) || !!this.suite.urls.get(known)?.length;
    return isScreen && known.madeFrom !== 'Locator' && !known.name.startsWith('Base') && this.takesLocators(known);
  });

  get all(): PageClass[] {
    return [...this.used, ...this.made.values()];
  }

  /** The suite's own class of this name, if it can be made and added to. */
  namesake(name: string, rootTypes: string[]): KnownClass | undefined {
    const namesakes = this.byName.get(stemKeyOf(name));
    return namesakes?.find((known) => known.madeFrom === rootTypes.join() && this.takesLocators(known));
  }

  named(name: string, kind: PageClass['kind'], rootTypes: string[]): PageClass {
    const known = this.namesake(name, rootTypes);
    if (known) return this.existing(known);
    return remembered(this.made, `${kind} ${name} ${rootTypes.join()}`, () => newClass(name, kind, rootTypes));
  }
}
