// What a global setup prepares once, in a folder that is removed after the tests.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { repository } from '../../support/repository.js';
import { run } from './commands.js';
import { borrowModules } from './node-modules.js';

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

export async function install(root, packages, manifest = {}) {
  fs.mkdirSync(root);
  fs.writeFileSync(path.join(root, 'package.json'), JSON.stringify(manifest));
  await run(root, 'npm install -D', ...packages);
  return root;
}

/** Provides `source` and `tarball`, then runs `prepare`. Gives the function that cleans up. */
export async function packAndPrepare(project, prepare) {
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'playwright-pom-package-')));
  const removeScratch = () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  try {
    const source = path.join(scratch, 'source');
    await copyRepository(source);
    const tarball = await pack(source, scratch);
    project.provide('source', source);
    project.provide('tarball', tarball);
    await prepare(scratch, tarball);
  } catch (error) {
    removeScratch();
    throw error;
  }
  return removeScratch;
}
