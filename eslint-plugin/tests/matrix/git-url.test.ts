// The manual's commands for a git URL, as written.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, it } from 'vitest';
import { version } from '../../../package.json';
import { commandsFor } from './support/journey.js';
import { codeBlocksOf } from '../support/markdown.js';
import { createProject } from '../support/project.js';
import { machineWith, managerOf } from './support/machines.js';

/** Yarn takes no `file:` address, so for it git is told to read this one from the disk. */
const WEB_ADDRESS = 'https://localhost/plugin.git';

it.each(['npm 12', 'Yarn 4', 'npm 11', 'pnpm 12', 'Bun 1'])('installs with %s', async (tool) => {
  const onDisk = pathToFileURL(inject('source')).href;
  const redirect = {
    GIT_CONFIG_COUNT: '1',
    GIT_CONFIG_KEY_0: `url.${onDisk}.insteadOf`,
    GIT_CONFIG_VALUE_0: WEB_ADDRESS,
  };
  const { run } = machineWith([tool, 'Node 24'], redirect);
  const manager = managerOf(tool);
  const root = createProject();
  await run(root, 'git init');
  const gitConfig = fs.readFileSync(path.join(root, '.git/config'), 'utf8');
  const { text } = codeBlocksOf('docs/installing.md').find(({ section }) => section === manager);

  await run(root, 'sh -ec', text.replaceAll('<repository-url>', manager === 'Yarn' ? WEB_ADDRESS : onDisk));

  expect(await run(root, commandsFor(manager).program, '--version')).toContain(version);
  expect(fs.readFileSync(path.join(root, '.git/config'), 'utf8')).toBe(gitConfig);
});
