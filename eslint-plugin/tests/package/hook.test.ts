import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { createProject } from '../support/scratch.js';
import { repository } from '../support/repository.js';
import { run } from './support/commands.js';
import { ACCEPTED, commit, refusedFor } from './support/commits.js';
import { borrowModules } from './support/node-modules.js';
import { specWith } from './support/user-project.js';

it("this repository's hook refuses a bad commit and accepts a good one", async () => {
  const root = path.join(createProject(), 'clone');
  await run(inject('source'), 'git clone .', root);
  fs.cpSync(path.join(inject('source'), 'eslint-plugin/dist'), path.join(root, 'eslint-plugin/dist'), {
    recursive: true,
  });
  borrowModules(root, repository);
  await run(root, 'npm run hooks');
  const spec = (...selectors) => ({
    'demo-suite/tests/pom/new.spec.ts': specWith(...selectors).replace(';\n', ';\n\n'),
  });

  expect(await commit(root, spec('#cart'))).toMatchObject(refusedFor('playwright-pom/no-selectors-in-specs'));
  expect(await commit(root, spec())).toMatchObject(ACCEPTED);
});
