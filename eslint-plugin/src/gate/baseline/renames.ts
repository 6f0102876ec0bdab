// Follows a file that was renamed or moved, by its text. Its entries go to one file, so a copy gets none.
import path from 'node:path';
import { statOf, type FileVersions } from '../../modules/file-versions.js';
import { readText } from '../../modules/read.js';
import { listSuiteFiles } from '../../modules/suite-files.js';
import { signsIn } from '../../modules/suite-signs.js';
import { memoize } from '../../syntax/memo.js';
import { essenceOf, stringsIn, wordsIn } from './code-text.js';
import { entryOf, nameIn, type Baseline } from './file.js';
import { titleIn } from './match.js';

/** A file that may once have had the name `from`. */
interface Claim {
  file: string;
  from: string;
  score: number;
}

/** What to look for in a text, to tell that it has the code and the scope of each entry. */
const marksOf = memoize((lines: string[]) =>
  lines.map(entryOf).map(({ scope, code }) => {
    const strings = stringsIn(code);
    return { title: essenceOf(titleIn(scope)), parts: strings[0] ? strings : wordsIn(code) };
  }),
);

/** A text resembles a file that is gone if it has half of that one's code and titles. */
function claimsOf(file: string, text: string, gone: [string, string[]][]): Claim[] {
  const has = new Set([...stringsIn(text), ...wordsIn(text)]);
  return gone.flatMap(([from, lines]) => {
    const marks = marksOf(lines);
    const codes = marks.filter(({ parts }) => parts.every((part) => has.has(part))).length;
    const share = (codes + marks.filter(({ title }) => has.has(title)).length) / marks.length / 2;
    const isNamesake = path.basename(from).toLowerCase() === path.basename(file).toLowerCase();
    return share >= 0.5 && (codes > 0 || isNamesake) ? [{ file, from, score: share + (isNamesake ? 0.01 : 0) }] : [];
  });
}

/** The last search of the disk, which an editor would otherwise repeat at each key. */
let latest: { key: string; claims: Claim[] } | undefined;

/** The name under which the baseline has a file that it does not know by its present one. */
export function formerNameOf(
  { path: file, text }: { path: string; text: string },
  root: string,
  { files }: Baseline,
  versions: FileVersions,
): string | undefined {
  // On Windows and macOS a file still exists under a name that differs only in letter case.
  const lowerCase = nameIn(root, file).toLowerCase();
  const isGone = (name: string): boolean =>
    name.toLowerCase() === lowerCase
      ? (statOf(path.join(root, name))?.ino ?? statOf(file)?.ino) === statOf(file)?.ino
      : !versions.exists(path.join(root, name));
  const gone = [...files].filter(([name]) => isGone(name));
  const own = gone[0] ? claimsOf(file, text, gone) : [];
  if (!own[0]) return undefined;

  const key = JSON.stringify([root, [...files.keys()], gone.map(([name]) => name)]);
  if (latest?.key !== key || !latest.claims.some((claim) => claim.file === file)) {
    const unknown = listSuiteFiles(root, versions).filter((other) => other !== file && !files.has(nameIn(root, other)));
    const hasSigns = signsIn(text).verdict === 'likely';
    const rivals = unknown.flatMap((other) => {
      const saved = readText(other) ?? '';
      return !hasSigns || signsIn(saved).verdict === 'likely' ? claimsOf(other, saved, gone) : [];
    });
    latest = { key, claims: [...own, ...rivals] };
  }
  // A rename keeps the time at which a file was made, so of two equal files the older is no copy.
  const bornAt = (claim: Claim): number => statOf(claim.file)?.birthtimeMs ?? Date.now();
  const claims = [...own, ...latest.claims.filter((claim) => claim.file !== file && versions.exists(claim.file))];
  claims.sort(
    (one, other) => other.score - one.score || bornAt(one) - bornAt(other) || (one.file < other.file ? -1 : 1),
  );
  const taken = new Set<string>();
  for (const claim of claims) {
    if (taken.has(claim.from) || taken.has(claim.file)) continue;
    if (claim.file === file) return claim.from;
    taken.add(claim.from).add(claim.file);
  }
  return undefined;
}
