import { createLinter } from 'actionlint';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { githubWorkflowText } from '../src/cli/init/ci-job.js';
import { launcherOf } from '../src/cli/project/launcher.js';
import { readFromRepository } from './support/repository.js';

const { scripts } = JSON.parse(readFromRepository('package.json'));
const own = readFromRepository('.github/workflows/ci.yml');
const release = readFromRepository('.github/workflows/release.yml');
const npm = { name: 'npm', install: 'npm ci', ...launcherOf('npm') };
const pnpm = {
  name: 'pnpm',
  version: '12.0.0',
  shippedIn: 'pnpm',
  install: 'pnpm install --frozen-lockfile',
  ...launcherOf('pnpm'),
};
const forNpm = githubWorkflowText({ manager: npm, host: 'eslint', folder: '', installIn: '', node: { version: 22 } });
const inSubfolder = { folder: 'apps/e2e: "shop"', installIn: '', node: { version: 20, file: '.nvmrc' } };
const forPnpm = githubWorkflowText({ manager: pnpm, host: 'oxlint', ...inSubfolder });

async function faultsIn(workflow) {
  const lint = await createLinter();
  return lint(workflow, 'workflow.yml').map(({ line, message }) => `${line}: ${message}`);
}

/** A job's commands, with each npm script spelled out. */
function commandsOf({ steps }) {
  return steps.flatMap(({ run }) => run?.replace(/^npm run (\S+)( --)?/, (call, name) => scripts[name] ?? call) ?? []);
}

describe.each([
  ["the repository's workflow", own],
  ['the release workflow', release],
  ['the workflow that init writes', forNpm],
  ['the same for pnpm and oxlint, in a subfolder', forPnpm],
])('%s', (_, text) => {
  it('passes actionlint', async () => {
    expect(await faultsIn(text)).toEqual([]);
  });

  it('would fail actionlint with a mistyped key', async () => {
    expect(await faultsIn(text.replace('runs-on', 'run-on'))).toContainEqual(expect.stringContaining('"run-on"'));
  });
});

it.each([
  ["the repository's workflow", own, /^eslint --max-warnings 0 --no-color$/],
  ['the workflow that init writes', forNpm, /^npm run lint:pom -- --no-color$/],
])('%s gates pull requests on a whole, uncached lint that setup-node annotates', (_, text, command) => {
  const { on, jobs } = parse(text);
  expect(Array.isArray(on) ? on : Object.keys(on)).toContain('pull_request');
  expect(jobs.lint.steps).toContainEqual(expect.objectContaining({ uses: expect.stringMatching(/setup-node@/) }));
  expect(commandsOf(jobs.lint)).toContainEqual(expect.stringMatching(command));
});

it("installs another package manager first, and works in the project's folder", () => {
  const { lint } = parse(forPnpm).jobs;
  expect(lint.defaults.run['working-directory']).toBe('apps/e2e: "shop"');
  expect(commandsOf(lint)).toEqual([
    'npm install --global pnpm@12.0.0',
    pnpm.install,
    expect.stringContaining('pnpm run lint:pom --format github | sed'),
  ]);
});

it('tests and packs a tagged version, and gives write access only to the job that attaches the tarball', () => {
  const { on, permissions, jobs } = parse(release);
  expect(on).toEqual({ push: { tags: ['v*'] } });
  expect(commandsOf(jobs.pack).slice(-2)).toEqual(['npm test', 'npm pack']);
  expect([permissions, jobs.pack.permissions]).toEqual([{ contents: 'read' }, undefined]);
  expect(jobs.attach).toMatchObject({ needs: 'pack', permissions: { contents: 'write' } });
  expect(commandsOf(jobs.attach).at(-1)).toMatch(/^gh release upload .*\.tgz/);
});

describe("the repository's jobs", () => {
  const { jobs } = parse(own);

  it('run only npm scripts that exist', () => {
    const named = [...own.matchAll(/npm run (\S+)/g)].map(([, name]) => name);
    expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named));
  });

  it('run the unit tests on Linux and Windows, with a browser', () => {
    expect(jobs.unit.strategy.matrix.os).toEqual(['ubuntu-latest', 'windows-latest']);
    expect(jobs.unit['runs-on']).toBe('${{ matrix.os }}');
    expect(commandsOf(jobs.unit).slice(-2)).toEqual([
      expect.stringContaining('playwright install'),
      expect.stringMatching(/vitest run/),
    ]);
  });

  it("run every shard of the demo suite, and keep a failed shard's reports", () => {
    const job = jobs['demo-suite'];
    expect(job.strategy).toEqual({ 'fail-fast': false, matrix: { shard: [1, 2] } });
    expect(commandsOf(job).at(-1)).toContain('--shard=${{ matrix.shard }}/${{ strategy.job-total }}');
    expect(job.steps.at(-1)).toMatchObject({
      if: 'failure()',
      with: {
        name: expect.stringContaining('matrix.shard'),
        path: expect.stringContaining('demo-suite/playwright-report'),
      },
    });
  });
});
