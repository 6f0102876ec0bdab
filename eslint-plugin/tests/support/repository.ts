import fs from 'node:fs';
import path from 'node:path';

export const repository = path.join(import.meta.dirname, '../../..');
export const ESLINT = path.join(repository, 'node_modules/eslint/bin/eslint.js');

export function readFromRepository(name) {
  return fs.readFileSync(path.join(repository, name), 'utf8');
}
