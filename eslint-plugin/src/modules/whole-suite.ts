import path from 'node:path';
import type { FileVersions } from './file-versions.js';
import { realPathOf } from './paths.js';
import { outlyingTestDirsOf } from './playwright-config.js';
import { listSuiteFiles } from './suite-files.js';

/** The source files in a suite's folder and in every `testDir` that its config names, sorted. */
export function listWholeSuite(root: string, versions: FileVersions): string[] {
  const folders = [root, ...outlyingTestDirsOf(path.join(root, 'any'), versions).map(realPathOf)];
  return [...new Set(folders.flatMap((folder) => listSuiteFiles(folder, versions)))].sort();
}
