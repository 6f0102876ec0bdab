// Explains the code that the analysis could not follow.
import path from 'node:path';
import type { Skipped } from '../../modules/debug.js';
import { packageNameOf } from '../../modules/manifests.js';
import { foldersFrom, portablePath } from '../../modules/paths.js';
import { isRelative } from '../../modules/resolve.js';
import { isPlaywrightPackage } from '../../playwright/packages.js';
import { declaredRange, manifestIn } from '../project/project.js';
import type { Finding } from './findings.js';
import { ignoresCase, miscasedAmong } from './letter-case.js';
import type { Gap, Survey, SurveyedFile } from './survey.js';

const CURES: Partial<Record<Skipped['cause'], string>> = {
  missing: 'Restore the file, or correct the import that names it.',
  tooLarge: 'Split the file, or move its data to a file of its own.',
  binary: 'Save it as UTF-8 text.',
  unreadable: "Check the file's permissions.",
  tooDeep: 'Move the deeply nested part to a file of its own.',
  syntaxError: 'Mend the syntax error.',
  brokenTsconfig: 'Mend it, or install the package that it extends. Until then, its aliases do not resolve.',
};

/** Such a file holds no page object, so a spec can be followed without it. */
const DATA_FILE = /\.(json|ya?ml|csv|txt|html|s?css|svg|png|jpe?g)(\?|$)/;

/** A package is never read, so it makes no difference whether one that the project asks for is on the disk. */
function isListedPackage(specifier: string, importer: string): boolean {
  const name = packageNameOf(specifier);
  const range = foldersFrom(path.dirname(importer))
    .map((folder) => declaredRange(manifestIn(folder), name))
    .find(Boolean);
  return !!range && !range.startsWith('workspace:');
}

function importFinding({ file, affectsSpec }: Gap, { specifier, isOwnCode }: NonNullable<Gap['import']>): Finding[] {
  if (isPlaywrightPackage(specifier)) return [];
  const level = affectsSpec && isOwnCode && !DATA_FILE.test(specifier) ? 'problem' : 'note';
  const explanation = `The import '${specifier}' does not resolve, so the rules know nothing of what it brings.`;
  const finding = (cause: string, cure: string): Finding[] => [{ level, cause, explanation, cure, files: [file] }];
  if (isRelative(specifier))
    return finding('missingFile', 'Correct the path. If the file is generated, generate it before you lint.');
  if (isOwnCode) {
    return finding(
      'unresolvedAlias',
      'If it is an alias, list it under "paths" in tsconfig.json or jsconfig.json, and check the folder that it points to. If it is a package, install it.',
    );
  }
  if (isListedPackage(specifier, file)) return [];
  return finding(
    'missingPackage',
    'If it is your own code, list it under "paths" in tsconfig.json. Other people\'s packages need nothing.',
  );
}

function caseFinding(level: Finding['level'], importer: string, specifier: string, file: string): Finding {
  return {
    level,
    cause: 'letterCase',
    explanation: `The import '${specifier}' differs from ${file} only in letter case. It resolves on Windows and macOS and not on Linux, so their reports differ.`,
    cure: 'Spell the import as the file is named, or rename the file with "git mv".',
    files: [importer],
  };
}

function gapFinding(gap: Gap, root: string, files: string[]): Finding[] {
  if (gap.import) {
    const { specifier, isOwnCode } = gap.import;
    const meant = isOwnCode && miscasedAmong(files, gap.file, specifier);
    if (!meant) return importFinding(gap, gap.import);
    return [caseFinding(gap.affectsSpec ? 'problem' : 'note', gap.file, specifier, portablePath(root, meant))];
  }
  const { file, cause, reason, affectsSpec } = gap;
  return [
    {
      level: affectsSpec && !DATA_FILE.test(file) ? 'problem' : 'note',
      cause,
      explanation: `A file is skipped, so the rules know nothing of what it holds: ${reason}.`,
      cure: CURES[cause] ?? 'Mend the file.',
      files: [file],
    },
  ];
}

function untracedFinding({ path: file, untracedTest }: SurveyedFile): Finding[] {
  if (!untracedTest) return [];
  const isPackage = untracedTest.endsIn === 'package';
  const origin = isPackage ? `the package '${untracedTest.source}'` : 'a file that cannot be found or read';
  return [
    {
      level: isPackage ? 'note' : 'problem',
      cause: 'untracedTest',
      explanation: `These files get \`test\` from ${origin}, so they are not known to be Playwright specs.`,
      cure: isPackage
        ? 'If they are, name them in the setting `specs`.'
        : 'Mend the import or the file that is listed here too.',
      files: [file],
    },
  ];
}

function untracedObjectFindings({ path: file, untracedObjects }: SurveyedFile): Finding[] {
  return untracedObjects.map((maker) => ({
    level: 'note',
    cause: 'untracedObject',
    explanation: `\`${maker}\` builds an object on the page and cannot be traced, so the rules say nothing of that object or of the tests that use it.`,
    cure: 'Give the variable that holds the object a type, with an annotation or a JSDoc @type comment.',
    files: [file],
  }));
}

/** `sourceFiles` are all of the project's. */
export function gapFindings({ gaps, files, imports }: Survey, root: string, sourceFiles: string[]): Finding[] {
  // Where the disk ignores case such an import is no gap, but it is one for a teammate or for CI.
  const miscased = [...imports].flatMap(([importer, list]) =>
    list.flatMap(({ specifier, path: file }) =>
      file && miscasedAmong([file], importer, specifier) && ignoresCase(file)
        ? [caseFinding('note', importer, specifier, portablePath(root, file))]
        : [],
    ),
  );
  return [
    ...gaps.flatMap((gap) => gapFinding(gap, root, sourceFiles)),
    ...miscased,
    ...files.flatMap(untracedFinding),
    ...files.flatMap(untracedObjectFindings),
  ];
}
