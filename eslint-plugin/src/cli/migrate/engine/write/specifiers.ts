// How a suite spells the path in an import.
import path from 'node:path';
import type { FileVersions } from '../../../../modules/file-versions.js';
import { nearestFile } from '../../../../modules/folders.js';
import { isInstalled, portablePath } from '../../../../modules/paths.js';
import { readText } from '../../../../modules/read.js';
import { isRelative, resolveImport } from '../../../../modules/resolve.js';
import { suiteRootOf } from '../../../../modules/suite-files.js';
import { sourcesOf } from '../../../../syntax/exports.js';
import { resolvesAsNode } from '../../types/compiler.js';
import type { Suite } from '../../suite/survey.js';
import { groupBy, mostly } from '../../tally.js';

const IS_ESM = /"type"\s*:\s*"module"/;
const EXTENSION = /\.[cm]?[jt]sx?$/;

export class Specifiers {
  /** The folder that each alias such as `@pages` leads to. */
  readonly aliases = new Map<string, string>();
  private readonly extension: 'none' | 'compiled' | 'source';

  constructor(
    { specs, classes, root }: Suite,
    private readonly versions: FileVersions,
  ) {
    const modules = [...specs.map(({ file }) => file.module), ...classes.map(({ module }) => module)];
    const imports = modules.flatMap((module) =>
      sourcesOf(module).flatMap((specifier) => {
        const file = specifier.includes('/') ? resolveImport(module.path, specifier, versions) : undefined;
        const isDirect = file && !isInstalled(file) && EXTENSION.test(file) && stemOf(file) === stemOf(specifier);
        return isDirect ? { specifier, file } : [];
      }),
    );
    for (const [folder, all] of groupBy(imports, ({ file }) => path.dirname(file))) {
      const aliased = all.filter(({ specifier }) => !isRelative(specifier));
      const prefix = path.posix.dirname(aliased[0]?.specifier ?? '');
      // An alias that leads to one file only may not lead to a new one.
      const files = new Set(
        aliased.filter(({ specifier }) => path.posix.dirname(specifier) === prefix).map(({ file }) => file),
      );
      if (aliased.length * 2 > all.length && (files.size > 1 || /^[@~#]?(\/|$)/.test(prefix)))
        this.aliases.set(prefix, folder);
    }
    const manifest = path.join(suiteRootOf(path.join(root, 'any-file'), versions) ?? root, 'package.json');
    const isEsm = versions.exists(manifest) && IS_ESM.test(readText(manifest) ?? '');
    const isSpelled = imports.length > 0 ? mostly(imports, ({ specifier }) => EXTENSION.test(specifier)) : isEsm;
    const isSource = mostly(imports, ({ specifier }) => /\.[cm]?tsx?$/.test(specifier));
    this.extension = isSource ? 'source' : isSpelled ? 'compiled' : 'none';
  }

  between(importer: string, file: string): string {
    const [from, folder] = [path.dirname(importer), path.dirname(file)];
    const alias = from === folder ? undefined : [...this.aliases].find(([, target]) => target === folder)?.[0];
    const relative = portablePath(from, folder);
    const prefix = alias ?? (/^\.\.(\/|$)/.test(relative) ? relative : `./${relative}`.replace(/\/$/, ''));
    const name = path.basename(file);
    if (this.extension === 'source') return `${prefix}/${name}`;
    const isSpelled = this.extension === 'compiled' || this.needsExtension(importer) || /\.[cm][jt]s$/.test(name);
    return `${prefix}/${isSpelled ? name.replace(/ts(x?)$/, 'js$1') : stemOf(name)}`;
  }

  private needsExtension(importer: string): boolean {
    const manifest = nearestFile(importer, ['package.json'], this.versions);
    const isEsm = /\.m[jt]s$/.test(importer) || (!!manifest && IS_ESM.test(readText(manifest) ?? ''));
    return isEsm && resolvesAsNode(importer, this.versions);
  }

  /** The same import as one file has, for another file. */
  moved(specifier: string, from: string, to: string): string {
    const file = isRelative(specifier) ? resolveImport(from, specifier, this.versions) : undefined;
    return file ? this.between(to, file) : specifier;
  }
}

function stemOf(file: string): string {
  return path.basename(file).replace(EXTENSION, '');
}
