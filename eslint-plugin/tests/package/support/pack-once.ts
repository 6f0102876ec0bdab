// Vitest's global setup: packs the plugin and installs it, once for all the tests in this folder.
import path from 'node:path';
import { pinned, untypedTwinOf } from './node-modules.js';
import { install, packAndPrepare } from './scratch.js';

const TYPESCRIPT_SUPPORT = ['jiti@2', ...pinned('typescript', 'typescript-eslint')];
const TOOLS = pinned('eslint', 'eslint-plugin-playwright', 'husky', 'lint-staged', 'oxlint');

export default function setup(project) {
  return packAndPrepare(project, async (scratch, tarball) => {
    const installs = {
      9: await install(path.join(scratch, 'eslint-9'), [tarball, ...TYPESCRIPT_SUPPORT, 'eslint@9']),
      10: await install(path.join(scratch, 'eslint-10'), [tarball, ...TYPESCRIPT_SUPPORT, ...TOOLS]),
    };
    project.provide('installs', installs);
    project.provide('untypedInstalls', { 9: untypedTwinOf(installs[9]), 10: untypedTwinOf(installs[10]) });
  });
}
