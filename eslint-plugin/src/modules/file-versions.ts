import fs from 'node:fs';

/** A number made of a file's or folder's times and size. While it stays the same, the file has not changed. */
export type FileVersion = number;

const ABSENT: FileVersion = -1;

/** The `eslint` command lints once, writes its fixes last and exits, so it need not watch for changes. */
export const IS_SINGLE_RUN = /[\\/](\.bin[\\/]eslint|eslint[\\/]bin[\\/]eslint\.js)$/.test(process.argv[1] ?? '');

// File systems round times, so a second change soon after the first can leave them as they were.
const SETTLING_MS = 2000;

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    // A symlink loop, a forbidden folder or a name that is no path.
    return undefined;
  }
}

/** A file that changed a moment ago gets `NaN`, which equals no version, so that it is looked at again. */
function currentVersionOf(file: string): FileVersion {
  const stats = statOf(file);
  if (!stats) return ABSENT;
  if (!IS_SINGLE_RUN && Math.abs(Date.now() - stats.ctimeMs) < SETTLING_MS) return NaN;
  return stats.ctimeMs + stats.mtimeMs + stats.size * Math.PI;
}

/** Looks at each path once. One instance serves one lint or one single run, and lists what that depended on. */
export class FileVersions {
  readonly seen = new Map<string, FileVersion>();

  constructor(private readonly look: (file: string) => FileVersion = currentVersionOf) {}

  of(file: string): FileVersion {
    let version = this.seen.get(file);
    if (version === undefined) this.seen.set(file, (version = this.look(file)));
    return version;
  }

  exists(file: string): boolean {
    return this.of(file) !== ABSENT;
  }

  match(earlier: Iterable<[string, FileVersion]>): boolean {
    for (const [file, version] of earlier) if (this.of(file) !== version) return false;
    return true;
  }
}

/** Remembers an answer about a file or folder until that changes. A full memory starts afresh. */
export function memoizeByVersion<Answer>(
  limit: number,
  compute: (file: string) => Answer,
): (file: string, versions: FileVersions) => Answer {
  const answers = new Map<string, { version: FileVersion; answer: Answer }>();
  return (file, versions) => {
    const version = versions.of(file);
    let known = answers.get(file);
    if (known?.version !== version) {
      if (answers.size >= limit) answers.clear();
      answers.set(file, (known = { version, answer: compute(file) }));
    }
    return known.answer;
  };
}

const versionsOfRun = new FileVersions();

export function versionsForLint(): FileVersions {
  return IS_SINGLE_RUN ? versionsOfRun : new FileVersions();
}
