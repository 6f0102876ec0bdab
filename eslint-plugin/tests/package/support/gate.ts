import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { diagnose } from '../../../src/cli/doctor/diagnosis.js';
import { launcherOf } from '../../../src/cli/project/launcher.js';
import { findProject } from '../../../src/cli/project/project.js';
import { writeFiles } from '../../support/scratch.js';
import { attempt, run } from './commands.js';
import { createUntypedProject, manifestWith, specWith } from './user-project.js';

export const INIT = 'playwright-pom init --yes';
export const GATE_ONLY = `${INIT} --no-hook --no-ci`;
export const OLD = { 'tests/old.spec.ts': specWith('#a', '#b') };

export const read = (root, name) => fs.readFileSync(path.join(root, name), 'utf8');

export async function createRepository(files = {}, eslintVersion = 10) {
  const root = createUntypedProject(
    { 'package.json': manifestWith({}, eslintVersion), ...OLD, ...files },
    eslintVersion,
  );
  await run(root, 'git init');
  return root;
}

/** Runs the gate's script without npm's start-up time. */
export const gate = (root, ...flags) =>
  attempt(root, JSON.parse(read(root, 'package.json')).scripts['lint:pom'], ...flags);

/** In one run: a mended fault is no complaint, and a new one is. */
export async function expectRatchet(root) {
  writeFiles(root, { 'tests/old.spec.ts': specWith('#a'), 'far/away/new.spec.mts': specWith('#a') });
  const { status, output } = await gate(root);
  expect([status, new Set(output.match(/\w+\.spec\.\w+|prune-suppressions/g))], output).toEqual([
    1,
    new Set(['new.spec.mts']),
  ]);
}

/** What `doctor` finds, without the time that its process takes to load ESLint. */
export const diagnosisOf = (root, manager) => diagnose(findProject(root), launcherOf(manager), () => {});

export async function findingOf(root, cause, manager) {
  return (await diagnosisOf(root, manager)).findings.find((finding) => finding.cause === cause);
}
