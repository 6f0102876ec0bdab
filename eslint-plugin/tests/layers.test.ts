import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const SOURCE = path.join(import.meta.dirname, '../src');
const MAY_IMPORT = {
  rules: ['analysis', 'modules', 'syntax', 'playwright', 'package-info.js'],
  analysis: ['modules', 'syntax', 'playwright'],
  modules: ['syntax'],
  syntax: [],
  playwright: [],
};

function layersImportedBy(layer) {
  const files = fs
    .readdirSync(path.join(SOURCE, layer), { recursive: true })
    .filter((name) => /(?<!\.test)\.ts$/.test(name));
  expect(files).not.toEqual([]);
  return files.flatMap((name) => {
    const file = path.join(SOURCE, layer, name);
    return [...fs.readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g)].map(([, specifier]) => ({
      name,
      target: path.relative(SOURCE, path.resolve(path.dirname(file), specifier)).split(path.sep)[0],
    }));
  });
}

test.each(Object.entries(MAY_IMPORT))('imports from %s point one way', (layer, allowed) => {
  expect(layersImportedBy(layer).filter(({ target }) => ![layer, ...allowed].includes(target))).toEqual([]);
});
