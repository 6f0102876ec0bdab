// Whether a path can take a new file: one that Playwright, TypeScript, git and Windows all treat as plain source.
import path from 'node:path';
import { nearestFile } from '../../../modules/folders.js';
import { isSourceFile } from '../../../modules/paths.js';
import { isPassedOver } from '../../../modules/suite-files.js';
import { remembered, memoize } from '../../../syntax/memo.js';
import { refusesImportOf, tsconfigsOf, type Tsconfig } from '../types/compiler.js';
import { isNamedAsTest } from './configs.js';
import { isInside } from '../../project/locations.js';
import type { Suite } from './survey.js';

const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])\s*(\.|$)|[<>:"|?*\\\p{Cc}]|[. ]$/iu;

/** The tsconfigs that compile any of the specs. */
const compilersOf = memoize(({ specs, code }: Suite): Tsconfig[] => {
  const { versions } = code.env.session.neighbours;
  return [...new Set(specs.flatMap(({ file }) => tsconfigsOf(file.module.path, versions)))];
});

function leavesOut(tsconfig: Tsconfig, file: string): boolean {
  return refusesImportOf(tsconfig, file) || (!tsconfig.includes(file) && !tsconfig.listsFiles);
}

function isOfOtherPackage(file: string, { specs, classes, code }: Suite): boolean {
  const { versions } = code.env.session.neighbours;
  const packageOf = (member: string): string | undefined => nearestFile(member, ['package.json'], versions);
  const own = packageOf(file);
  return ![...specs.map((spec) => spec.file), ...classes].some(({ module }) => packageOf(module.path) === own);
}

const answersIn = memoize<Suite, Map<string, string | undefined>>(() => new Map());

/** Why not, as the rest of a sentence that starts with the path. It does not say whether the file exists already. */
export function obstacleToNewFile(file: string, suite: Suite): string | undefined {
  return remembered(answersIn(suite), file, () => {
    const { root, code } = suite;
    const parts = path.relative(root, file).split(path.sep);
    if (!isInside(root, file) || parts.some((part) => /^(node_modules|\.git)$/i.test(part)))
      return 'is outside the suite';
    if (!isSourceFile(file)) return 'is not a JavaScript or TypeScript file';
    if (/\.d(\.\w+)?\.[cm]?ts$/.test(file)) return 'is named as a declaration file, which holds no code';
    if (parts.some((part) => RESERVED_ON_WINDOWS.test(part))) return 'has a name that Windows refuses';
    if (isNamedAsTest(file) || suite.mayBeTest(file)) return 'would be taken for a test by Playwright';
    if (isPassedOver(file, false, root, code.env.session.neighbours.versions)) return 'is ignored by git';
    const compiler = compilersOf(suite).find((tsconfig) => leavesOut(tsconfig, file));
    if (compiler) return `is left out by ${path.relative(root, compiler.file)}`;
    return isOfOtherPackage(file, suite) ? 'is in another package than the specs' : undefined;
  });
}
