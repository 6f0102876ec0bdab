// Writing under a kill, and under a program that holds files open.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { JOURNAL } from '../../src/cli/project/saving/save-journal.js';
import { createProject } from '../support/scratch.js';
import { migrated, readTree, runMigrate, specOf } from './support/run.js';

const [FIRST, SECOND] = ['tests/cart.spec.ts', 'tests/search.spec.ts'];
const FILES = {
  [FIRST]: specOf("await page.locator('#pay').hover();"),
  [SECOND]: specOf("await page.locator('#query').hover();"),
};
const CHANGES_THE_DISK = ['writeFileSync', 'renameSync', 'rmSync', 'mkdirSync', 'rmdirSync'];

afterEach(() => vi.restoreAllMocks());

function failing(name, code, when) {
  const real = fs[name];
  let calls = 0;
  vi.spyOn(fs, name).mockImplementation((...args) => {
    if (when(++calls, ...args)) throw Object.assign(new Error(`${code}: refused`), { code, syscall: name });
    return real(...args);
  });
}

/** What a kill would leave at each moment of a run: the files after each change of the disk, and halfway through each write. */
async function statesDuring(root, prepare = () => {}) {
  const states = new Map();
  const note = (tree) => states.set(JSON.stringify(tree), tree);
  prepare();
  for (const name of CHANGES_THE_DISK) {
    const real = vi.isMockFunction(fs[name]) ? fs[name].getMockImplementation() : fs[name];
    vi.spyOn(fs, name).mockImplementation((...args) => {
      const result = real(...args);
      const [tree, file] = [readTree(root), path.relative(root, args[0]).replaceAll(path.sep, '/')];
      if (name === 'writeFileSync') note({ ...tree, [file]: tree[file].slice(0, 20) });
      note(tree);
      return result;
    });
  }
  await runMigrate(root, '--write');
  vi.restoreAllMocks();
  return [...states.values()];
}

describe('after a kill', () => {
  let states;
  let finished;
  let halfDone;

  beforeAll(async () => {
    finished = (await migrated(FILES)).files;
    states = await statesDuring(createProject(FILES));
    halfDone = states.find((tree) => tree[FIRST] === finished[FIRST] && tree[SECOND] === FILES[SECOND]);
  });

  async function expectRecoveryFrom(all) {
    const said = new Set();
    for (const state of all) {
      for (const spec of [FIRST, SECOND]) expect([FILES[spec], finished[spec]]).toContain(state[spec]);
      const root = createProject(state);
      const { code, err } = await runMigrate(root, '--write');
      expect({ code, files: readTree(root) }).toEqual({ code: 0, files: finished });
      if (JOURNAL in state) said.add(/^An earlier run was interrupted.* now (finished|undone)\.$/.exec(err)[1]);
    }
    return [...said].sort();
  }

  it('at any step, every spec is whole, and the next run finishes or undoes the work', async () => {
    expect(states.length).toBeGreaterThan(15);
    expect(await expectRecoveryFrom(states)).toEqual(['finished', 'undone']);
  });

  it('at any step of undoing a failed run, the same holds', async () => {
    const failOnLast = () =>
      failing('renameSync', 'EIO', (_nth, from) => /search\.spec\.ts\.\d+\.migrating$/.test(from));
    const all = await statesDuring(createProject(FILES), failOnLast);
    const known = new Set(states.map((tree) => JSON.stringify(tree)));
    expect(await expectRecoveryFrom(all.filter((tree) => !known.has(JSON.stringify(tree))))).toContain('undone');
  });

  it('at any step of that recovery, the same holds', async () => {
    expect(await expectRecoveryFrom(await statesDuring(createProject(halfDone)))).toEqual(['finished']);
  });

  it('a run without --write says so, and changes nothing', async () => {
    const root = createProject(halfDone);
    expect(await runMigrate(root)).toMatchObject({ code: 1, err: expect.stringContaining('was interrupted') });
    expect(readTree(root)).toEqual(halfDone);
  });

  it('a run in a folder further down finds the work', async () => {
    const root = createProject(halfDone);
    expect((await runMigrate(path.join(root, 'tests'), '--write')).err).toContain('now finished');
    expect(readTree(root)).toEqual(finished);
  });

  it('an edit made since is kept, and named', async () => {
    const root = createProject({ ...halfDone, [SECOND]: `${FILES[SECOND]}// an edit\n` });
    expect((await runMigrate(root, '--write')).err).toMatch(/edited since.*search\.spec\.ts/);
    expect(readTree(root)[SECOND]).toContain('// an edit');
  });

  it('a run that is still writing is left alone', async () => {
    const journal = JSON.stringify({ ...JSON.parse(halfDone[JOURNAL]), pid: process.ppid });
    const root = createProject({ ...halfDone, [JOURNAL]: journal });
    expect(await runMigrate(root, '--write')).toMatchObject({ code: 1, err: expect.stringContaining('Another run') });
    expect(readTree(root)).toEqual({ ...halfDone, [JOURNAL]: journal });
  });

  it('a journal does not reach outside its project', async () => {
    const [entry] = JSON.parse(halfDone[JOURNAL]).entries;
    const name = entry.file;
    const outside = createProject({ 'kept.ts': finished[name] });
    const entries = [
      { ...entry, file: path.join(outside, 'kept.ts') },
      { file: 'never.ts', willBe: '' },
    ];
    const root = createProject({ ...FILES, [JOURNAL]: JSON.stringify({ pid: 0, entries, folders: [] }) });
    expect((await runMigrate(root, '--write')).err).toContain('now undone');
    expect(readTree(outside)['kept.ts']).toBe(finished[name]);
  });
});

describe('a file that is held open', () => {
  it.each([
    ['renameSync', 'EPERM'],
    ['writeFileSync', 'EBUSY'],
    ['rmSync', 'EACCES'],
  ])('for a moment is waited for, at %s', async (name, code) => {
    const [root, { files }] = [createProject(FILES), await migrated(FILES)];
    failing(name, code, (nth) => nth % 2 === 1);
    expect(await runMigrate(root, '--write')).toMatchObject({ code: 0, err: '' });
    expect(readTree(root)).toEqual(files);
  });

  it('for good leaves every file as it was', async () => {
    const root = createProject(FILES);
    const before = readTree(root);
    vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
    failing('renameSync', 'EBUSY', (_nth, _from, to) => to.endsWith('search.spec.ts'));
    const { code, err } = await runMigrate(root, '--write');
    expect({ code, err }).toEqual({ code: 1, err: expect.stringMatching(/search\.spec\.ts cannot be written: EBUSY/) });
    expect(readTree(root)).toEqual(before);
  });
});
