// What a run says about itself, as a diff and a summary.
import { styleText } from 'node:util';
import { foldersFrom } from '../../modules/paths.js';
import { NAMESPACE } from '../../package-info.js';
import { GATE_SCRIPT } from '../project/gate.js';
import type { Launcher } from '../project/launcher.js';
import { manifestIn } from '../project/project.js';
import { counted } from '../project/wording.js';
import { passedOverLines } from '../traces/index.js';
import type { Coverage } from './coverage.js';
import { REASONS } from './engine/reasons.js';
import type { Report } from './report.js';
import { groupBy } from './tally.js';

export interface Setting {
  cwd: string;
  launcher: Launcher;
  /** Whether there is any spec at the given paths. */
  hasSpecs: boolean;
  wantsMethods: boolean;
  /** The folder of traces, as it was given. */
  traces?: string;
  /** What became of the baseline, if there is one. */
  notes?: string[];
}

const PRUNE = '--prune-suppressions';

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

function locatorLines({ written, moved, reused, files, classes, left, runs }: Report, setting: Setting): string[] {
  const created = files.filter(({ status }) => status === 'created').length;
  const touched = `${counted(created, 'new file')}, ${files.length - created} changed`;
  if (runs && setting.hasSpecs && files.length === 0) return ['The specs use all that the page objects have for them.'];
  if (runs && files.length > 0)
    return [
      `${written ? 'Replaced' : 'Would replace'} ${counted(moved, 'selector')} with what the page objects have: ${counted(files.length, 'spec')} changed.`,
    ];
  if (moved === 0 && files.length > 0) return [`No selector to move. For the methods: ${touched}.`];
  if (moved === 0 && left.length > 0) return ['No selector can be moved.'];
  if (moved === 0 && setting.hasSpecs) return [`No selector to move${setting.wantsMethods ? ', and no step' : ''}.`];
  if (moved === 0) return ['No spec was found. Run the command in the folder of your suite, or give its path.'];
  return [
    `${written ? 'Moved' : 'Would move'} ${counted(moved, 'locator')} into page objects: ${touched}.`,
    ...(reused > 0 ? [`  ${reused} of them had a member already`] : []),
    ...classes.map(
      ({ name, file, isNew, members, mark }) =>
        `  ${name} (${isNew ? 'new' : 'extended'}, ${counted(members.length, 'member')}, ${mark}) ${file}`,
    ),
  ];
}

function methodLines({ written, methods }: Report): string[] {
  const [added, known] = [methods.filter(({ isNew }) => isNew), methods.filter(({ isNew }) => !isNew)];
  const byClass = (all: Report['methods']): string[] =>
    [...groupBy(all, ({ className }) => className)].map(
      ([className, own]) => `  ${className}: ${own.map(({ name }) => name).join(', ')}`,
    );
  const runs = counted(
    known.reduce((sum, { calls }) => sum + calls, 0),
    'run',
  );
  return [
    ...(added.length > 0
      ? [
          `${written ? 'Moved' : 'Would move'} ${counted(
            added.reduce((sum, { steps }) => sum + steps, 0),
            'step',
          )} into ${counted(added.length, 'new method')}:`,
        ]
      : []),
    ...byClass(added),
    ...(known.length > 0
      ? [`${written ? 'Replaced' : 'Would replace'} ${runs} of steps with a call of a method that the suite has:`]
      : []),
    ...byClass(known),
  ];
}

function runLines({ runs = [] }: Report): string[] {
  if (runs.length === 0) return [];
  return [
    'Steps that no method stands for, the commonest first. Write a method for those that belong together, and run this again:',
    ...runs.flatMap(({ count, file, line, steps, candidates, near }) => [
      `  ${counted(count, 'time')}, as at ${file}:${line}`,
      ...steps.map((step) => `      ${step}`),
      ...(candidates.length > 0 ? [`    Fits several: ${candidates.join(', ')}. Write the right call by hand.`] : []),
      ...near.map(({ member, differs }) => `    Nearly ${member}: ${differs}.`),
    ]),
  ];
}

