import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';

const SOURCE = path.join(import.meta.dirname, '../src');
const MAY_IMPORT = {
  rules: ['analysis', 'proof', 'syntax', 'playwright', 'package-info.js', 'presets.js'],
  gate: ['rules', 'analysis', 'modules', 'syntax', 'package-info.js'],
  cli: ['gate', 'analysis', 'proof', 'values', 'modules', 'syntax', 'playwright', 'package-info.js', 'presets.js'],
  analysis: ['proof', 'values', 'modules', 'syntax', 'playwright'],
  proof: ['values', 'modules', 'syntax', 'playwright'],
  values: ['modules', 'syntax', 'playwright'],
  modules: ['syntax', 'playwright'],
  syntax: [],
  playwright: [],
};

function filesOf(layer) {
  const names = fs.readdirSync(path.join(SOURCE, layer), { recursive: true });
  const files = names.filter((name) => /(?<!\.test)\.ts$/.test(name)).map((name) => path.join(SOURCE, layer, name));
  expect(files).not.toEqual([]);
  return files;
}

const inSource = (file) => path.relative(SOURCE, file).replaceAll(path.sep, '/');

function importsOf(layer) {
  return filesOf(layer).flatMap((file) =>
    [...fs.readFileSync(file, 'utf8').matchAll(/^(?:import|export|\})[^'\n]* from '(\.[^']+)'/gm)].map(
      ([, specifier]) => ({
        from: inSource(file),
        to: inSource(path.resolve(path.dirname(file), specifier)),
      }),
    ),
  );
}

test.each(Object.entries(MAY_IMPORT))('imports from %s point one way', (layer, allowed) => {
  expect(importsOf(layer).filter(({ to }) => ![layer, ...allowed].includes(to.split('/')[0]))).toEqual([]);
});

/** A folder may import those before it. The files beside the folders are not in the order. */
const IN_ORDER = {
  analysis: ['selectors', 'page-objects', 'specs', 'promises', 'assertions', 'sleeps', 'races', 'suite', 'survey'],
  // So the engine cannot know a guess, and a saved plan does not depend on one.
  'cli/migrate': ['text', 'types', 'sites', 'suite', 'plan', 'engine', 'propose'],
};

test.each(Object.entries(IN_ORDER))('each folder of %s imports only earlier ones', (parent, order) => {
  const folderOf = (file) => new RegExp(`^${parent}/([^/]+)/`).exec(file)?.[1];
  const imports = importsOf(parent).filter(({ from }) => folderOf(from));
  expect(imports.filter(({ from }) => !order.includes(folderOf(from)))).toEqual([]);
  expect(imports.filter(({ from, to }) => order.indexOf(folderOf(to)) > order.indexOf(folderOf(from)))).toEqual([]);
});

test('rules and the command line enter the analysis by its index files only', () => {
  const entries = ['rules', 'cli'].flatMap(importsOf).filter(({ to }) => to.startsWith('analysis/'));
  expect(entries).not.toEqual([]);
  expect(entries.filter(({ to }) => !to.endsWith('/index.js'))).toEqual([]);
});

test('the command line takes from the gate only how its records are stored', () => {
  const taken = importsOf('cli').flatMap(({ to }) => (to.startsWith('gate/') ? [to] : []));
  expect(new Set(taken)).toEqual(
    new Set(['gate/baseline/code-text.js', 'gate/baseline/file.js', 'gate/counting/records.js']),
  );
});

test('opening a file depends on no topic', () => {
  const outer = importsOf('analysis').filter(({ from }) => from.split('/').length === 2);
  expect(outer.filter(({ to }) => /^analysis\/.+\//.test(to))).toEqual([]);
});

test('an index file is a list of exports, each with one line of comment', () => {
  for (const file of filesOf('analysis').filter((name) => path.basename(name) === 'index.ts')) {
    const rest = fs.readFileSync(file, 'utf8').replace(/^\/\*\* .+ \*\/\nexport (type )?\{[^}]+\} from '.+';\n/gm, '');
    expect(rest, inSource(file)).toMatch(/^\/\/ .+\n\n$/);
  }
});
