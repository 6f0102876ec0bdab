// Finds the locator that each entry of a version 1 plan stands for.
// Its id is a hash of the locator with the name and file that were proposed for its class. People have changed those
// since, so the locator's text is compared where the entry still has it, and else the likely names are tried.
import path from 'node:path';
import { portablePath } from '../../../../modules/paths.js';
import { keyOfMember } from '../../engine/locators/catalogue.js';
import type { NewMember, PageClass } from '../../engine/locators/layout.js';
import { fileFor } from '../../propose/names/classes.js';
import { groupBy } from '../../tally.js';
import { pascalCase, wordsIn } from '../../text/words.js';
import { idOf, locatorTextOf, type Plan, type PlannedClass, type PlannedMember } from '../format.js';
import { resolved, type Surroundings } from '../targets.js';
import { componentNamesOf, pageNamesOf, sectionNamesOf } from './names.js';
import type { Piece, Shape } from './shapes.js';

export interface Entry {
  planned: PlannedMember;
  within: PlannedClass;
  key: string;
  /** The name of the class that it was proposed for, where its id gave that away. */
  proposedFor?: string;
  /** What its class is made from, where its text says so. */
  kind?: PageClass['kind'];
}

interface Sample {
  shape: Shape;
  piece: Piece;
}

/** A locator's text without the names of its start and its parameters. */
function outlineOf(text: string): string {
  const tokens = text
    .replace(/\.first\(\)$/, '')
    .match(
      /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|[^`\\])*`|\/(?:\\.|[^/\\])+\/|\.\w+\(|\b(true|false|\d+)\b|[{,]/g,
    );
  return (tokens ?? []).join('').replace(/\$\{\w+\}/g, '${}');
}

function textOfSample({ shape: { site }, piece: { kind, origin, steps } }: Sample): string {
  const member = { owner: { kind }, origin, steps, uses: [{ site, steps }], takesFirst: false };
  return locatorTextOf(member as NewMember);
}

function startOfText(text: string, { piece: { origin } }: Sample): boolean {
  const [start = ''] = text.split('.');
  if (origin.kind === 'member') return start === origin.link.member.name;
  return /^(page|root)$/.test(start) === (origin.kind === 'root');
}

export function entriesOf(plan: Plan, shapes: Shape[], { catalogue: { suite }, habits, cwd }: Surroundings): Entry[] {
  const all = shapes.flatMap((shape) =>
    [...shape.pieces, ...(shape.head ? [shape.head] : [])].map((piece) => ({ shape, piece })),
  );
  const samples = groupBy(all, ({ piece }) => keyOfMember(piece));
  const open = new Map(
    plan.classes.flatMap((within) => within.members.map((planned) => [planned.id, { planned, within }])),
  );
  const entries: Entry[] = [];
  const kindOf = ({ locator }: PlannedMember): Entry['kind'] =>
    typeof locator === 'string' ? (locator.startsWith('root') ? 'component' : 'page') : undefined;

  const tried = new Set<string>();
  function tryClass(name: string, file: string, keys: Iterable<string>): void {
    const start = `${portablePath(cwd, file)} ${name}`;
    for (const key of tried.has(start) ? [] : keys) {
      const found = open.get(idOf(`${start} ${key}`));
      if (!found) continue;
      open.delete(found.planned.id);
      entries.push({ ...found, key, proposedFor: name, kind: kindOf(found.planned) });
      // One member gives its class away, and with that all the others.
      if (keys instanceof Array) return tryAllIn(name, file);
    }
  }
  function tryAllIn(name: string, file: string): void {
    tryClass(name, file, samples.keys());
    tried.add(`${portablePath(cwd, file)} ${name}`);
  }
  function tryNames(names: string[], key: string, { shape, piece: { kind } }: Sample): void {
    const members = new Map([['', { uses: [{ site: shape.site }] } as NewMember]]);
    for (const name of names) {
      const stem = name.replace(/(?<=.)Page$/, '');
      const endings = kind === 'page' ? [habits.pageSuffix, 'View'] : ['Component', 'Section', 'Parts'];
      for (const each of [name, ...endings.map((ending) => stem + ending)])
        if (open.size > 0) tryClass(each, fileFor(each, { kind, members }, habits), [key]);
    }
  }

  for (const { name, file = '' } of plan.classes) {
    const written = resolved(file, cwd);
    const stem = pascalCase(wordsIn(path.basename(written).split('.')[0] ?? ''));
    for (const each of new Set([name, stem, stem + habits.pageSuffix])) tryAllIn(each, written);
    for (const kind of ['page', 'component'] as const)
      tryAllIn(name, fileFor(name, { kind, members: new Map() }, habits));
  }
  for (const { name, module } of open.size > 0 ? suite.classes : []) tryAllIn(name, module.path);
  const eachSample = (kind: PageClass['kind'], namesOf: (sample: Sample) => string[]): void => {
    for (const [key, own] of samples) {
      const isPlaced = kind === 'component' && entries.some((entry) => entry.key === key) && own.length === 1;
      const distinct = groupBy(own, ({ shape, piece }) =>
        piece.kind === kind ? shape.site.file.module.path + keyOfMember(shape.pieces[0]) + shape.site.root.name : '',
      );
      distinct.delete('');
      for (const [sample] of open.size > 0 && !isPlaced ? distinct.values() : [])
        if (sample) tryNames(namesOf(sample), key, sample);
    }
  };
  eachSample('page', ({ shape }) => pageNamesOf(shape.site, suite.root));

  const byOutline = groupBy(open.size > 0 ? samples.values() : [], ([sample]) =>
    outlineOf(textOfSample(sample as Sample)),
  );
  for (const { planned, within } of open.values()) {
    const text = typeof planned.locator === 'string' ? planned.locator : undefined;
    const [sample] =
      byOutline.get(outlineOf(text ?? '?'))?.find(([first]) => text && startOfText(text, first as Sample)) ?? [];
    if (!sample) continue;
    open.delete(planned.id);
    entries.push({ planned, within, key: keyOfMember(sample.piece), kind: kindOf(planned) });
  }

  eachSample('page', ({ shape }) => sectionNamesOf(shape.site, suite.root));
  eachSample(
    'component',
    ({
      shape: {
        site,
        pieces: [outer, inner],
      },
    }) => {
      const base = outer.origin.kind === 'member' ? outer.origin.link : undefined;
      const variables = [inner ? (base?.member.name ?? outer.steps.at(-1)?.heldIn) : site.root.name].flatMap(
        (name) => name ?? [],
      );
      const owners = entries.flatMap(({ key, proposedFor }) => (key === keyOfMember(outer) && proposedFor) || []);
      return componentNamesOf(site, inner ? outer.steps : [], variables, owners, suite.root);
    },
  );
  return entries;
}
