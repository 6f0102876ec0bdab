// Which classes can take a method, and under which names.
import { API_MEMBERS } from '../../../../playwright/api.js';
import { idOfObject } from '../../../../proof/members/offers.js';
import { isAssigned, isOverridden } from '../../../../proof/changes/overrides.js';
import type { InstanceTerm } from '../../../../proof/terms/terms.js';
import type { ClassNode } from '../../../../syntax/nodes.js';
import { append } from '../../../../syntax/outline.js';
import { classValue } from '../../../../values/classes.js';
import type { KnownClass } from '../../suite/known-classes.js';
import { canEdit, type Suite } from '../../suite/survey.js';
import { isIdentifier } from '../../text/words.js';

/** An object with a `then` would be taken for a promise. */
const OF_THE_LANGUAGE = /^(then|constructor|prototype|toString|toJSON|valueOf|hasOwnProperty)$/;

export class Classes {
  readonly byId: Map<string, KnownClass>;
  private readonly given = new Map<KnownClass, string[]>();

  constructor(readonly suite: Suite) {
    this.byId = new Map(suite.classes.map((known) => [known.id, known]));
  }

  of(term: InstanceTerm): KnownClass | undefined {
    return this.byId.get(idOfObject(term));
  }

  named(file: string, name: string): KnownClass | undefined {
    return this.suite.classes.find((known) => known.name === name && known.module.path === file);
  }

  /** The class for a method that uses these members of an object: the first ancestor that has them all. */
  homeFor(term: InstanceTerm, members: string[]): KnownClass | undefined {
    const own = this.of(term);
    if (!own?.takesMembers) return undefined;
    const lineage = own.lineage.flatMap((id) => this.byId.get(id) ?? []);
    const home = lineage.find(({ declares }) => members.some((name) => declares.includes(name))) ?? own;
    return this.canGrow(home) ? home : undefined;
  }

  /** A spec may know the object by an interface only, and that would lack the new method. */
  canGrow({ node, module, takesMembers }: KnownClass): boolean {
    return !!node && !node.implements?.length && takesMembers && canEdit(this.suite, module.path);
  }

  private relativesOf(known: KnownClass): KnownClass[] {
    return this.suite.classes.filter(({ id, lineage }) => lineage.includes(known.id) || known.lineage.includes(id));
  }

  isFree(known: KnownClass, name: string): boolean {
    // A page object's own `click()` or `clear()` would be read as Playwright's.
    const isReserved =
      OF_THE_LANGUAGE.test(name) || (API_MEMBERS.has(name) && !/^(close|goBack|goForward)$/.test(name));
    const { code } = this.suite;
    const of = classValue(known.node as ClassNode, code.env);
    if (!isIdentifier(name) || isReserved || isAssigned(name, of, code) || isOverridden(name, of, code)) return false;
    return !this.relativesOf(known).some((kin) => kin.names.includes(name) || this.given.get(kin)?.includes(name));
  }

  claim(known: KnownClass, name: string): void {
    append(this.given, known, name);
  }
}
