import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { repository } from '../../../tests/support/repository.js';
import { createProject } from '../../../tests/support/scratch.js';
import { findFormatter } from './formatter.js';

const UNTIDY = 'const a   = "b"';

async function formatterWith(files, isInstalled = true) {
  const root = createProject({ '.git/HEAD': '', 'e2e/package.json': '{}', ...files });
  if (isInstalled) fs.symlinkSync(path.join(repository, 'node_modules'), path.join(root, 'node_modules'), 'junction');
  const { format, passes } = await findFormatter(path.join(root, 'e2e'));
  return {
    format: (name, text) => format(path.join(root, name), text),
    passes: (name, text) => passes(path.join(root, name), text),
  };
}

it("follows Prettier's config, overrides and ignore file, from the top of the repository", async () => {
  const config = { singleQuote: true, overrides: [{ files: '*.mjs', options: { semi: false } }] };
  const { format, passes } = await formatterWith({ '.prettierrc': JSON.stringify(config), '.prettierignore': 'old' });
  expect(await format('e2e/a.ts', UNTIDY)).toBe("const a = 'b';\n");
  expect(await format('e2e/a.mjs', UNTIDY)).toBe("const a = 'b'\n");
  expect(await format('e2e/old/a.ts', UNTIDY)).toBe(UNTIDY);
  expect(await passes('e2e/a.ts', "const a = 'b';\n")).toBe(true);
  expect(await passes('e2e/a.ts', UNTIDY)).toBe(false);
  expect(await passes('e2e/old/a.ts', "const a = 'b';\n")).toBe(false);
});

it.each([
  ['the project does not use Prettier', {}, true, UNTIDY],
  ['it is not installed', { '.prettierrc': '{}', 'biome.json': '{}' }, false, UNTIDY],
  ['its config is broken', { '.prettierrc.json': '{' }, true, UNTIDY],
  ['the text is', { '.prettierrc': '{}' }, true, 'const ='],
])('gives the text back where %s', async (_, files, isInstalled, text) => {
  const { format, passes } = await formatterWith(files, isInstalled);
  expect([await format('e2e/a.ts', text), await passes('e2e/a.ts', text)]).toEqual([text, false]);
});
