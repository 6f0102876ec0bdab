import { createLinter } from 'actionlint';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { codeBlocksOf, filesIn } from './support/markdown.js';
import { readFromRepository } from './support/repository.js';

const { scripts } = JSON.parse(readFromRepository('package.json'));
const own = readFromRepository('.github/workflows/ci.yml');
const forUsers = filesIn(codeBlocksOf('README.md'))['.github/workflows/lint.yml'];

async function faultsIn(workflow) {
  const lint = await createLinter();
  return lint(workflow, 'workflow.yml').map(({ line, message }) => `${line}: ${message}`);
}

/** A job's commands, with each npm script spelled out. */
function commandsOf({ steps }) {
  return steps.flatMap(({ run }) => run?.replace(/^npm run (\S+)( --)?/, (_, name) => scripts[name]) ?? []);
}

describe.each([
  ["the repository's workflow", own],
  ["the README's workflow", forUsers],
])('%s', (_, text) => {
  it('passes actionlint', async () => {
    expect(await faultsIn(text)).toEqual([]);
  });

  it('would fail actionlint with a mistyped key', async () => {
    expect(await faultsIn(text.replace('runs-on', 'run-on'))).toContainEqual(expect.stringContaining('"run-on"'));
  });

  it('gates pull requests on a whole, uncached lint in the format that setup-node annotates', () => {
    const { on, jobs } = parse(text);
    expect(typeof on === 'string' ? [on] : Object.keys(on)).toContain('pull_request');
    expect(jobs.lint.steps).toContainEqual(expect.objectContaining({ uses: expect.stringMatching(/setup-node@/) }));
    expect(commandsOf(jobs.lint)).toContainEqual(expect.stringMatching(/^(npx )?eslint --max-warnings 0 --no-color$/));
  });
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
