// Which CI job `init` plans for a project. Nothing is installed or run but git.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { planCi } from '../src/cli/init/ci.js';
import { launcherOf } from '../src/cli/project/launcher.js';
import { findProject } from '../src/cli/project/project.js';
import { createProject } from './support/scratch.js';

const manager = { name: 'npm', install: 'npm ci', ...launcherOf('npm') };
const formatter = { format: async (_, text) => text, passes: async () => true };

async function planIn(files, { folder = '', host = 'eslint', remote, options = {} } = {}) {
  const top = createProject({ '.git/config': '', [path.join(folder, 'package.json')]: '{}', ...files });
  if (remote)
    for (const args of [['init'], ['remote', 'add', 'origin', remote]])
      execFileSync('git', args, { cwd: top, stdio: 'ignore' });
  const { steps = [], notes = [] } = await planCi(
    { project: findProject(path.join(top, folder)), manager, formatter, options },
    { host },
  );
  await steps[0]?.run();
  const file = /^Write (.*), which/.exec(steps[0]?.title)?.[1];
  return { top, file, note: notes[0], written: file && parse(fs.readFileSync(path.join(top, folder, file), 'utf8')) };
}

const stepsIn = async (...args) => (await planIn(...args)).written.jobs.lint.steps;
const engines = (node) => ({ 'package.json': JSON.stringify({ engines: { node } }) });
const USUAL = { 'node-version': expect.any(Number) };

it.each([
  [{}, USUAL],
  [{ '.nvmrc': 'v20.19.0\n', ...engines('^20') }, { 'node-version-file': '.nvmrc' }],
  [{ 'e2e/.node-version': 'lts/*' }, { 'node-version-file': 'e2e/.node-version' }],
  [{ '.tool-versions': 'ruby 3.3\nnodejs 24.1.0' }, { 'node-version-file': '.tool-versions' }],
  [engines('>=18'), { 'node-version-file': 'package.json' }],
  [{ '.nvmrc': '# Ours\nlts/iron\n' }, { 'node-version-file': '.nvmrc' }],
  [{ '.nvmrc': '40' }, { 'node-version-file': '.nvmrc' }],
  ...['18.20.4', 'lts/hydrogen', '21', 'system', '23.1'].map((version) => [{ '.nvmrc': version }, USUAL]),
  ...['20.11.1', 'v20.11', '20.9.0'].map((version) => [{ '.node-version': version }, { 'node-version': 20 }]),
  [{ '.tool-versions': 'nodejs 22.11.0' }, { 'node-version': 22 }],
  [{ 'package.json': '{ "volta": { "node": "22.12.0" } }' }, { 'node-version': 22 }],
  ...['~20.10', '>=18 <20.15', '>=20 <22'].map((range) => [engines(range), { 'node-version': 20 }]),
])('takes the version of Node from %j', async (files, setting) => {
  expect((await stepsIn(files, { folder: 'e2e' }))[1].with).toEqual({ ...setting, 'package-manager-cache': false });
});

it('runs in a merge queue, and so does an earlier workflow once it is upgraded', async () => {
  expect((await planIn({})).written.on).toEqual(['pull_request', 'merge_group']);
  const name = '.github/workflows/lint-pom.yml';
  const earlier = 'on: pull_request\r\njobs: npm run lint:pom\r\n';
  const textAfter = async (options) =>
    fs.readFileSync(path.join((await planIn({ [name]: earlier }, { options })).top, name), 'utf8');
  expect(await textAfter({})).toBe(earlier);
  expect(await textAfter({ isUpgrade: true })).toBe('on: [pull_request, merge_group]\r\njobs: npm run lint:pom\r\n');
});

it('names the job, and installs where the lock file is', async () => {
  const { name, steps } = (await planIn({ 'package-lock.json': '{}' }, { folder: 'e2e' })).written.jobs.lint;
  expect([name, steps[2]]).toEqual(['Page objects in e2e', { run: 'npm ci', 'working-directory': '.' }]);
  expect((await stepsIn({ 'e2e/package-lock.json': '{}' }, { folder: 'e2e' }))[2]).toEqual({ run: 'npm ci' });
});

it.skipIf(process.platform === 'win32')(
  "gives oxlint's annotations their path from the top, and keeps its exit code",
  async () => {
    const { run } = (await stepsIn({}, { folder: "q&a/it's, e2e", host: 'oxlint' })).at(-1);
    const { status, stdout } = spawnSync('bash', [
      '-ec',
      `npm() { echo '::error file=a.ts,line=1::No'; return 1; }; ${run}`,
    ]);
    expect([status, String(stdout)]).toEqual([1, "::error file=q&a/it's%2C e2e/a.ts,line=1::No\n"]);
  },
);

it('writes a job for a project on GitLab that has no pipeline', async () => {
  const { file, written } = await planIn(engines('>=20 <23'), {
    folder: 'e2e',
    remote: 'git@gitlab.example.invalid:a/github.git',
  });
  const script = ['(cd e2e && npm ci)', '(cd e2e && npm run lint:pom)'];
  const rules = [
    { if: '$CI_PIPELINE_SOURCE == "merge_request_event"' },
    { if: '$CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH' },
  ];
  expect([file, written]).toEqual([
    '../.gitlab-ci.yml',
    { 'Page objects in e2e': { image: 'node:22', rules, script } },
  ]);
});

it.each([
  ['.gitlab-ci.yml', 'build: {} # No merge requests\n', /Add this job.*\n +Page objects:\n +image.*\n +script/],
  [
    '.gitlab-ci.yml',
    'test:\n  only: [merge_requests]\n',
    /rules:\n +- if: .*merge_request_event"\n +- if: \$CI_COMMIT_BRANCH\n/,
  ],
  ['.gitlab-ci.yml', 'test:\n  rules:\n    - if: $CI_MERGE_REQUEST_IID\n', /rules:\n.*merge_request_event/],
  ['.gitlab-ci.yml', 'stages:\n  - build # test\n  - checks\nbuild: {}\n', /stage: checks\n/],
  ['azure-pipelines.yml', '', /Have your CI run this.*\n +npm ci\n +npm run lint:pom$/],
  ['.github/workflows/lint-pom.yml', 'name: Ours\n', /left as it is/],
  ['.github/workflows/ci.yml', '- run: npm run lint:pom\n', /^$/],
  ['.gitlab-ci.yml', '- npm run lint:pom\n', /^$/],
])('writes nothing beside %s with %j', async (name, text, expected) => {
  const { file, note = '' } = await planIn({ [name]: text });
  expect([file, note]).toEqual([undefined, expect.stringMatching(expected)]);
});
