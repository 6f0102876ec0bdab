import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../../tests/support/project.js';
import { ModuleCache } from './cache.js';

function threeFiles() {
  const text = `export const text = '${'x'.repeat(1000)}';`;
  const root = createProject({ 'a.ts': text, 'b.ts': text, 'c.ts': text });
  return ['a.ts', 'b.ts', 'c.ts'].map((name) => path.join(root, name));
}

test('a file is parsed again only when its text has changed', () => {
  const [file] = threeFiles();
  const cache = new ModuleCache();
  const first = cache.get(file, 1);
  expect(cache.get(file, 2)).toBe(first);

  fs.writeFileSync(file, 'export const other = 1;');
  expect(cache.get(file, 2)).toBe(first);
  expect(cache.get(file, 3).text).toBe('export const other = 1;');
});

test('a full cache drops the file that was used longest ago', () => {
  const [a, b, c] = threeFiles();
  const cache = new ModuleCache(3000);
  const [firstA, firstB] = [cache.get(a, 1), cache.get(b, 1)];
  cache.get(a, 1);
  cache.get(c, 1);

  expect(cache.get(a, 1)).toBe(firstA);
  expect(cache.get(b, 1)).not.toBe(firstB);
});

test('a file that no lint asks for is let go, and one in use is kept', () => {
  const [used, idle] = threeFiles();
  const cache = new ModuleCache();
  const [firstUsed, firstIdle] = [cache.get(used, 1), cache.get(idle, 1)];
  for (let lint = 0; lint < 200; lint++) {
    cache.startLint();
    expect(cache.get(used, 1)).toBe(firstUsed);
  }

  expect(cache.get(idle, 1)).not.toBe(firstIdle);
});

test('an idle file outlasts the lints that the cache is told to keep it for, and no more', () => {
  const [early, late] = threeFiles();
  const cache = new ModuleCache();
  const [firstEarly, firstLate] = [cache.get(early, 1), cache.get(late, 1)];
  const lint200Times = () => Array.from({ length: 200 }, () => cache.startLint());
  cache.keepFor(300);

  lint200Times();
  expect(cache.get(early, 1)).toBe(firstEarly);
  lint200Times();
  expect(cache.get(late, 1)).not.toBe(firstLate);
});
