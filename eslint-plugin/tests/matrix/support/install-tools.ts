// Vitest's global setup: packs the plugin, and fetches the tools of the matrix from npm, at fixed versions.
import path from 'node:path';
import { run } from '../../package/support/commands.js';
import { install, packAndPrepare } from '../../package/support/scratch.js';

/** Tools whose programs have the same name need a folder each. */
const TOOLS = {
  'Node 20': ['node@20.20.2'],
  'Node 22': ['node@22.23.3'],
  'Node 24': ['node@24.21.0'],
  'npm 11': ['npm@11.19.1'],
  'npm 12': ['npm@12.2.3'],
  'pnpm 12': ['pnpm@12.29.0'],
  'Yarn 4': ['@yarnpkg/cli-dist@4.18.1'],
  'Bun 1': ['bun@1.5.0'],
  'language server': ['vscode-langservers-extracted@4.10.0'],
};
/** These put their binary in place with an install script. */
const allowScripts = { node: true, pnpm: true, bun: true };

export default function setup(project) {
  return packAndPrepare(project, async (scratch) => {
    const tools = {};
    for (const [name, packages] of Object.entries(TOOLS)) {
      tools[name] = await install(path.join(scratch, name.replace(' ', '-')), packages, { allowScripts });
    }
    project.provide('tools', tools);
    project.provide('registry', (await run(scratch, 'npm config get registry')).trim());
  });
}
