// Compares the options of a test's browser context. No format records them all, so `test.use` is read too.
import path from 'node:path';
import { CONTEXT_OPTIONS, type ContextOptions, type Position, type Trace, type TraceStep } from '../traces/index.js';
import type { Code } from './code.js';
import { fixtureValuesIn } from './definitions.js';
import { isFollowed, joined, spell, UNREAD, varies, type Spelling } from './spelling.js';
import type { Step } from './step.js';
import { judgeValue, judgeWritten, type Finding, type Verdict } from './verdicts.js';

export interface Options extends ContextOptions {
  /** Those that the suite sets. One that its config sets has no value, since no trace holds that file. */
  set: Map<string, { stack: Position[]; written?: Spelling }>;
  /** The first step that used the context. */
  stack: Position[];
  code: Code;
}

/** The way to a stored login changes when the code moves. The file's name does not. */
function fileIn(written: Spelling): Spelling {
  const last = written.literals.at(-1);
  if (!last?.text.endsWith('.json') || !isFollowed(written) || varies(written)) return written;
  const text = path.win32.basename(last.text);
  return { text: JSON.stringify(text), literals: [{ ...last, text }], origins: [] };
}

export function optionsOf({ steps }: Trace, own: TraceStep[], code: Code): Options {
  const first = own.find(({ command }) => Object.keys(command?.context?.recorded ?? {}).length > 0);
  const { recorded = {}, requested = {} } = first?.command?.context ?? {};
  const fixtures = steps.filter(({ kind }) => kind === 'fixture');
  const set: Options['set'] = new Map();
  for (const { name = '', stack } of fixtures.filter(
    ({ name = '', stack }) => CONTEXT_OPTIONS.test(name) && stack[0],
  )) {
    const call = code.callAt(stack[0]);
    const values = call ? fixtureValuesIn(call, name).map((node) => spell({ node, path: [], calls: [] }, code)) : [];
    set.set(name, { stack: call ? stack : [], written: values.length > 0 ? fileIn(joined(values)) : undefined });
  }
  // A context that the suite makes itself may hold the cookies of earlier tests.
  const isFresh = fixtures.some(({ name, stack }) => name === 'context' && stack.length === 0);
  return { recorded, requested: isFresh ? requested : {}, set, stack: (first ?? own[0])?.stack ?? [], code };
}

export function signatureOfOptions({ recorded, requested, set }: Options): string {
  return JSON.stringify([recorded, requested, [...set].map(([name, { written }]) => [name, written?.text])]);
}

function judgeOption(name: string, before: Options, after: Options): Verdict {
  const sides = [before, after];
  const [was, is] = sides.map(({ set }) => set.get(name));
  const [first = UNREAD, second = UNREAD] = [was, is].map((given) =>
    given?.written && varies(given.written) ? given.written : undefined,
  );
  const [a, b] = sides.map(({ recorded }) => recorded[name]);
  // A run may have no step in the browser, and two versions of Playwright may not record the same options.
  const kindOf = ({ recorded }: Options): string => `${'isMobile' in recorded} ${'locale' in recorded}`;
  const isRecorded = (a && b) || ((a ?? b) && kindOf(before) === kindOf(after));
  if (isRecorded) return judgeValue(a ?? '', b ?? '', first, second);
  const [sent, sentNow] = sides.map(({ requested }) => requested[name]);
  const shown = sent && sentNow ? judgeValue(sent, sentNow, first, second) : undefined;
  if (shown === 'differs' || (shown === 'same' && name === 'locale')) return shown;
  if (!was !== !is) return 'differs';
  const written = judgeWritten(was?.written ?? UNREAD, is?.written ?? UNREAD);
  return written === 'same' ? (shown ?? written) : written;
}

export function compareOptions(before: Options, after: Options): Finding[] {
  const names = [before, after].flatMap(({ recorded, requested, set }) => [
    ...Object.keys({ ...recorded, ...requested }),
    ...set.keys(),
  ]);
  return [...new Set(names)].flatMap((name) => {
    const verdict = judgeOption(name, before, after);
    if (verdict === 'same') return [];
    const stepOf = ({ recorded, requested, set, stack, code }: Options): Step => {
      const given = set.get(name);
      const value = recorded[name] ?? given?.written?.text ?? requested[name] ?? (given ? '…' : 'undefined');
      const place = given?.stack[0] ? given.stack : stack;
      return {
        action: 'use',
        called: name,
        selector: [],
        locator: '',
        values: { [name]: value },
        weaknesses: {},
        failed: false,
        stack: place,
        calls: [],
        code,
      };
    };
    const reason = verdict === 'differs' ? `the option "${name}" differs` : verdict.note;
    return { reason, isNote: verdict !== 'differs', before: stepOf(before), after: stepOf(after) };
  });
}
