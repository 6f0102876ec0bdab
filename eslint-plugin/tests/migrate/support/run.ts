// Runs `migrate` or `compare` in this process, on a project in a scratch folder.
import fs from 'node:fs';
import path from 'node:path';
import { expect, vi } from 'vitest';
import { compare } from '../../../src/cli/compare/index.js';
import { dispatch } from '../../../src/cli/dispatch.js';
import { migrate } from '../../../src/cli/migrate/index.js';
import { createProject } from '../../support/scratch.js';

export const runMigrate = (root, ...args) => runCommand(root, 'migrate', ...args);

export async function runCommand(root, ...args) {
  const [out, err] = [[], []];
  const spies = [
    vi.spyOn(console, 'log').mockImplementation((text) => out.push(text)),
    vi.spyOn(console, 'error').mockImplementation((text) => err.push(text)),
  ];
  try {
    const code = await dispatch({ migrate, compare }, args, root);
    return { code, out: out.join('\n'), err: err.join('\n') };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** Every file below a folder, as `{ 'pages/Cart.ts': text }`. */
export function readTree(root, encoding: BufferEncoding = 'utf8', folder = '') {
  const entries = fs.readdirSync(path.join(root, folder), { withFileTypes: true });
  const tree = {};
  for (const entry of entries.filter(({ name }) => name !== 'node_modules')) {
    const name = path.posix.join(folder, entry.name);
    if (entry.isDirectory()) Object.assign(tree, readTree(root, encoding, name));
    else if (entry.isFile()) tree[name] = fs.readFileSync(path.join(root, name), encoding);
  }
  return tree;
}

/** Migrates a folder, and insists that the check passed everything and that a second run changes nothing. */
export async function migrateFolder(root, ...args) {
  const first = await runMigrate(root, '--write', '--json', ...args);
  expect(first).toMatchObject({ code: 0, err: '' });
  const [report, files] = [JSON.parse(first.out), readTree(root)];
  expect(report.left.filter(({ reason }) => reason === 'unproven')).toEqual([]);
  expect(JSON.parse((await runMigrate(root, '--json', ...args)).out).files).toEqual([]);
  return { root, report, files };
}

export function migrated(files, ...args) {
  return migrateFolder(createProject(files), ...args);
}

export const IMPORTS = "import { expect, test } from '@playwright/test';\n";

/** A spec of one test with these lines in it. */
export function specOf(...lines) {
  return `${IMPORTS}\ntest('works', async ({ page }) => {\n${lines.map((line) => `  ${line}\n`).join('')}});\n`;
}

/** `{ CartPage: ['total'] }`, for the classes that a run created or added to. */
export function membersIn({ classes }) {
  return Object.fromEntries(classes.map(({ name, members }) => [name, members]));
}
