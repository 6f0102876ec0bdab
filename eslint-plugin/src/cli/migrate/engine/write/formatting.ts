// Leaves the layout of new code to the project's own formatter.
import { findFormatter } from '../../../project/formatter.js';
import type { Change } from './changes.js';

/** A file that the formatter would have changed anyway is left alone, so that the diff shows only the migration. */
export async function formatted(changes: Change[], root: string): Promise<Change[]> {
  if (changes.length === 0) return changes;
  const formatter = await findFormatter(root);
  return Promise.all(
    changes.map(async (change) => {
      const { file, before, text } = change;
      const isCovered = !before || (await formatter.passes(file, before.text));
      return isCovered ? { ...change, text: await formatter.format(file, text), rewritten: [] } : change;
    }),
  );
}
