import fs from 'node:fs';
import path from 'node:path';
import { readFromRepository } from '../../support/repository.js';
import { writeFiles } from '../../../bench/write-files.js';

/** Packages at the versions in this checkout, which npm's cache therefore has. */
export function pinned(...names) {
  return names.map((name) => `${name}@${JSON.parse(readFromRepository(`node_modules/${name}/package.json`)).version}`);
}

/** Lets a folder use what is installed in another. Unlike a symlink, a junction needs no privilege on Windows. */
export function borrowModules(borrower, lender) {
  fs.symlinkSync(path.join(lender, 'node_modules'), path.join(borrower, 'node_modules'), 'junction');
}

/**
 * The same packages, but with ESLint's own parser under the name of typescript-eslint. Loading the real one is most of
 * a small lint's time, which tests of files that have no types need not spend.
 */
export function untypedTwinOf(install) {
  const [from, to] = [install, `${install}-untyped`].map((folder) => path.join(folder, 'node_modules'));
  writeFiles(path.join(to, 'typescript-eslint'), {
    'package.json': '{ "version": "8.0.0" }',
    'index.js': `exports.parser = require('espree');`,
  });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    if (!entry.isDirectory() || entry.name === 'typescript-eslint') continue;
    fs.symlinkSync(path.join(from, entry.name), path.join(to, entry.name), 'junction');
  }
  return path.dirname(to);
}
