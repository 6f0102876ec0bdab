import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { createProject, writeFiles } from '../support/project.js';
import { repository } from '../support/repository.js';
import { attempt, run } from './support/commands.js';
import { borrowModules } from './support/node-modules.js';
import { createUserProject, readmeFiles, specWith } from './support/user-project.js';

const ACCEPTED = { isCommitted: true };
const refusedFor = (reason) => ({ isCommitted: false, output: expect.stringContaining(reason) });

async function stage(root, files) {
  writeFiles(root, files);
  await run(root, 'git add', ...Object.keys(files));
}

async function commit(root) {
  const before = await run(root, 'git rev-parse HEAD');
  const { output } = await attempt(root, 'git commit -m Change');
  return { isCommitted: before !== (await run(root, 'git rev-parse HEAD')), output };
}

describe("the README's hook", () => {
  /** The README's files, with its faulty examples as the suite's past. */
  async function adopt() {
    const root = createUserProject(readmeFiles);
    await run(root, 'git init');
    await run(root, 'eslint --suppress-all');
    await run(root, 'git add .');
    await run(root, 'git commit -m Start');
    await run(root, 'npm pkg set scripts.hooks=husky');
    await run(root, 'npm run hooks');
    return root;
  }

  it('refuses a bad commit and accepts a good one, by what is staged', async () => {
    const root = await adopt();
    await stage(root, { 'tests/new one.spec.ts': specWith('#cart') });
    writeFiles(root, { 'tests/new one.spec.ts': specWith() });
    expect(await commit(root)).toMatchObject(refusedFor('playwright-pom/no-selectors-in-specs'));

    await run(root, 'git add tests');
    writeFiles(root, { 'tests/draft.spec.ts': specWith('#cart') });
    expect(await commit(root)).toMatchObject(ACCEPTED);
  });

  it('lets suppressed reports through, and asks for pruning when one is mended', async () => {
    const root = await adopt();
    const old = readmeFiles['tests/cart.spec.ts'];
    await stage(root, { 'tests/cart.spec.ts': old.replace('adds a book', 'adds one book') });
    expect(await commit(root)).toMatchObject(ACCEPTED);

    await stage(root, { 'tests/cart.spec.ts': old.replace(/.*waitForTimeout.*\n/, '') });
    expect(await commit(root)).toMatchObject(refusedFor('--prune-suppressions'));
    await run(root, 'eslint --prune-suppressions');
    await run(root, 'git add eslint-suppressions.json');
    expect(await commit(root)).toMatchObject(ACCEPTED);
  });
});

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

  await stage(root, spec('#cart'));
  expect(await commit(root)).toMatchObject(refusedFor('playwright-pom/no-selectors-in-specs'));
  await stage(root, spec());
  expect(await commit(root)).toMatchObject(ACCEPTED);
});
