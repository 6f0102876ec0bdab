// Small suites are built from parts that can fool a migration. Each must compile and send the same commands afterwards.
// For a long run: MIGRATE_RUNS=2000 MIGRATE_SEED=7 npx vitest run suite-properties
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { compilerErrorsIn } from './support/compile.js';
import { commandsOf } from './support/fake-playwright.js';
import { readTree, runMigrate } from './support/run.js';
import { filesOf, suiteParts } from './support/suite-parts.js';

const numRuns = Number(process.env.MIGRATE_RUNS ?? 30);
const seed = Number(process.env.MIGRATE_SEED ?? 20_261_220);

it(
  'compiles, sends the same commands, and changes nothing the second time',
  { timeout: numRuns * 10_000 },
  async () => {
    const counts = { moved: 0, left: 0, reused: 0, calls: 0 };
    const property = fc.asyncProperty(suiteParts, async (parts) => {
      const before = filesOf(parts);
      const root = createProject(before);
      const commands = await commandsOf(before);
      expect(commands.filter((command) => command.startsWith('fails'))).toEqual([]);

      const run = await runMigrate(root, '--write', '--json', ...parts.flags);
      expect(run).toMatchObject({ code: 0, err: '' });
      const { moved, left, reused, methods, files } = JSON.parse(run.out);
      expect(await commandsOf(readTree(root)), root).toEqual(commands);
      if ('tsconfig.json' in before) expect(compilerErrorsIn(root), root).toEqual([]);
      expect(JSON.parse((await runMigrate(root, '--json', ...parts.flags)).out).files, root).toEqual([]);
      if (parts.flags.includes('--reuse'))
        expect(
          files.filter(({ file }) => !file.includes('.spec.')),
          root,
        ).toEqual([]);
      Object.assign(counts, {
        moved: counts.moved + moved,
        left: counts.left + left.filter(({ reason }) => reason !== 'no-member').length,
        calls: counts.calls + methods.filter(({ isNew }) => !isNew).length,
        reused: counts.reused + reused,
      });
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    // Leaving everything in place would pass all of the above.
    expect(counts.moved).toBeGreaterThan(counts.left * 4);
    expect(counts.reused).toBeGreaterThan(numRuns / 2);
    expect(counts.calls).toBeGreaterThan(numRuns);
  },
);
