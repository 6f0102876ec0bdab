import fs from 'node:fs';
import path from 'node:path';

export const repository = path.join(import.meta.dirname, '../../..');
export const ESLINT = path.join(repository, 'node_modules/eslint/bin/eslint.js');
export const PLAYWRIGHT = path.join(repository, 'node_modules/@playwright/test/cli.js');

/** Lets a scratch project import what this repository has installed. */
export function linkModules(root) {
  fs.symlinkSync(path.join(repository, 'node_modules'), path.join(root, 'node_modules'), 'junction');
}

export function readFromRepository(name) {
  return fs.readFileSync(path.join(repository, name), 'utf8');
}
