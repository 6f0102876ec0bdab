// Makes the trace of a test from its source and a list of its steps, so that no browser has to run.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { runCommand } from '../../migrate/support/run.js';
import { createProject, writeFiles } from '../../support/scratch.js';
import { zipOf } from './archives.js';

/**
 * `at` is the step's stack, innermost first: for each call, a text that starts with the call's name and occurs once.
 * `more` may hold `title`, `failed`, `parent` (an index), `type`, and `start` and `end` for steps that overlap.
 */
export const command = (at, method, params = {}, more = {}) => ({ at, kind: 'pw:api', method, params, ...more });
export const click = (at, selector, more = {}) => command(at, 'click', { selector, strict: true }, more);
export const fill = (at, value) => command(at, 'fill', { selector: '#name', strict: true, value });
export const request = (at, url, data?) =>
  command(at, 'fetch', { url, jsonData: JSON.stringify(data) }, { type: 'APIRequestContext' });
export const route = (at, glob) => command(at, 'setNetworkInterceptionPatterns', { patterns: [{ glob }] });
export const answer = (at, method, params = {}) => command(at, method, params, { type: 'Route' });
export const holds = (at, selector, expression, params = {}, more = {}) =>
  command(at, 'expect', { selector, expression, ...params }, { kind: 'expect', ...more });
/** An assertion on a plain value. Playwright records `expected` as text, unless it is an object or falsy. */
export const checks = (at, matcher, expected?, more = {}) => ({
  at,
  kind: 'expect',
  title: `Expect "${matcher}"`,
  expected,
  ...more,
});
export const fixture = (at, name) => ({ at, kind: 'fixture', title: `Fixture "${name}"` });

function positionIn(files, text) {
  const found = Object.entries(files).flatMap(([file, source]) =>
    source
      .split(text)
      .slice(1)
      .map(() => [file, source]),
  );
  if (found.length !== 1) throw new Error(`"${text}" occurs ${found.length} times.`);
  const [[file, source]] = found;
  const lines = source.slice(0, source.indexOf(text)).split('\n');
  return { file, line: lines.length, column: lines.at(-1).length + 1 };
}

/** `files` has the sources by their absolute paths. */
export function archiveOf(
  files,
  steps,
  { title = 'pays', startedAt = 0, failed = false, options = {}, headers = [] } = {},
) {
  const start = { version: 10, type: 'context-options', title: `a.spec.ts:1 › ${title}`, wallTime: startedAt, options };
  const stacks = steps.map(({ at }) => [at].flat().map((text) => positionIn(files, text)));
  const runner = steps.flatMap(({ kind, title: name, expected, parent, failed: error, start: from, end }, index) => [
    {
      type: 'before',
      callId: `${index}`,
      parentId: parent?.toString(),
      startTime: from ?? index,
      method: kind,
      title: name,
      params: { expected },
      stack: stacks[index],
    },
    { type: 'after', callId: `${index}`, endTime: end ?? index + 0.5, error },
  ]);
  const browser = steps.flatMap(({ type = 'Frame', method, params }, index) =>
    method ? { type: 'before', callId: `${index}`, class: type, method, params } : [],
  );
  const sources = stacks
    .flat()
    .map(({ file }) => [`src/${createHash('sha1').update(file).digest('hex')}.ts`, files[file]]);
  return zipOf({
    'test.trace': [start, ...runner, ...(failed ? [{ type: 'error' }] : [])],
    '0-trace.trace': [start, ...browser],
    '0-trace.network': [{ type: 'resource-snapshot', snapshot: { request: { headers } } }],
    ...Object.fromEntries(sources),
  });
}

export const specWith = (body) => `test('pays', async ({ page, request }) => {\n${body}\n});\n`;

/**
 * Compares one test before and after an edit. In `source`, `«old|new»` is the edit, and a line `--- name.ts` starts another
 * file. The files on disk are as after the edit. `stepsOn` gets `pick`, which gives its first argument before and its second after.
 */
export async function compareEdit(source, stepsOn, traceOn?) {
  const root = createProject();
  for (const [at, side] of ['before', 'after'].entries()) {
    const pick = (...both) => both[at];
    const [body, ...others] = source.replace(/«(.*?)\|(.*?)»/gs, (_all, ...both) => both[at]).split(/^\s*--- (.+)\n/m);
    const files = { 'a.spec.ts': body.includes("test('") ? body : specWith(body) };
    for (let index = 0; index < others.length; index += 2) files[others[index]] = others[index + 1];
    const placed = Object.fromEntries(Object.entries(files).map(([name, text]) => [path.join(root, name), text]));
    const archive = archiveOf(placed, stepsOn(pick).filter(Boolean), {
      startedAt: pick(0, Date.now() + 60_000),
      ...traceOn?.(pick),
    });
    writeFiles(root, { ...files, [`${side}/pays/trace.zip`]: archive });
  }
  const { out } = await runCommand(root, 'compare', 'before', 'after', '--json');
  const { differences, tests } = JSON.parse(out);
  return {
    out,
    differences,
    reasons: differences.map(({ reason }) => reason),
    notes: tests[0].notes.map(({ reason }) => reason),
  };
}
