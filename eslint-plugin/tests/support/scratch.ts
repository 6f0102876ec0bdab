// Scratch projects, apart from project.ts, since loading ESLint adds a second or two to each test file.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { writeProject } from '../../bench/write-files.js';

const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'playwright-pom-')));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));

export { writeFiles } from '../../bench/write-files.js';

/** Writes `{ 'pages/Cart.ts': text }` to a new folder, which is removed after the test file has run. */
export function createProject(files = {}, folder = 'project') {
  return writeProject(path.join(fs.mkdtempSync(path.join(scratch, 'case-')), folder), files);
}
