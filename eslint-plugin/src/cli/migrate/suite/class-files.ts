// Where a new class goes, and the names that it cannot have.
import path from 'node:path';
import { statOf } from '../../../modules/file-versions.js';
import { variableNameOf, wordsIn } from '../text/words.js';
import type { Habits } from './habits.js';
import { PAGE_SUFFIX } from './usual-names.js';

export const RESERVED_CLASS_NAMES = ['Page', 'Frame', 'Locator', 'FrameLocator', 'Parameters', 'RegExp', 'PageObjects'];
const EXTENSIONS = ['', '.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs'];

/** `spec` is the first that uses the class. */
export function fileFor(name: string, kind: 'page' | 'component', { files }: Habits, spec?: string): string {
  const stem = files.dropsPage ? name.replace(PAGE_SUFFIX, '') : name;
  const words = wordsIn(stem);
  const stems = { pascal: stem, camel: variableNameOf(stem), kebab: words.join('-'), snake: words.join('_') };
  const folder = files.besideSpecs && spec ? path.dirname(spec) : files.folders[kind];
  return path.join(folder, stems[files.casing] + files.suffix + files.extension);
}

/** Whether an import of this file could mean another one, which is there already. */
export function isPathTaken(file: string): boolean {
  const stem = file.slice(0, -path.extname(file).length);
  return EXTENSIONS.some((extension) => statOf(stem + extension));
}
