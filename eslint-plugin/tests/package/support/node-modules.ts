import fs from 'node:fs';
import path from 'node:path';
import { readFromRepository } from '../../support/repository.js';

/** Packages at the versions in this checkout, which npm's cache therefore has. */
export function pinned(...names) {
  return names.map((name) => `${name}@${JSON.parse(readFromRepository(`node_modules/${name}/package.json`)).version}`);
}

/** Lets a folder use what is installed in another. Unlike a symlink, a junction needs no privilege on Windows. */
export function borrowModules(borrower, lender) {
  fs.symlinkSync(path.join(lender, 'node_modules'), path.join(borrower, 'node_modules'), 'junction');
}
