import fs from 'node:fs';
import path from 'node:path';

export const repository = path.join(import.meta.dirname, '../../..');

export function readFromRepository(name) {
  return fs.readFileSync(path.join(repository, name), 'utf8');
}
