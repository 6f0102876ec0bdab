// What a run says about itself, as data and as text.
import { styleText } from 'node:util';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { foldersFrom, portablePath } from '../../modules/paths.js';
import { GATE_SCRIPT } from '../project/gate.js';
import { manifestIn } from '../project/project.js';
import { counted } from '../project/wording.js';
import { REASONS, type LeftInPlace } from './find/reasons.js';
import type { Migration } from './migration.js';
import { isNewMember } from './model.js';
import { groupBy } from './tally.js';
import { contentOf, type Change } from './write/changes.js';

const PRUNE = '--prune-suppressions';

/** What `--json` prints. Paths are relative to the current folder. */
export interface Report {
  version: 1;
  written: boolean;
  /** The locators that leave the specs, and how many uses of those go to members that the suite had. */
  moved: number;
  reused: number;
  files: { file: string; status: 'created' | 'changed'; diff?: string }[];
  classes: { name: string; file: string; isNew: boolean; members: string[] }[];
  madePublic: string[];
  left: LeftInPlace[];
}

function diffOf({ before, ...after }: Change, name: string): string {
  const [from, old] = before ? [`a/${name}`, contentOf(before)] : ['/dev/null', ''];
  return createTwoFilesPatch(from, `b/${name}`, old, contentOf(after), undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

export function reportOf(migrations: Migration[], written: boolean, cwd: string): Report {
  const moves = migrations.flatMap(({ layout }) => layout.moves);
  return {
    version: 1,
    written,
    moved: migrations.reduce((sum, { moved }) => sum + moved, 0),
    reused: moves.filter((move) => !move.path.some(isNewMember)).length,
    files: migrations
      .flatMap(({ changes }) => changes)
      .map((change) => {
        const file = portablePath(cwd, change.file);
        return {
          file,
          status: change.before ? 'changed' : 'created',
          diff: written ? undefined : diffOf(change, file),
        };
      }),
    classes: migrations
      .flatMap(({ layout }) => layout.classes.filter(({ members }) => members.size > 0))
      .map(({ name, file, known, members }) => ({
        name,
        file: portablePath(cwd, file),
        isNew: !known,
        members: [...members.values()].map((member) => member.name),
      })),
    madePublic: migrations.flatMap(({ opened }) => opened),
    left: migrations.flatMap(({ left }) => left).map((item) => ({ ...item, file: portablePath(cwd, item.file) })),
  };
}

function coloured(diff: string): string {
  if (!process.stdout.isTTY || process.env.NO_COLOR) return diff;
  return diff.replace(/^[-+@].*/gm, (line) => {
    const style = /^(---|\+\+\+) /.test(line)
      ? 'bold'
      : line.startsWith('+')
        ? 'green'
        : line.startsWith('-')
          ? 'red'
          : 'cyan';
    return styleText(style, line);
  });
}

/** The gate may have a config and a suppressions file of its own, which plain ESLint would not find. */
function pruneCommand(cwd: string): string {
  const script = foldersFrom(cwd).map(manifestIn).find(Boolean)?.scripts?.[GATE_SCRIPT];
  if (typeof script !== 'string') return `npx eslint ${PRUNE}`;
  return script.includes(PRUNE) ? `npm run ${GATE_SCRIPT}` : `npm run ${GATE_SCRIPT} -- ${PRUNE}`;
}

function nextSteps({ written, moved }: Report, cwd: string): string[] {
  if (moved === 0) return [];
  if (!written)
    return ['Nothing was changed. Add --write to apply this, or --save-plan FILE to choose other names first.'];
  return [
    'Next:',
    '  1. Run your formatter, if you have one, and read the new page objects.',
    '  2. Run the tests: npx playwright test',
    `  3. If you keep suppressions, drop those that are no longer needed: ${pruneCommand(cwd)}`,
  ];
}

export function reportText(report: Report, cwd: string): string {
  const { written, moved, reused, files, classes, madePublic, left } = report;
  const created = files.filter(({ status }) => status === 'created').length;
  const headline =
    moved === 0
      ? [left.length > 0 ? 'No selector can be moved.' : 'No selector to move.']
      : [
          `${written ? 'Moved' : 'Would move'} ${counted(moved, 'locator')} into page objects: ${counted(created, 'new file')}, ${files.length - created} changed.`,
          ...(reused > 0 ? [`  ${reused} of them had a member already`] : []),
          ...classes.map(
            ({ name, file, isNew, members }) =>
              `  ${name} (${isNew ? 'new' : 'extended'}, ${counted(members.length, 'member')}) ${file}`,
          ),
        ];
  const reasons = [...groupBy(left, ({ reason }) => reason)].flatMap(([reason, all]) => [
    `  ${reason} (${all.length}): ${REASONS[reason]}`,
    ...all.map(({ file, line, code }) => `    ${file}:${line}  ${code}`),
  ]);
  const paragraphs = [
    files.flatMap(({ diff }) => (diff ? coloured(diff.replace(/\n$/, '')) : [])),
    headline,
    madePublic.length > 0 ? [`Made public, since specs now use them: ${madePublic.join(', ')}.`] : [],
    left.length > 0 ? [`Left in place: ${left.length}`, ...reasons] : [],
    nextSteps(report, cwd),
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');
}
