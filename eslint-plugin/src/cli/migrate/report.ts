// What a run says about itself, as data.
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { portablePath } from '../../modules/paths.js';
import type { Coverage } from './coverage.js';
import type { Migration } from './engine/apply.js';
import type { MethodInUse } from './engine/methods/pass.js';
import type { LeftInPlace } from './engine/reasons.js';
import type { RunLeft } from './engine/reuse/leftovers.js';
import { contentOf, type Change } from './engine/write/changes.js';
import type { Mark } from './plan/format.js';

/** What `--json` prints. Paths are relative to the current folder. */
export interface Report {
  version: 1;
  written: boolean;
  /** The locators that leave the specs, and how many uses of those go to members that the suite had. */
  moved: number;
  reused: number;
  files: { file: string; status: 'created' | 'changed'; diff?: string }[];
  classes: { name: string; file: string; isNew: boolean; members: string[]; mark: Mark; addresses: string[] }[];
  methods: MethodInUse[];
  madePublic: string[];
  left: LeftInPlace[];
  /** With `--reuse` only: the steps that no method stands for, the commonest first. */
  runs?: RunLeft[];
  /** With `--traces` only. */
  traces?: Coverage;
}

function diffOf({ before, ...after }: Change, name: string): string {
  const [from, old] = before ? [`a/${name}`, contentOf(before)] : ['/dev/null', ''];
  return createTwoFilesPatch(from, `b/${name}`, old, contentOf(after), undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

export function reportOf(
  migrations: Migration[],
  { write, summary, reuse }: { write: boolean; summary: boolean; reuse?: boolean },
  cwd: string,
): Report {
  const relative = <Item extends { file: string }>(item: Item): Item => ({
    ...item,
    file: portablePath(cwd, item.file),
  });
  return {
    version: 1,
    written: write,
    moved: migrations.reduce((sum, { moved }) => sum + moved, 0),
    reused: migrations.reduce((sum, { reused }) => sum + reused, 0),
    files: migrations
      .flatMap(({ changes }) => changes)
      .map((change) => {
        const file = portablePath(cwd, change.file);
        return {
          file,
          status: change.before ? 'changed' : 'created',
          diff: write || summary ? undefined : diffOf(change, file),
        };
      }),
    classes: migrations
      .flatMap(({ layout }) => layout.classes.filter(({ members }) => members.size > 0))
      .map(({ name, file, known, members, mark, addresses }) => ({
        name,
        file: portablePath(cwd, file),
        isNew: !known,
        members: [...members.values()].map((member) => member.name),
        mark,
        addresses,
      })),
    methods: migrations.flatMap(({ methods }) => methods).map(relative),
    madePublic: migrations.flatMap(({ opened }) => opened),
    left: migrations.flatMap(({ left }) => left).map(relative),
    runs: reuse ? migrations.flatMap(({ runs = [] }) => runs).map(relative) : undefined,
  };
}
