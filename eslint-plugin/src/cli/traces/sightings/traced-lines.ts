// Boils many traces down to what was seen at each place in the code. It grows with the suite, not with the traces.
import { createHash } from 'node:crypto';
import {
  refuseIfNoneIsUsable,
  tryTrace,
  TypedText,
  type PassedOver,
  type Region,
  type SeenElement,
  type SelectorPart,
  type Trace,
  type TraceFolder,
  type TraceStep,
  type View,
} from '../index.js';
import type { Pause } from '../../project/saving/interrupts.js';

/** One command of one test, as its trace has it. */
export interface TracedUse {
  test: string;
  /** The number of its trace. */
  run: number;
  order: number;
  action: string;
  selector: SelectorPart[];
  view: View;
  elements: (SeenElement | undefined)[];
  ledTo?: { dialog: Region };
}

export interface TracedPlace {
  line: number;
  column: number;
  /** Whether the command was called right here, rather than in a function that is called here. */
  isDirect: boolean;
  uses: TracedUse[];
  /** How often each different thing was seen. */
  counts: Map<string, number>;
}

/** One version of a file that the tests ran through. */
export interface TracedFile {
  /** On the machine that ran them, split into its names. */
  path: string[];
  /** Absent if the trace was recorded without sources. */
  digest?: string;
  places: Map<string, TracedPlace>;
}

export interface TracedLines {
  files: TracedFile[];
  typed: TypedText;
  read: number;
  passedOver: PassedOver[];
}

/** A line in a hook or helper runs in every test. These many sightings of it say as much as all would. */
const MOST = { alike: 50, different: 200 };
const LOOK_AHEAD = 20;

/** Git may change line ends on the way to another machine. */
export function digestOf(text: string): string {
  return createHash('sha1').update(text.replaceAll('\r\n', '\n')).digest('hex');
}

const keyOfDialog = ({ id, testId, label, heading, classes }: Region): string | undefined =>
  id ?? testId ?? label ?? heading ?? classes[0];

/** The page takes its time after a click, so the effect shows in the steps up to the next action. */
function outcomeOf({ command, scene }: TraceStep, later: TraceStep[]): TracedUse['ledTo'] {
  const from = scene?.during;
  if (command?.effect !== 'acts' || !from) return undefined;
  const views = [scene.after];
  for (const next of later.filter((step) => step.command?.tab === command.tab)) {
    const effect = next.command?.effect;
    views.push(effect === 'navigates' ? next.scene?.before : next.scene?.during);
    if (effect === 'navigates' || effect === 'acts') break;
  }
  const wasOpen = new Set(from.openDialogs.map(keyOfDialog));
  const dialog = views.flatMap((shown) => shown?.openDialogs ?? []).find((open) => !wasOpen.has(keyOfDialog(open)));
  return dialog && { dialog };
}

class Collector {
  readonly files = new Map<string, TracedFile>();
  private readonly shared = new Map<string, unknown>();

  /** One copy of each value, which holds on to nothing of its trace. */
  private share<Value>(value: Value): Value {
    if (value === undefined) return value;
    const json = JSON.stringify(value);
    if (!this.shared.has(json)) this.shared.set(json, JSON.parse(json));
    return this.shared.get(json) as Value;
  }

  private fileOf(file: string, trace: Trace): TracedFile {
    const text = trace.sources.get(file);
    const digest = text === undefined ? undefined : digestOf(text);
    const traced = this.files.get(`${digest} ${file}`) ?? { path: file.split(/[\\/]/), digest, places: new Map() };
    this.files.set(`${digest} ${file}`, traced);
    return traced;
  }

  add(trace: Trace, run: number): void {
    const files = new Map<string, TracedFile>();
    const steps = trace.steps.filter(({ command, scene }) => command && scene?.during);
    for (const [order, step] of steps.entries()) {
      const { command, scene, stack } = step;
      if (!command || !scene?.during) continue;
      const { action, selector } = command;
      const key = digestOf(JSON.stringify([action, selector, scene.during.url]));
      let use: TracedUse | undefined;
      for (const [depth, { file, line, column }] of stack.entries()) {
        if (!files.has(file)) files.set(file, this.fileOf(file, trace));
        const { places } = files.get(file) as TracedFile;
        const place: TracedPlace = places.get(`${line}:${column}`) ?? {
          line,
          column,
          isDirect: depth === 0,
          uses: [],
          counts: new Map(),
        };
        places.set(`${line}:${column}`, place);
        const count = place.counts.get(key) ?? 0;
        if (count >= MOST.alike || (count === 0 && place.counts.size >= MOST.different)) continue;
        place.counts.set(key, count + 1);
        use ??= {
          test: this.share(trace.title ?? ''),
          run,
          order,
          action: this.share(action),
          selector: this.share(selector),
          view: this.share(scene.during),
          elements: scene.elements.map((element) => this.share(element)),
          ledTo: this.share(outcomeOf(step, steps.slice(order + 1, order + LOOK_AHEAD))),
        };
        place.uses.push(use);
      }
    }
  }
}

export async function readTracedLines(folder: TraceFolder, pause: Pause): Promise<TracedLines> {
  const [collector, typed] = [new Collector(), new TypedText()];
  const passedOver: PassedOver[] = [];
  for (const [run, archive] of folder.archives.entries()) {
    await pause('Reading traces', run, folder.archives.length);
    const trace = await tryTrace(archive, folder.cwd, { scenes: true });
    if ('reason' in trace) passedOver.push(trace);
    else {
      typed.learn(trace);
      collector.add(trace, run);
    }
  }
  refuseIfNoneIsUsable(folder, passedOver);
  return { files: [...collector.files.values()], typed, read: folder.archives.length - passedOver.length, passedOver };
}
