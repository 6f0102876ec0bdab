// Makes small archives in the shape of Playwright's, for what a real run cannot be made to produce.
import { createHash } from 'node:crypto';
import { strToU8, zipSync } from 'fflate';

export const SPEC = '/ci/tests/cart.spec.ts';
export const SOURCE = `import { test } from '@playwright/test';
test('pays', async ({ page }) => {
  await page.click('#pay');
});
`;
export const TARGET = { __playwright_target__: '' };

export const pageWith = (...body) => ['HTML', {}, ['HEAD', {}, ['TITLE', {}, 'Shop']], ['BODY', {}, ...body]];

/** The entries of a trace whose test runs these commands, each given as `{ method, params, html, url }`. */
export function entriesOf(commands, { version = 10, file = SPEC, source = SOURCE } = {}) {
  const start = { version, type: 'context-options', title: 'cart.spec.ts:2 › pays', options: {} };
  const steps = commands.flatMap((_command, at) => [
    { type: 'before', callId: `c@${at}`, startTime: at, method: 'pw:api', stack: [{ file, line: 3, column: 14 }] },
    { type: 'after', callId: `c@${at}`, endTime: at + 0.5 },
  ]);
  const calls = commands.flatMap(
    ({ method = 'click', params = { selector: '#pay' }, html = pageWith(), url = 'http://shop.test/cart' }, at) => [
      { type: 'before', callId: `c@${at}`, class: 'Frame', method, params },
      {
        type: 'frame-snapshot',
        snapshot: { callId: `c@${at}`, phase: 'action', frameId: 'f', frameUrl: url, isMainFrame: true, html },
      },
      { type: 'after', callId: `c@${at}`, result: {} },
    ],
  );
  return {
    'test.trace': [start, ...steps],
    '0-trace.trace': [start, ...calls],
    ...(source && { [`src/${createHash('sha1').update(file).digest('hex')}.ts`]: source }),
  };
}

/** An entry is a list of events, or its text. */
export function zipOf(entries) {
  const textOf = (entry) => (Array.isArray(entry) ? entry.map((event) => JSON.stringify(event)).join('\n') : entry);
  const files = Object.entries(entries).map(([name, entry]) => [name, strToU8(textOf(entry))]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1, mtime: '2020-01-01' }));
}
