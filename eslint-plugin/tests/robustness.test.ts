import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { HOLLOW, LINTED, TANGLED, UNREADABLE } from '../bench/hostile-projects.js';
import { createProject, everyRule, lintProject } from './support/project.js';
import { ESLINT, repository } from './support/repository.js';

const SLEEP = `${LINTED}:5 no-waitForTimeout`;
const HOLLOW_CHECK = `${LINTED}:9 verify-prefix-must-assert`;
const lint = (files) => lintProject(createProject(files), everyRule, [LINTED]);
const withHelper = (helper) => ({ ...UNREADABLE['a missing neighbour'](), 'helper.ts': helper });
// Windows lets only administrators make links.
const runnable = (projects) =>
  Object.entries(projects).filter(([name]) => process.platform !== 'win32' || !/link/.test(name));

test('a readable neighbour draws the reports that an unreadable one must not', async () => {
  expect(await lint(withHelper(HOLLOW))).toEqual(expect.arrayContaining([SLEEP, HOLLOW_CHECK]));
});

test.each(runnable(UNREADABLE))('nothing is said of %s', async (_, files) => {
  expect(await lint(files())).toEqual([SLEEP]);
});

test.each(runnable(TANGLED))('the lint gets through %s', async (_, files) => {
  expect(await lint(files())).toContain(SLEEP);
});

describe('a neighbour is read', () => {
  const utf16 = Buffer.from(`\uFEFF${HOLLOW}`, 'utf16le');
  const lines = (count, line) => `${line}\n`.repeat(count);

  test.each([
    ['in UTF-16, little-endian', utf16],
    ['in UTF-16, big-endian', Buffer.from(utf16).swap16()],
    ['in a legacy code page', Buffer.from(HOLLOW, 'latin1')],
    ['at nearly the size limit', HOLLOW + lines(19_000, `call('${'x'.repeat(100)}');`)],
    ['with 300 nested brackets', `${HOLLOW}const deep = ${'['.repeat(300)}${']'.repeat(300)};`],
    ['with a long list', `${HOLLOW}const list = [${lines(9000, "{ a: b.c(-1), d: '(' + ')' },")}];`],
    ['with many statements and no semicolons', HOLLOW + lines(9000, 'a.b = c < d ? await e() : !f')],
    ['with many ifs in a row', HOLLOW + lines(9000, 'if (a) { b(); } else { c(); }')],
    ['with many open brackets in strings and patterns', HOLLOW + lines(900, "a('(', /\\[/); // {")],
  ])('%s', async (_, helper) => {
    expect(await lint(withHelper(helper))).toEqual(await lint(withHelper(HOLLOW)));
  });
});

test.each([
  ['a missing neighbour', /skipped '\.\/helper' in .*: it does not resolve/],
  ['a neighbour with a syntax error', /skipped .*helper\.ts: it has a syntax error/],
  ['a binary neighbour', /skipped .*helper\.ts: it is binary/],
  ['a 40 MB neighbour', /skipped .*helper\.ts: it is over the size limit/],
  ['20,000 nested arrays', /skipped .*helper\.ts: it is nested too deeply/],
  ['a broken tsconfig', /skipped .*tsconfig\.json: /],
])('DEBUG tells why %s was skipped', (name, reason) => {
  const plugin = pathToFileURL(path.join(repository, 'eslint-plugin/dist/index.mjs'));
  const config = `import pom from '${plugin}'; export default [{ files: ['*.ts'] }, pom.configs.recommended];`;
  const cwd = createProject({ 'eslint.config.mjs': config, ...UNREADABLE[name]() });
  const run = (DEBUG) =>
    spawnSync(process.execPath, [ESLINT, LINTED], {
      cwd,
      env: { ...process.env, DEBUG },
      encoding: 'utf8',
    });

  expect(run('playwright-pom').stderr).toMatch(reason);
  expect(run('').stderr).toBe('');
});