function traceLines({ read, passedOver, covered, uncovered, stale, staleSpecs }: Coverage): string[] {
  const all = covered + uncovered + stale;
  return [
    `Read ${counted(read, 'trace')}${all > 0 ? `, covering ${covered.toLocaleString('en')} of ${counted(all, 'call')} with a selector` : ''}.`,
    ...(uncovered > 0 ? [`  Not covered by a trace: ${counted(uncovered, 'call')}`] : []),
    ...(stale > 0 ? [`  In specs that have changed since they were traced: ${counted(stale, 'call')}`] : []),
    ...staleSpecs.map((file) => `    ${file}`),
    ...(passedOver.length > 0 ? [`Passed over ${counted(passedOver.length, 'archive')}:`] : []),
    ...passedOverLines(passedOver),
  ];
}

function adviceOnGuesses({ classes, written }: Report, { launcher, traces }: Setting): string[] {
  const guessed = classes.filter(({ mark }) => mark === 'guessed').length;
  if (guessed === 0) return [];
  return [
    `${guessed === 1 ? '1 class is' : `${guessed} classes are`} guessed from a spec's subject, since nothing shows which screen the locators are on.`,
    `To do better, ${written ? 'undo this run, ' : ''}trace ${traces ? 'those specs as they are now' : 'the tests'} and run migrate with the traces:`,
    `  ${launcher.program('playwright test --trace on --output before')}`,
    `  ${launcher.program(`${NAMESPACE} migrate --traces before`)}`,
    'Or regroup the classes yourself, with --save-plan FILE.',
  ];
}

/** The gate may have a config and a suppressions file of its own, which plain ESLint would not find. */
function pruneCommand({ cwd, launcher }: Setting): string {
  const script = foldersFrom(cwd).map(manifestIn).find(Boolean)?.scripts?.[GATE_SCRIPT];
  if (typeof script !== 'string') return launcher.program(`eslint ${PRUNE}`);
  return launcher.script(GATE_SCRIPT, ...(script.includes(PRUNE) ? [] : [PRUNE]));
}

function testSteps({ launcher, traces }: Setting): string[] {
  if (traces === undefined) return [`Run the tests: ${launcher.program('playwright test')}`];
  // Playwright empties its output folder, so that must not be the first run's.
  const after = /(^|[\\/])after([\\/]|$)/.test(traces) ? 'migrated' : 'after';
  return [
    `Run the tests: ${launcher.program(`playwright test --trace on --output ${after}`)}`,
    `Check that they did the same: ${launcher.program(`${NAMESPACE} compare ${/\s/.test(traces) ? `"${traces}"` : traces} ${after}`)}`,
  ];
}

function nextSteps({ written, files, runs }: Report, setting: Setting): string[] {
  if (files.length === 0) return [];
  if (!written && runs) return ['Nothing was changed. Add --write to apply this.'];
  if (!written)
    return ['Nothing was changed. Add --write to apply this, or --save-plan FILE to choose other names first.'];
  const steps = [
    runs ? 'Read the changed specs.' : 'Read the new page objects.',
    ...testSteps(setting),
    ...(setting.notes?.[0]
      ? []
      : [`If you keep suppressions, drop those that are no longer needed: ${pruneCommand(setting)}`]),
  ];
  return ['Next:', ...steps.map((step, index) => `  ${index + 1}. ${step}`)];
}

export function reportText(report: Report, setting: Setting): string {
  const { files, madePublic, left, traces } = report;
  const shown = (report.runs ?? [])
    .flatMap(({ steps }) => steps)
    .join()
    .replace(/[\s,]/g, '');
  const isShown = (code: string): boolean => shown.includes(code.replace(/[\s,…]/g, ''));
  const reasons = [...groupBy(left, ({ reason }) => reason)].flatMap(([reason, all]) => [
    `  ${reason} (${all.length}): ${REASONS[reason]}`,
    ...all.filter(({ code }) => !isShown(code)).map(({ file, line, code }) => `    ${file}:${line}  ${code}`),
  ]);
  const paragraphs = [
    files.flatMap(({ diff }) => (diff ? coloured(diff.replace(/\n$/, '')) : [])),
    locatorLines(report, setting),
    methodLines(report),
    traces ? traceLines(traces) : [],
    adviceOnGuesses(report, setting),
    madePublic.length > 0 ? [`Made public, since specs now use them: ${madePublic.join(', ')}.`] : [],
    runLines(report),
    left.length > 0
      ? [
          `Left in place: ${left.length}${shown ? '. Those that are not among the steps above are listed.' : ''}`,
          ...reasons,
        ]
      : [],
    setting.notes ?? [],
    nextSteps(report, setting),
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');
}
