import { expect, it } from 'vitest';
import { createProject } from '../support/project.js';
import { run, thisMachine } from './support/commands.js';
import { makeJourney, SUITE } from './support/journey.js';

it('takes a suite with no linter from the tarball to a gate in two commands', async () => {
  const root = createProject(SUITE, 'my suite');
  await run(root, 'git init');
  expect((await makeJourney(root, 'npm', thisMachine)).linter).toMatchObject({ name: 'eslint' });
});
