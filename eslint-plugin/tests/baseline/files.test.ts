// The baseline file, and the files that it names.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createESLint, lintProject, writeFiles } from '../support/project.js';
import { BASELINE, createRecorded, PRESETS, specOf, storedIn, testOf, update } from './support.js';

const CART = specOf(testOf('adds', '#a', '#b'));
const createShop = () =>
  createRecorded({ 'tests/cart.spec.js': CART, 'tests/pay.spec.js': specOf(testOf('pays', '#c')) });
const shown = (root, patterns, more = []) => lintProject(root, [...PRESETS, ...more], patterns);
const filesShown = async (root, patterns) => [
  ...new Set((await shown(root, patterns)).map((each) => each.split(':')[0])),
];

function move(root, from, to) {
  fs.mkdirSync(path.dirname(path.join(root, to)), { recursive: true });
  fs.renameSync(path.join(root, from), path.join(root, to));
}

describe('a renamed file', () => {
  it('keeps its entries, which a copy does not get, in whatever order they are linted', async () => {
    const root = await createShop();
    move(root, 'tests/cart.spec.js', 'e2e/basket.spec.js');
    expect(await shown(root)).toEqual([]);
    writeFiles(root, { 'e2e/copy.spec.js': CART });
    expect(await filesShown(root, 'e2e/copy.spec.js')).toEqual(['e2e/copy.spec.js']);
    expect(await filesShown(root, 'e2e/basket.spec.js')).toEqual([]);

    const { followed, refused, files } = await update(root);
    expect([followed.length, refused.length, [...files.keys()]]).toEqual([
      2,
      2,
      ['e2e/basket.spec.js', 'tests/pay.spec.js'],
    ]);
  });

  it('may be edited at the same time', async () => {
    const root = await createShop();
    move(root, 'tests/cart.spec.js', 'tests/basket.spec.js');
    writeFiles(root, { 'tests/basket.spec.js': specOf(testOf('adds', '#y', '#a', '#z')) });
    expect(await shown(root)).toEqual(['tests/basket.spec.js:3 no-selectors-in-specs']);
  });

  it('is not any new file in the place of a deleted one, nor a copy of one that is still there', async () => {
    const root = await createShop();
    fs.rmSync(path.join(root, 'tests/pay.spec.js'));
    writeFiles(root, { 'tests/copy.spec.js': CART, 'tests/new.spec.js': specOf(testOf('pays', '#z')) });
    expect(await filesShown(root)).toEqual(['tests/copy.spec.js', 'tests/new.spec.js']);
  });

  it('loses no entry in an update while it does not parse', async () => {
    const root = await createShop();
    move(root, 'tests/cart.spec.js', 'tests/basket.spec.js');
    writeFiles(root, { 'tests/basket.spec.js': `${CART}{`, 'tests/pay.spec.js': '{' });
    expect((await update(root)).dropped).toEqual([]);
  });
});

it('drops the entries of mended faults and deleted files, so that they cannot come back', async () => {
  const root = await createShop();
  fs.rmSync(path.join(root, 'tests/pay.spec.js'));
  writeFiles(root, { 'tests/cart.spec.js': specOf(testOf('adds', '#a')) });
  expect((await update(root)).dropped).toHaveLength(2);
  writeFiles(root, { 'tests/cart.spec.js': CART });
  expect(await shown(root)).toEqual(['tests/cart.spec.js:4 no-selectors-in-specs']);
});

it('shows every fault with the setting, with the variable, and once the file is gone', async () => {
  const root = await createShop();
  expect(await shown(root, '.', [{ settings: { 'playwright-pom': { baseline: false } } }])).toHaveLength(3);
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('PLAYWRIGHT_POM_BASELINE', 'off');
  expect(await shown(root)).toHaveLength(3);
  vi.unstubAllEnvs();
  expect(await shown(root)).toEqual([]);
  fs.rmSync(path.join(root, BASELINE));
  expect(await shown(root)).toHaveLength(3);
});

it('is found from any working folder, and spares what the gate never sees', async () => {
  const root = await createShop();
  writeFiles(root, { '.gitignore': 'built\n', 'tests/built/a.spec.js': CART, 'tests/notes.md': CART });
  const processor = { preprocess: (text) => [{ text, filename: '0.js' }], postprocess: (lists) => lists.flat() };
  expect(await shown(path.join(root, 'tests'), '.', [{ files: ['*.md'], processor }])).toEqual([]);
});

it.each([
  ['a byte-order mark and CRLF', (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['one line', (text) => JSON.stringify(JSON.parse(text))],
])('reads a baseline saved with %s', async (_, saved) => {
  const root = await createShop();
  fs.writeFileSync(path.join(root, BASELINE), saved(storedIn(root)));
  expect(await shown(root)).toEqual([]);
});

it('records a spec that is saved in a legacy code page', async () => {
  const root = await createShop();
  fs.writeFileSync(path.join(root, 'tests/legacy.spec.js'), specOf(testOf('käru', '#õun')), 'latin1');
  await update(root, () => true);
  expect(await shown(root)).toEqual([]);
});

const conflict = (ours, theirs) =>
  `<<<<<<< HEAD\n${ours}||||||| base\n"no-x | y | z"\n=======\n${theirs}>>>>>>> main\n`;

it.each([
  ['is empty', () => ''],
  ['is not JSON: it ends too soon at line 10', (text) => text.slice(0, -9)],
  ['is not saved as UTF-8', (text) => text.replace('adds', 'k\uFFFDru')],
  ['does not have "version": 1', () => 'null'],
  ['has no object "files"', () => '{ "version": 1, "files": [] }'],
  ['has no list of entries for a.js', () => '{ "version": 1, "files": { "a.js": 2 } }'],
  ['(entry 2)', (text) => text.replace(/"[^"]*#b[^"]*"/, '7')],
  ['has format version 2', () => '{ "version": 2, "entries": [] }'],
  ['has a merge conflict', (text) => conflict(text, text)],
  ['is larger than the limit of 20 MB', (text) => text.padEnd(20 * 2 ** 20 + 1)],
])('gives one error in the place of all reports when it %s', async (why, spoil) => {
  const root = await createShop();
  writeFiles(root, { [BASELINE]: spoil(storedIn(root)) });
  const [{ messages }] = await createESLint(root, PRESETS).lintFiles('tests/cart.spec.js');
  expect(messages).toMatchObject([{ severity: 2, message: expect.stringContaining(why) }]);
  expect(messages[0].message).toContain(BASELINE);
});

it('resolves a conflict with what either side accepted, and gives no new fault the place of a dropped one', async () => {
  const root = await createShop();
  const line = (selector) => `"no-selectors-in-specs | adds | click('${selector}')",\n`;
  const merged = conflict(line('#a') + line('#ours'), line('#a') + line('#b') + line('#theirs'));
  writeFiles(root, {
    [BASELINE]: storedIn(root).replace(/^.*#a.*\n.*\n/m, merged),
    'tests/cart.spec.js': specOf(testOf('adds', '#a', '#ours', '#new', '#theirs')),
  });
  await update(root);
  expect(await shown(root)).toEqual(['tests/cart.spec.js:5 no-selectors-in-specs']);
  expect(JSON.parse(storedIn(root)).files['tests/cart.spec.js']).toHaveLength(3);
});
