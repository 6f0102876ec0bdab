import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { createProject, writeFiles } from '../support/project.js';
import { makeJourney, SUITE } from './support/journey.js';
import { machineWith, managerOf } from './support/machines.js';

const manifestIn = (root) => JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const manifestWith = (devDependencies) => JSON.stringify({ name: 'e2e', private: true, devDependencies });

it.each([
  { manager: 'Yarn 4', node: 'Node 20', parser: 'typescript-eslint' },
  { manager: 'Yarn 4', node: 'Node 24', parser: 'typescript-eslint' },
  { manager: 'npm 11', node: 'Node 22', typescript: '7.1.2', parser: '@babel/eslint-parser' },
  { manager: 'Bun 1', node: 'Node 24', typescript: '6.0.3', parser: 'typescript-eslint' },
])('$manager on $node, TypeScript $typescript', async ({ manager, node, typescript, parser }) => {
  const machine = machineWith([manager, node]);
  const root = createProject({ ...SUITE, 'package.json': manifestWith({ typescript }) });
  await machine.run(root, 'git init');
  const majorOf = async (program) => /\d+/.exec(await machine.run(root, `${program} --version`))[0];
  expect(`Node ${await majorOf('node')}`).toBe(node);
  expect(`${managerOf(manager)} ${await majorOf(managerOf(manager).toLowerCase())}`).toBe(manager);

  const { linter } = await makeJourney(root, managerOf(manager), machine);

  expect(linter.name).toBe('eslint');
  expect(manifestIn(root).devDependencies).toMatchObject({
    [parser]: expect.any(String),
    typescript: typescript ?? '~6.0',
  });
});

it("takes oxlint beside TypeScript 7 where Babel's parser cannot serve", async () => {
  // Babel 7 is an obstacle on every version of Node, this machine's included.
  const machine = machineWith(['pnpm 12']);
  const root = createProject({
    ...SUITE,
    'package.json': manifestWith({ typescript: '7.1.2', '@babel/core': '7.28.0' }),
  });
  await machine.run(root, 'git init');
  expect((await makeJourney(root, 'pnpm', machine)).linter.name).toBe('oxlint');
  expect(manifestIn(root).devDependencies.typescript).toBe('7.1.2');
});

it.each([
  ['npm 12', {}, '*'],
  ['pnpm 12', { 'pnpm-workspace.yaml': 'packages: [packages/*]\n' }, 'workspace:*'],
])('in a package of a monorepo under %s, with page objects next door', async (manager, workspace, range) => {
  const machine = machineWith([manager, 'Node 24']);
  const rootConfig = 'export default [];\n';
  const top = createProject({
    ...workspace,
    '.gitignore': 'node_modules\n',
    'eslint.config.mjs': rootConfig,
    'package.json': JSON.stringify({ workspaces: ['packages/*'], devDependencies: { typescript: '5.9.3' } }),
    'packages/checks/package.json': JSON.stringify({ name: 'shop-checks', version: '1.0.0', main: 'index.ts' }),
    'packages/checks/index.ts': `import type { Page } from '@playwright/test';\nexport const nap = (page: Page) => page.waitForTimeout(9);\n`,
  });
  const root = path.join(top, 'packages/e2e');
  writeFiles(root, { ...SUITE, 'package.json': manifestWith({ 'shop-checks': range }) });
  await machine.run(top, 'git init');
  await machine.run(top, `${managerOf(manager)} install`);

  const { linter } = await makeJourney(root, managerOf(manager), machine);

  expect(linter.config).toBe('eslint.pom.config.mjs');
  expect(manifestIn(root).devDependencies.typescript).toBeUndefined();
  expect(fs.readdirSync(path.join(top, '.github/workflows'))).toEqual(['lint-pom-packages-e2e.yml']);
  writeFiles(root, {
    'tests/nap.spec.ts': `import { test } from '@playwright/test';\nimport { nap } from 'shop-checks';\ntest('naps', async ({ page }) => { await nap(page); });`,
  });
  const { output } = await machine.attempt(root, `${managerOf(manager)} run lint:pom`);
  expect(output).toMatch(/`nap`.*no-waitForTimeout/);
});
