import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { createProject } from '../../../tests/support/scratch.js';
import { gateInScript } from '../project/gate.js';
import { findProject } from '../project/project.js';
import { upgradeSteps } from './upgrade.js';

const formatter = { format: async (_, text) => text, passes: async () => true };
const SHARED = `// Your own ESLint config imports this list, so change rules and settings here.\nexport const pageObjectRules = [];`;

it.each([
  ['oxlint --allow all', 'package.json', /--allow all --report-unused-disable-directives-severity=off"/],
  ['eslint --config eslint.pom.config.mjs', 'eslint.pom.config.mjs', /here\.\n\/\/ Then restart .*\nexport/],
])('brings the gate "%s" up to date, once', async (script, name, expected) => {
  const manifest = JSON.stringify({ scripts: { 'lint:pom': script } });
  const root = createProject({ 'package.json': manifest, 'eslint.pom.config.mjs': SHARED });
  const plan = () =>
    upgradeSteps({ project: findProject(root), formatter, options: { isUpgrade: true } }, gateInScript(script));
  for (const step of plan()) await step.run();
  expect(fs.readFileSync(path.join(root, name), 'utf8')).toMatch(expected);
  expect(plan()).toEqual([]);
});
