// Puts one archive together: the test's steps, the browser's command for each, and the source files.
import { createHash } from 'node:crypto';
import { withArchive, type Archive } from './archive.js';
import { readBrowserContext, type BrowserContext } from './browser-calls.js';
import { readFirstRequest } from './context-options.js';
import { eventsIn } from './events.js';
import { UnusableTrace } from './limits.js';
import type { Trace, TraceStep } from './model.js';
import { sceneOf } from './scenes.js';
import { Snapshots } from './snapshots.js';
import { readStacks } from './stacks.js';
import { readTestSteps, TEST_STEPS } from './test-steps.js';

export interface ReadOptions {
  /** Whether to rebuild what the browser showed, which is most of the work. */
  scenes: boolean;
}

/** A source file is stored under the SHA-1 of its path. */
const SOURCE = /^(?:src\/|resources\/src@)([0-9a-f]{40})\b/;
const WANTED = new RegExp(`^[^/]+\\.(trace|stacks|network)$|${SOURCE.source}`);

async function sourcesOf(steps: TraceStep[], archive: Archive): Promise<Trace['sources']> {
  const stored = new Map(archive.names.map((name) => [SOURCE.exec(name)?.[1], name]));
  const sources = new Map<string, string>();
  for (const file of new Set(steps.flatMap(({ stack }) => stack.map((position) => position.file)))) {
    const name = stored.get(createHash('sha1').update(file).digest('hex'));
    if (name) sources.set(file, (await archive.textOf(name)).replace(/^\uFEFF/, ''));
  }
  return sources;
}

/** Throws `UnusableTrace` for an archive that is broken, too large or in an unknown format. */
export function readTrace(file: string, { scenes }: ReadOptions): Promise<Trace> {
  return withArchive(file, WANTED, async (archive) => {
    if (!archive.names.includes(TEST_STEPS)) throw new UnusableTrace('it is not a trace that Playwright Test recorded');
    const [eachEvent, pages] = [eventsIn(archive, scenes), scenes ? new Snapshots() : undefined];
    const { steps, outcome, startedAt } = await readTestSteps(eachEvent);
    const contexts: BrowserContext[] = [];
    for (const name of archive.names.filter((other) => other.endsWith('.trace') && other !== TEST_STEPS)) {
      const context = await readBrowserContext(name, eachEvent, pages);
      const isOlder = context.calls.some(({ callId }) => callId.startsWith('call@'));
      const stacks = isOlder ? await readStacks(archive, name.replace(/trace$/, 'stacks')) : undefined;
      contexts.push(context);
      if (!scenes && context.isAsCreated) context.options.requested = await readFirstRequest(archive, name);
      for (const call of context.calls) {
        const step = steps.get(call.stepId);
        if (!step || step.command) continue;
        step.command = call.command;
        if (step.stack.length > 0) step.stack = stacks?.get(call.callId) ?? step.stack;
        if (call.snapshots.length > 0) step.scene = sceneOf(call.command, call);
      }
    }
    const inOrder = [...steps.values()];
    return {
      // The line in `cart.spec.ts:38 › adds a book` moves with every edit.
      title: contexts
        .find(({ title }) => title)
        ?.title?.replace(/:\d+(?= › )/, '')
        .replace(/^.*? › /, (spec) => spec.replaceAll('\\', '/')),
      browser: contexts.find(({ browser }) => browser)?.browser,
      baseUrl: contexts.find(({ baseUrl }) => baseUrl)?.baseUrl,
      startedAt,
      outcome,
      steps: inOrder,
      sources: await sourcesOf(inOrder, archive),
    };
  });
}
