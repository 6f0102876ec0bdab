// The report for a reader: each difference once, then the tests of one run only, then the notes.
import { append } from '../../syntax/outline.js';
import { counted } from '../project/wording.js';
import { passedOverLines } from '../traces/index.js';
import type { Difference, Line, Report, ShownStep, TestReport } from './report.js';

const MOST = { tests: 5, notes: 20 };

const placeOf = ({ file, line }: Line): string => `${file}:${line}`;

function firstOf(lines: string[], most: number, indent: string): string[] {
  const more = lines.length > most + 1 ? [`and ${lines.length - most} more, which --json lists`] : lines.slice(most);
  return [...lines.slice(0, most), ...more].map((line) => indent + line);
}

function stepLines(side: string, shown: ShownStep | undefined): string[] {
  if (!shown) return [];
  return [
    `  ${side}  ${shown.step}`,
    `          at ${placeOf(shown)}${shown.inside ? `, in ${placeOf(shown.inside)}` : ''}`,
  ];
}

export function reportText({ same, differences, tests, passedOver }: Report): string {
  const namesakes = new Map<string, TestReport[]>();
  for (const test of tests) append(namesakes, test.title, test);
  const nameOf = ({ title, folder }: Difference['tests'][number]): string => {
    const all = namesakes.get(title) ?? [];
    const { before, after } = all.find((test) => test.folder === folder)?.outcome ?? {};
    const outcome =
      before && after && before !== after
        ? `: it ${before} before, and ${after} after`.replace('skipped', 'was skipped')
        : '';
    return (all.length === 1 ? title : `${title} (${folder})`) + outcome;
  };
  const entryOf = ({ reason, cause, before, after, tests: reached }: Difference): string[] => [
    `${reason[0]?.toUpperCase()}${reason.slice(1)}${cause ? ` (${placeOf(cause)})` : ''}`,
    ...stepLines('before', before),
    ...stepLines('after ', after),
    `  in ${counted(reached.length, 'test')}:`,
    ...firstOf(reached.map(nameOf), MOST.tests, '    '),
  ];
  const having = (status: TestReport['status']): TestReport[] => tests.filter((test) => test.status === status);
  const lone = (['before', 'after'] as const).map((side) => {
    const names = having(`only-${side}`).map(nameOf);
    return names.length > 0
      ? [
          `Only ${side}, ${counted(names.length, 'test')} (--common leaves them out):`,
          ...firstOf(names, MOST.tests, '  '),
        ]
      : [];
  });
  const noted = new Map<string, TestReport[]>();
  for (const test of tests)
    for (const { reason, before, after = before } of test.notes)
      append(noted, `${reason}${after ? ` (${placeOf(after.inside ?? after)})` : ''}`, test);
  // Values that vary are the commonest note, and the one that least needs a look.
  const notes = [...noted]
    .sort(([one], [other]) => Number(one.includes('run to run')) - Number(other.includes('run to run')))
    .map(
      ([note, [first, ...more]]) =>
        `${note}: ${first && nameOf(first)}${more.length > 0 ? `, and ${counted(more.length, 'more test')}` : ''}`,
    );
  const failedTwice = tests.filter(({ outcome }) => outcome.before === 'failed' && outcome.after === 'failed').length;
  const tally = (['different', 'only-before', 'only-after', 'same'] as const).flatMap((status) => {
    const { length } = having(status);
    return length > 0 ? `${length.toLocaleString('en')} ${status.replace('-', ' ').replace('same', 'the same')}` : [];
  });
  const paragraphs = [
    ...differences.map(entryOf),
    ...lone,
    notes.length > 0 ? ['Notes, which are no differences:', ...firstOf(notes, MOST.notes, '  ')] : [],
    passedOver.length > 0
      ? [`Passed over ${counted(passedOver.length, 'archive')}:`, ...passedOverLines(passedOver)]
      : [],
    [
      same
        ? `Both runs did the same in ${counted(tests.length, 'test')}.`
        : `The runs differ. Of ${counted(tests.length, 'test')}: ${tally.join(', ')}.`,
      ...(failedTwice > 0
        ? [`${counted(failedTwice, 'test')} failed in both, so any later steps were not compared.`]
        : []),
    ],
  ];
  return paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n');
}
