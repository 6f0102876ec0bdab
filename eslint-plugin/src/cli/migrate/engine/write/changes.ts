// Turns a layout into the new text of every file that it touches.
import type { Link } from '../../../../proof/members/offers.js';
import type { Module } from '../../../../syntax/module.js';
import type { KnownClass } from '../../suite/known-classes.js';
import type { MovableSpec } from '../locators/movable.js';
import { BOM, type SavedText } from '../../suite/saved-text.js';
import type { Catalogue } from '../catalogue.js';
import { isNewMember, type Move, type Layout } from '../locators/layout.js';
import { groupBy } from '../../tally.js';
import { applyEdits, type Edit } from '../../text/edits.js';
import { formatOf } from '../../text/format.js';
import { additionsTo, opening } from './existing-class.js';
import { additionsToFixtures, newFixturesText } from './fixture-file.js';
import { Fixtures, type Demand } from './fixtures.js';
import { Imports, type Conventions } from './imports.js';
import { newClassText } from './new-class.js';
import { rewriteSpec, type Rewritten } from './spec.js';

export interface Change {
  file: string;
  /** Absent for a new file. */
  before?: SavedText;
  text: string;
  hasBom: boolean;
  rewritten: Rewritten[];
}

export function contentOf({ text, hasBom }: Pick<Change, 'text' | 'hasBom'>): string {
  return hasBom ? BOM + text : text;
}

/** The private members that specs come to use. */
export function openedBy({ moves }: Layout): Link[] {
  const links = moves.flatMap(({ path }) =>
    path.filter((link): link is Link => !isNewMember(link) && !link.member.isPublic),
  );
  return [...groupBy(links, ({ owner, member }) => `${owner} ${member.name}`).values()].map(([link]) => link as Link);
}

function demandOf({ start, path: [first], on, site }: Move): Demand {
  const of = start ?? (first && isNewMember(first) ? first.owner : undefined);
  return { of: of && 'type' in of ? undefined : of, on, file: site.file };
}

export function changesFor(
  layout: Layout,
  specs: MovableSpec[],
  catalogue: Catalogue,
  conventions: Conventions,
): Change[] {
  const { suite } = catalogue;
  const { habits } = conventions;
  const fixtures = new Fixtures(suite, layout.moves.map(demandOf), layout.classes, habits);
  const changes: Change[] = [];
  const change = (file: string, text: string, rewritten: Rewritten[] = []): void => {
    const before = suite.saved.get(file);
    changes.push({ file, before, text, rewritten, hasBom: before?.hasBom ?? habits.hasBom });
  };

  const movesIn = groupBy(layout.moves, ({ site }) => site.file);
  for (const spec of specs.filter(({ file }) => movesIn.has(file))) {
    const { text, rewritten } = rewriteSpec(spec, movesIn.get(spec.file) ?? [], {
      ...conventions,
      fixtures,
      catalogue,
    });
    change(spec.file.module.path, text, rewritten);
  }

  const edited = new Map<string, { module: Module; imports: Imports; edits: Edit[] }>();
  const edit = (module: Module, make: (imports: Imports) => Edit[]): void => {
    const entry = edited.get(module.path) ?? {
      module,
      imports: new Imports(module.path, formatOf(module), conventions, module),
      edits: [],
    };
    edited.set(module.path, entry);
    entry.edits.push(...make(entry.imports));
  };
  for (const pageClass of layout.classes.filter(({ members }) => members.size > 0)) {
    if (!pageClass.known) change(pageClass.file, newClassText(pageClass, conventions));
    else edit(pageClass.known.module, (imports) => additionsTo(pageClass, imports, catalogue));
  }
  for (const { owner, member } of openedBy(layout)) {
    edit((catalogue.knownBy(owner) as KnownClass).module, () => [opening(member, habits.saysPublic)]);
  }
  for (const home of fixtures.files) {
    const { set, file, added } = home;
    if (set) edit(set.module, (imports) => additionsToFixtures(set, added, imports, conventions));
    else change(file, newFixturesText(home, conventions));
  }
  for (const { module, imports, edits } of edited.values()) {
    change(module.path, applyEdits(module.text, [...edits, ...imports.edits()]).text);
  }
  return changes.sort((one, other) => (one.file < other.file ? -1 : 1));
}
