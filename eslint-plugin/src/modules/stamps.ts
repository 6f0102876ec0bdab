import fs from 'node:fs';

/** Equal stamps mean that a file or folder has not changed in between. */
export type Stamp = number;

const ABSENT: Stamp = -1;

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

/** A file that changed a moment ago gets `NaN`, which equals no stamp, so that it is looked at again. */
function currentStampOf(file: string): Stamp {
  const stats = statOf(file);
  if (!stats) return ABSENT;
  if (!IS_SINGLE_RUN && Math.abs(Date.now() - stats.ctimeMs) < SETTLING_MS) return NaN;
  return stats.ctimeMs + stats.mtimeMs + stats.size * Math.PI;
}

/** Looks at each path once. One instance serves one lint or one single run, and lists what that depended on. */
export class Stamps {
  readonly seen = new Map<string, Stamp>();

  constructor(private readonly look: (file: string) => Stamp = currentStampOf) {}

  of(file: string): Stamp {
    let stamp = this.seen.get(file);
    if (stamp === undefined) this.seen.set(file, (stamp = this.look(file)));
    return stamp;
  }

  exists(file: string): boolean {
    return this.of(file) !== ABSENT;
  }

  match(earlier: Iterable<[string, Stamp]>): boolean {
    for (const [file, stamp] of earlier) if (this.of(file) !== stamp) return false;
    return true;
  }
}

/** Remembers an answer about a file or folder until that changes. A full memory starts afresh. */
export function memoizeByStamp<Answer>(
  limit: number,
  compute: (file: string) => Answer,
): (file: string, stamps: Stamps) => Answer {
  const answers = new Map<string, { stamp: Stamp; answer: Answer }>();
  return (file, stamps) => {
    const stamp = stamps.of(file);
    let known = answers.get(file);
    if (known?.stamp !== stamp) {
      if (answers.size >= limit) answers.clear();
      answers.set(file, (known = { stamp, answer: compute(file) }));
    }
    return known.answer;
  };
}

const stampsOfRun = new Stamps();

export function stampsForLint(): Stamps {
  return IS_SINGLE_RUN ? stampsOfRun : new Stamps();
}
