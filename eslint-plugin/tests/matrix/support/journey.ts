// A new user's first day, with the commands that the manual gives: from the tarball to a gate, and past it.
import fs from 'node:fs';
import path from 'node:path';
import { expect, inject } from 'vitest';
import { tokensOf } from '../../support/markdown.js';
import { ACCEPTED, commit, refusedFor, snapshotOf } from '../../package/support/commits.js';
import { readmeFiles, specWith } from '../../package/support/user-project.js';

/** A suite with a hollow verify method, a sleep and four selectors in its specs. */
export const SUITE = {
  '.gitignore': 'node_modules\n.pnp.*\n.yarn\n',
  'playwright.config.ts': `export default { testDir: 'tests' };\n`,
  'pages/CartPage.ts': readmeFiles['pages/CartPage.ts'],
  'tests/cart.spec.ts': readmeFiles['tests/cart.spec.ts'],
  'tests/search.spec.ts': specWith('#query', '#search', '#add'),
};

/** The two commands in a manager's row of the manual. */
export function commandsFor(manager) {
  const [{ rows }] = tokensOf('docs/installing.md', 'table');
  const [, install, init] = rows.find(([name]) => name.text === manager).map(({ text }) => text.replaceAll('`', ''));
  return { install, init, program: init.replace(/ init$/, ''), gate: `${manager.toLowerCase()} run lint:pom` };
}

/** Gives what `doctor` says at the end. `root` holds `SUITE`, and lies in a git repository. */
export async function makeJourney(root, manager, machine) {
  const { attempt, run } = machine;
  const { install, init, program, gate } = commandsFor(manager);
  fs.copyFileSync(inject('tarball'), path.join(root, path.basename(inject('tarball'))));

  await run(root, install);
  expect(await run(root, init, '--yes')).toContain('accepts 7 recorded reports');
  await run(root, 'git add --all :/');
  await run(root, 'git commit --no-verify -m Start');

  const fault = { 'tests/new.spec.ts': specWith('#new') };
  expect(await commit(root, fault, machine)).toMatchObject(refusedFor('no-selectors-in-specs'));
  const before = snapshotOf(root);
  await run(root, init, '--yes');
  expect(snapshotOf(root)).toEqual(before);
  const { status, output } = await attempt(root, gate);
  expect([status, new Set(output.match(/\w+\.spec\.ts|CartPage\.ts/g))], output).toEqual([1, new Set(['new.spec.ts'])]);
  await run(root, 'git rm --force tests/new.spec.ts');

  expect(await commit(root, { 'tests/search.spec.ts': specWith('#query', '#search') }, machine)).toMatchObject(
    ACCEPTED,
  );

  await run(root, `${program} migrate --write`);
  await run(root, gate);
  const diagnosis = JSON.parse(/^\{[^]*^\}/m.exec(await run(root, `${program} doctor --json`))[0]);
  expect(diagnosis.backlog.byRule.map(({ rule, recorded }) => `${recorded} ${rule}`).sort()).toEqual([
    '1 no-waitForTimeout',
    '1 test-must-assert',
    '1 verify-prefix-must-assert',
  ]);
  return diagnosis;
}
