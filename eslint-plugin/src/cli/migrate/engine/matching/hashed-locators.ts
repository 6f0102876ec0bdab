// Versions 1 and 2 let people delete a member's `locator`. Its id is a hash of that locator, so it can be found again.
import { portablePath } from '../../../../modules/paths.js';
import { idOf, type Plan, type PlannedMember } from '../../plan/format.js';
import { waysToPass } from '../../sites/patterns.js';
import type { Site } from '../../sites/sites.js';
import { isBuilder, type Step } from '../../sites/steps.js';
import type { Catalogue } from '../catalogue.js';
import { keyOfMember, ROOT, type Origin } from '../locators/layout.js';
import { extensionFor } from '../locators/reuse.js';
import type { Entry } from './entries.js';

interface Piece extends Pick<Entry, 'start' | 'steps'> {
  origin: Origin;
  kinds: string[];
}

/** Version 2 numbered the members of one spec that had the same locator. */
const MAX_TWINS = 8;

/** Every member that could be made for a site, or for a part of it. */
function piecesOf(written: Site, catalogue: Catalogue): Piece[] {
  const extension = extensionFor(written, catalogue, []);
  return waysToPass(written).flatMap(({ steps, root }) => {
    const piece = (start: string, own: Step[], origin = ROOT): Piece => ({
      start,
      origin,
      steps: own,
      kinds: start === 'root' ? ['component'] : ['page', 'component'],
    });
    const based = extension ? [[], steps.slice(steps.length - extension.steps.length)] : [];
    return [
      piece(root.isPage ? 'page' : 'root', steps),
      piece('container', steps, { kind: 'parameter', name: 'container', types: root.types }),
      ...steps.flatMap((step, at) => [
        piece('page', steps.slice(0, at)),
        ...(isBuilder(step) ? [piece('root', steps.slice(at))] : []),
      ]),
      ...based.flatMap((own) =>
        extension ? piece(extension.base.member.name, own, { kind: 'member', link: extension.base }) : [],
      ),
    ];
  });
}

export function locatorsByHash(
  { version, classes }: Plan,
  wanted: PlannedMember[],
  sites: Site[],
  catalogue: Catalogue,
): Map<string | undefined, Pick<Entry, 'start' | 'steps'>> {
  const ids = new Set(wanted.map(({ id }) => id));
  const found = new Map<string | undefined, Pick<Entry, 'start' | 'steps'>>();
  for (const site of ids.size > 0 ? sites : []) {
    const spec = portablePath(site.file.cwd, site.file.module.path);
    for (const piece of piecesOf(site, catalogue)) {
      const key = keyOfMember(piece);
      const texts =
        version === 1
          ? classes.map(({ file, name }) => `${file} ${name} ${key}`)
          : piece.kinds
              .slice(0, piece.start === 'page' ? 1 : 2)
              .flatMap((kind) =>
                Array.from({ length: MAX_TWINS }, (_, count) => `${spec} ${kind} ${key} ${count + 1}`),
              );
      for (const id of texts.map((text) => idOf(text))) if (ids.has(id) && !found.has(id)) found.set(id, piece);
    }
  }
  return found;
}
