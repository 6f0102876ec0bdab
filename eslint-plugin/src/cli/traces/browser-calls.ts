// Reads the part of a trace that one browser context wrote: its calls, and the snapshots taken for each.
import { commandOf } from './commands.js';
import { recordedOptionsOf } from './context-options.js';
import { fieldsOf, stringOf, type EachEvent, type Fields } from './events.js';
import type { Command, ContextOptions } from './model.js';
import type { Recording, Snapshot } from './scenes.js';
import type { Snapshots } from './snapshots.js';

export interface BrowserCall extends Recording {
  /** The test's step that made the call. */
  stepId: string;
  command: Command;
}

export interface BrowserContext {
  title?: string;
  browser?: string;
  baseUrl?: string;
  options: ContextOptions;
  /** Whether it opened a page before the test had changed its cookies or headers. */
  isAsCreated: boolean;
  calls: BrowserCall[];
}

/** Format 10 names the phase. Earlier ones name the snapshot, as `input@call@12`. */
function phaseOf({ phase, snapshotName }: Fields): Snapshot['phase'] {
  const name = stringOf(phase ?? snapshotName) ?? '';
  return name.startsWith('before') ? 'before' : name.startsWith('after') ? 'after' : 'action';
}

/** Older formats take no snapshot for a `count()`. The page is then as the call before it left it. */
function lendSnapshots(calls: BrowserCall[]): void {
  const latest = new Map<string | undefined, Snapshot>();
  for (const { command, snapshots } of calls) {
    const lent = latest.get(command.tab);
    if (lent && snapshots.length === 0 && command.selector.length > 0) snapshots.push({ ...lent, phase: 'before' });
    const own = snapshots.findLast(({ isMainFrame }) => isMainFrame);
    if (own) latest.set(command.tab, own);
  }
}

/** Without `pages`, the snapshots are passed over. */
export async function readBrowserContext(
  name: string,
  eachEvent: EachEvent,
  pages?: Snapshots,
): Promise<BrowserContext> {
  const calls = new Map<unknown, BrowserCall>();
  let options: Fields = {};

  function start(event: Fields): void {
    const [callId, command] = [stringOf(event.callId), commandOf(event)];
    if (callId === undefined || !command || calls.has(callId)) return;
    const [stepId, testIdAttribute] = [stringOf(event.stepId) ?? callId, stringOf(options.testIdAttributeName)];
    calls.set(callId, { callId, stepId, command, snapshots: [], testIdAttribute });
  }
  function addSnapshot(snapshot: Fields): void {
    // Later snapshots refer to this one, whether or not its call is of interest.
    const document = pages?.add(`${name} ${stringOf(snapshot.frameId)}`, snapshot.html);
    const call = calls.get(snapshot.callId);
    if (call) call.command.tab ??= stringOf(snapshot.pageId);
    if (!call || !document) return;
    const url = stringOf(snapshot.frameUrl) ?? '';
    call.snapshots.push({ phase: phaseOf(snapshot), isMainFrame: snapshot.isMainFrame === true, url, document });
  }

  await eachEvent(name, (event) => {
    if (event.type === 'context-options') options = event;
    else if (event.type === 'before') start(event);
    else if (event.type === 'frame-snapshot') addSnapshot(fieldsOf(event.snapshot));
  });
  lendSnapshots([...calls.values()]);
  const context = { recorded: recordedOptionsOf(fieldsOf(options.options)), requested: {} };
  const commands = [...calls.values()].map(({ command }) => Object.assign(command, { context }));
  const first = commands.find(({ action }) => /^(goto|fetch|\w+Cookies|set\w*(HTTP|Storage)\w+)$/.test(action));
  return {
    options: context,
    isAsCreated: first?.action === 'goto',
    title: stringOf(options.title),
    browser: stringOf(options.browserName) || undefined,
    baseUrl: stringOf(fieldsOf(options.options).baseURL),
    calls: [...calls.values()],
  };
}
