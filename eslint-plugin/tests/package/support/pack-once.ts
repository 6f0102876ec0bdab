// Vitest's global setup: packs the plugin and installs it, once for all the tests in this folder.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { repository } from '../../support/repository.js';
import { run } from './commands.js';
import { borrowModules, pinned } from './node-modules.js';

const TYPESCRIPT_SUPPORT = ['jiti@2', ...pinned('typescript', 'typescript-eslint')];
const TOOLS = pinned('eslint', 'eslint-plugin-playwright', 'husky', 'lint-staged', 'oxlint');

/** Packing rebuilds `dist`, which others may be reading, so it is done in a repository made of the working files. */
async function copyRepository(copy) {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const name of execFileSync('git', listing, { cwd: repository, encoding: 'utf8' }).split('\0')) {
    const file = path.join(repository, name);
    if (fs.lstatSync(file, { throwIfNoEntry: false })?.isFile()) fs.cpSync(file, path.join(copy, name));
  }
  await run(copy, 'git init');
  await run(copy, 'git add .');
  await run(copy, 'git commit -m Copy');
  borrowModules(copy, repository);
}

async function pack(source, destination) {
  await run(source, 'npm pack --pack-destination', destination);
  const tarball = fs.readdirSync(destination).find((name) => name.endsWith('.tgz'));
  return path.join(destination, tarball);
}

async function install(root, packages) {
  fs.mkdirSync(root);
  fs.writeFileSync(path.join(root, 'package.json'), '{}');
  await run(root, 'npm install -D', ...packages);
  return root;
}

export default async function setup(project) {
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'playwright-pom-package-')));
  const removeScratch = () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  try {
    const source = path.join(scratch, 'source');
    await copyRepository(source);
    const tarball = await pack(source, scratch);
    project.provide('source', source);
    project.provide('tarball', tarball);
    project.provide('installs', {
      9: await install(path.join(scratch, 'eslint-9'), [tarball, ...TYPESCRIPT_SUPPORT, 'eslint@9']),
      10: await install(path.join(scratch, 'eslint-10'), [tarball, ...TYPESCRIPT_SUPPORT, ...TOOLS]),
    });
  } catch (error) {
    removeScratch();
    throw error;
  }
  return removeScratch;
}
