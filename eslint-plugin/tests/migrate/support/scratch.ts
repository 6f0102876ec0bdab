// Scratch projects, without the second or two that loading ESLint adds to each test file.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { writeProject } from '../../../bench/write-files.js';

export { writeFiles } from '../../../bench/write-files.js';

const parent = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'playwright-pom-migrate-')));
afterAll(() => fs.rmSync(parent, { recursive: true, force: true, maxRetries: 3 }));

export function createProject(files = {}) {
  return writeProject(fs.mkdtempSync(path.join(parent, 'project-')), files);
}
