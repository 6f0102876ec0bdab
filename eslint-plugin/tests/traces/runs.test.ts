// How `compare` pairs the tests of two runs, and gathers their differences by cause.
import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { runCommand } from '../migrate/support/run.js';
import { createProject } from '../support/scratch.js';
import { archiveOf, click, holds, specWith } from './support/scripts.js';

const FORTY = Array.from({ length: 40 }, (_, index) => index);
const FILES = { '/ci/a.spec.ts': specWith('await page.locator("#pay").click();') };
const paying = (options = {}) => archiveOf(FILES, [click('click', '#pay', options)], options);
const compare = (files, ...flags) => runCommand(createProject(files), 'compare', 'a', 'b', ...flags);

describe('forty flat tests that now use one page object', () => {
  const flat = FORTY.map(
    (n) =>
      `test('${n}', async ({ page }) => {\n  await page.locator('#row-${n}').click(/*${n}*/);\n  await expect(page.locator('#row-${n}')).toBeHidden(/*${n}*/);\n});`,
  );
  const moved = FORTY.map((n) => `test('${n}', ({ list }) => list.remove(${n}));`);
  const listWith = (row, check) => `class List {
  row(id) {
    return this.page.locator(\`${row}\${id}\`);
  }
  async remove(id) {
    await this.row(id).click();
    ${check ? 'await expect(this.row(id)).toBeHidden();' : ''}
  }
}`;
  const runsWith = (row, check) =>
    Object.fromEntries(
      FORTY.flatMap((n) => {
        const before = [
          click(`click(/*${n}*/`, `#row-${n}`),
          holds(`toBeHidden(/*${n}*/`, `#row-${n}`, 'to.be.hidden'),
        ];
        const after = [
          click(['click', `remove(${n})`], row + n),
          holds(['toBeHidden', `remove(${n})`], row + n, 'to.be.hidden'),
        ];
        const files = { '/ci/a.spec.ts': moved.join('\n'), '/ci/list.ts': listWith(row, check) };
        return [
          [`a/${n}/trace.zip`, archiveOf({ '/ci/a.spec.ts': flat.join('\n') }, before, { title: n })],
          [`b/${n}/trace.zip`, archiveOf(files, after.slice(0, check ? 2 : 1), { title: n })],
        ];
      }),
    );

  it('are the same, without a note', async () => {
    expect(await compare(runsWith('#row-', true))).toMatchObject({
      code: 0,
      out: 'Both runs did the same in 40 tests.',
    });
  });

  it('give one entry for a wrong locator', async () => {
    expect((await compare(runsWith('#rows-', true))).out).toBe(`The locator differs (ci/list.ts:3)
  before  locator('#row-0').click()
          at ci/a.spec.ts:2
  after   locator('#rows-0').click()
          at ci/a.spec.ts:1, in ci/list.ts:6
  in 40 tests:
    a.spec.ts › 0
    a.spec.ts › 1
    a.spec.ts › 10
    a.spec.ts › 11
    a.spec.ts › 12
    and 35 more, which --json lists

The runs differ. Of 40 tests: 40 different.`);
  });

  it('give one entry for a step that the method lacks', async () => {
    const { differences } = JSON.parse((await compare(runsWith('#row-', false), '--json')).out);
    expect(differences.map(({ change, tests }) => [change, tests.length])).toEqual([['removed', 40]]);
  });
});

describe('a rerun of some tests', () => {
  const files = Object.fromEntries([
    ...FORTY.map((n) => [`a/${n}/trace.zip`, paying({ title: n })]),
    ['b/7/trace.zip', paying({ title: 7 })],
  ]);

  it('lists few of the others', async () => {
    const { code, out } = await compare(files);
    expect(code).toBe(1);
    expect(out).toContain('Only before, 39 tests (--common leaves them out):');
    expect(out.split('\n')).toHaveLength(9);
  });

  it('passes under --common', async () => {
    expect(await compare(files, '--common')).toMatchObject({ code: 0, out: 'Both runs did the same in 1 test.' });
  });

  it('is refused under --common if it has none of them', async () => {
    const { code, err } = await compare(
      { 'a/1/trace.zip': paying({ title: 1 }), 'b/2/trace.zip': paying({ title: 2 }) },
      '--common',
    );
    expect({ code, err }).toEqual({ code: 2, err: expect.stringContaining('no test in common') });
  });
});

it("takes a later trace of a failed test in a report's data folder for its retry", async () => {
  const hashed = (side, name) => `${side}/data/${createHash('sha1').update(name).digest('hex')}.zip`;
  const { code, out } = await compare({
    [hashed('a', 'one')]: paying(),
    [hashed('b', 'two')]: paying({ failed: true, startedAt: 1 }),
    [hashed('b', 'three')]: paying({ startedAt: 2 }),
  });
  expect({ code, out }).toEqual({ code: 0, out: expect.stringContaining('number 1 before, and 2 after') });
});

it('lets each shard repeat a set-up project', async () => {
  const { code } = await compare({
    'a/setup/trace.zip': paying(),
    'b/1/setup/trace.zip': paying(),
    'b/2/setup/trace.zip': paying(),
  });
  expect(code).toBe(0);
});
