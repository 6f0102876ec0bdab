// The commit hook beside the hooks that a clone has already. Nothing is installed or run but git.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { cloneFindings } from '../src/cli/doctor/clone-findings.js';
import { planHook } from '../src/cli/init/hook.js';
import { hooks } from '../src/cli/init/hooks-command.js';
import { plainGate } from '../src/cli/project/gate.js';
import { launcherOf } from '../src/cli/project/launcher.js';
import { findProject } from '../src/cli/project/project.js';
import { createProject, writeFiles } from './support/scratch.js';

const manager = { name: 'npm', exec: 'npx', ...launcherOf('npm') };
const formatter = { format: async (_, text) => text, passes: async () => true };
const OURS = '#!/bin/sh\nset -e\necho "lint-staged.pom.json ran"\n';
const LFS = { '.git/hooks/post-commit': '#!/bin/sh\necho "LFS ran"\n' };
const scripted = (scripts) => ({ 'package.json': JSON.stringify({ scripts }) });
const git = (root, ...args) => execFileSync('git', args, { cwd: root, stdio: 'pipe' });
let said;

beforeEach(() => {
  const home = createProject({ gitconfig: '[user]\nname = Test\nemail = test@example.invalid\n' });
  for (const name of ['GIT_DIR', 'GIT_INDEX_FILE']) vi.stubEnv(name, undefined);
  vi.stubEnv('GIT_CONFIG_NOSYSTEM', '1');
  vi.stubEnv('GIT_CONFIG_GLOBAL', path.join(home, 'gitconfig'));
  said = '';
  for (const method of ['log', 'error']) vi.spyOn(console, method).mockImplementation((text) => (said += text));
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

function createClone(files) {
  const root = createProject({ 'package.json': '{}' });
  git(root, 'init');
  writeFiles(root, files);
  for (const name of Object.keys(files)) fs.chmodSync(path.join(root, name), 0o755);
  return root;
}

function hooksRunIn(root) {
  git(root, 'add', '.');
  const { stderr } = spawnSync('git', ['commit', '--allow-empty', '-m', 'Change'], { cwd: root, encoding: 'utf8' });
  return stderr.match(/\S+(?= ran)/g) ?? [];
}

const causesIn = async (root) => (await cloneFindings(findProject(root), manager)).map(({ cause }) => cause);
const planIn = (root, options = {}) =>
  planHook({ project: findProject(root), manager, formatter, options }, plainGate('eslint'));

it.each([
  ['no other', '', {}, []],
  ['those of Git LFS', '', LFS, ['LFS']],
  ['those of Git LFS, from a subfolder', "it's e2e", LFS, ['LFS']],
])('is turned on beside %s, in linked worktrees too', async (_, folder, theirs, others) => {
  const own = { [path.join(folder, 'package.json')]: '{}', [path.join(folder, '.husky/pre-commit')]: OURS };
  const top = createClone({ ...own, ...theirs });
  const root = path.join(top, folder);
  expect(await causesIn(root)).toEqual(['hookOff']);
  expect([await hooks.run([], root), await hooks.run([], root), await causesIn(root)]).toEqual([0, 0, []]);
  expect(hooksRunIn(top)).toEqual(['lint-staged.pom.json', ...others]);
  git(top, 'worktree', 'add', '../linked');
  expect(hooksRunIn(path.join(top, '../linked'))).toEqual(['lint-staged.pom.json', ...others]);
});

it('refuses a commit beside other hooks, and lets one through on a branch that has no gate', async () => {
  const root = createClone({ '.husky/pre-commit': `${OURS}false\n`, ...LFS });
  await hooks.run([], root);
  expect(hooksRunIn(root)).toEqual(['lint-staged.pom.json']);
  fs.rmSync(path.join(root, '.husky'), { recursive: true });
  expect(hooksRunIn(root)).toEqual(['LFS']);
});

it.each([
  ["the clone's own commit hook", '.git/hooks', []],
  ['a folder that the clone names', 'ours', ['config']],
  ["a folder for all of the user's repositories", '../mine', ['config', '--global']],
  ['such a folder that is named .husky', '../.husky', ['config', '--global']],
])('stays off beside %s, and says what to do', async (_, folder, config) => {
  const root = createClone({ '.husky/pre-commit': OURS, [`${folder}/pre-commit`]: '#!/bin/sh\necho "scan ran"\n' });
  if (config[0]) git(root, ...config, 'core.hooksPath', path.join(root, folder));
  expect(await hooks.run([], root)).toBe(1);
  expect(said).toMatch(/stays off.*\n +npm run lint:pom$/);
  expect(hooksRunIn(root)).toEqual(['scan']);
  fs.appendFileSync(path.join(root, folder, 'pre-commit'), ': npm run lint:pom\n');
  expect([await hooks.run([], root), await causesIn(root)]).toEqual([0, []]);
});

it.each([
  ...['lefthook.yml', '.config/lefthook.toml', '.lefthook-local.json', '.config/lefthook-local.yml', 'prek.toml'].map(
    (name) => ({ [name]: '' }),
  ),
  { '.githooks/pre-commit': '' },
  scripted({ prepare: 'git config core.hooksPath tools/hooks' }),
])('is left by init to the manager in %j', async (files) => {
  expect(await planIn(createClone(files))).toEqual({
    notes: [expect.stringMatching(/left as it is.*\n +npm run lint:pom$/)],
  });
});

it('is written by init beside the hooks of Git LFS', async () => {
  const root = createClone(LFS);
  for (const step of (await planIn(root)).steps) await step.run();
  expect(findProject(root).manifest.scripts).toEqual({ hooks: 'playwright-pom hooks' });
  expect((await planIn(root)).steps).toEqual([]);
  writeFiles(root, { '.husky/pre-commit': OURS });
  expect(hooksRunIn(root)).toEqual(['lint-staged.pom.json', 'LFS']);
});

it("is not turned on with husky's script, which would turn those off", async () => {
  const { steps } = await planIn(createClone({ ...LFS, ...scripted({ hooks: 'husky' }), '.husky/pre-commit': 'true' }));
  expect(steps.map(({ title }) => title)).not.toContainEqual(expect.stringContaining('Turn'));
});

it("names the hooks that version 0.2's script has turned off, and gets a new script in an upgrade", async () => {
  const root = createClone({
    ...LFS,
    ...scripted({ hooks: 'git config core.hooksPath .husky' }),
    '.husky/pre-commit': OURS,
  });
  git(root, 'config', 'core.hooksPath', '.husky');
  const [{ cause, files, cure }] = await cloneFindings(findProject(root), manager);
  expect([cause, files]).toEqual(['otherHooksOff', [path.join(root, '.git/hooks/post-commit')]]);
  git(root, .../"git (.*?)"/.exec(cure)[1].split(' '));
  await hooks.run([], root);
  expect([hooksRunIn(root), await causesIn(root)]).toEqual([['lint-staged.pom.json', 'LFS'], []]);

  const titlesWith = async (options) => (await planIn(root, options)).steps.map(({ title }) => title);
  expect(await titlesWith({ isUpgrade: true })).toContain('Add the script hooks: playwright-pom hooks');
  expect(await titlesWith({})).not.toContain('Add the script hooks: playwright-pom hooks');
});

it("has version 0.1's line replaced in an upgrade, and no other package's", async () => {
  const line = 'npx --no -- lint-staged --config lint-staged.pom.json';
  const root = createClone({ '.husky/pre-commit': `npm test\n${line}\n(cd 'e2e' && ${line})\n` });
  for (const step of (await planIn(root, { isUpgrade: true })).steps) await step.run();
  expect(fs.readFileSync(path.join(root, '.husky/pre-commit'), 'utf8')).toMatch(
    /^npm test\ngit diff --cached [^]*\n\)\n\(cd 'e2e' && npx --no -- lint-staged.*\)\n$/,
  );
  expect((await planIn(root, { isUpgrade: true })).steps).toEqual([]);
});
