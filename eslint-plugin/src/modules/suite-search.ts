// Finds a suite inside a large application without parsing the application: by the signs in each file's text, and
// then by what imports those files. Only an import that may lead to the suite is resolved.
import fs from 'node:fs';
import path from 'node:path';
import { append } from '../syntax/outline.js';
import type { FileVersions } from './file-versions.js';
import { nearestFile } from './folders.js';
import { manifestIn, packageNameOf } from './manifests.js';
import { isInstalled, isSourceFile } from './paths.js';
import { resolveImport } from './resolve.js';
import { mayBeBarrel, signsIn } from './suite-signs.js';

type Import = [importer: string, specifier: string];

/** What the text of a file cannot tell. */
export interface Judge {
  /** Whether the settings make it a spec or a page object. */
  isNamed(file: string): boolean;
  /** Whether it is suite code, or hands on what it imports. That takes a parse, so it is asked of few files. */
  passesOnSuite(file: string): boolean;
}

const DECIDING_NAMES = ['package.json', 'tsconfig.json', 'jsconfig.json'];
const MAX_STEPS_OUTSIDE = 4;

/** Every sign is ASCII, so UTF-16 needs only its zeros taken out. A spec that cannot be read is the linter's to report. */
function textOf(file: string): string {
  try {
    const text = fs.readFileSync(file, 'utf8');
    return text.lastIndexOf('\0', 4) < 0 ? text : text.replaceAll('\0', '');
  } catch {
    return /\.(spec|test)\.[^\\/.]+$/.test(file) ? `import 'playwright'` : '';
  }
}

/** `cart` for `pages/Cart.ts`, `../pages/cart.js` and `@pages/cart.page`. Empty for `..`. */
function stemOf(name: string): string {
  const start = Math.max(name.lastIndexOf('/', name.length - 2), name.lastIndexOf('\\')) + 1;
  const dot = name.indexOf('.', start);
  return name.slice(start, dot >= 0 ? dot : name.endsWith('/') ? -1 : undefined).toLowerCase();
}

/** The imports of the files that have no sign of their own, to be looked up by the file that they may name. */
class ImportIndex {
  /** By their last word, and by the package that they start with. */
  private readonly byWord = new Map<string, Import[]>();
  /** An import of one word, such as `@fixtures`, may be an alias for any file. */
  private readonly byTarget = new Map<string, Import[]>();
  private readonly scopes = new Map<string, string>();
  private readonly targets = new Map<string, string | undefined>();

  constructor(private readonly versions: FileVersions) {}

  add(file: string, specifier: string): void {
    const entry: Import = [file, specifier];
    if (specifier[0] === '.') {
      append(this.byWord, stemOf(specifier) || stemOf(path.resolve(file, '..', specifier)), entry);
      return;
    }
    const name = packageNameOf(specifier);
    if (name !== specifier) {
      append(this.byWord, stemOf(specifier), entry);
      append(this.byWord, `${name}/`, entry);
    } else append(this.byTarget, this.targetOf(entry) ?? '', entry);
  }

  /** The nearest folder with a file that says what a bare import means. */
  private scopeOf(folder: string): string {
    let scope = this.scopes.get(folder);
    if (scope === undefined) {
      const parent = path.dirname(folder);
      const decides = parent === folder || DECIDING_NAMES.some((name) => fs.existsSync(folder + path.sep + name));
      this.scopes.set(folder, (scope = decides ? folder : this.scopeOf(parent)));
    }
    return scope;
  }

  targetOf([importer, specifier]: Import): string | undefined {
    if (specifier[0] === '.') return resolveImport(importer, specifier, this.versions);
    const key = `${this.scopeOf(path.dirname(importer))}\0${specifier}`;
    if (!this.targets.has(key)) this.targets.set(key, resolveImport(importer, specifier, this.versions));
    return this.targets.get(key);
  }

  importersOf(file: string, known: Set<string>): string[] {
    const manifest = nearestFile(file, ['package.json'], this.versions);
    const name = manifest && manifestIn(path.dirname(manifest), this.versions)?.name;
    const stem = stemOf(file);
    const words = [stem, `${String(name)}/`, ...(stem === 'index' ? [stemOf(path.dirname(file))] : [])];
    return [...words.flatMap((word) => this.byWord.get(word) ?? []), ...(this.byTarget.get(file) ?? [])]
      .filter((entry) => !known.has(entry[0]) && this.targetOf(entry) === file)
      .map(([importer]) => importer);
  }
}

/** Those of the files that may be suite code: all that are, and few others. */
export function searchForSuite(files: string[], versions: FileVersions, { isNamed, passesOnSuite }: Judge): string[] {
  const listed = new Set(files);
  const imports = new ImportIndex(versions);
  const found = new Set<string>();
  const outside = new Map<string, boolean>();

  /** A base class may lie in the package next door, which the list of files does not hold. */
  const leadsToSuiteOutside = (entry: Import, steps: number): boolean => {
    const target = imports.targetOf(entry);
    if (!target || listed.has(target) || isInstalled(target) || !isSourceFile(target)) return false;
    if (!outside.has(target)) {
      outside.set(target, false);
      const text = textOf(target);
      const { verdict, specifiers, extendsClass } = signsIn(text);
      const next = steps < MAX_STEPS_OUTSIDE && (extendsClass || mayBeBarrel(text)) ? specifiers : [];
      outside.set(target, verdict === 'likely' || next.some((each) => leadsToSuiteOutside([target, each], steps + 1)));
    }
    return !!outside.get(target);
  };

  for (const file of files) {
    const { verdict, specifiers, extendsClass } = signsIn(textOf(file));
    if (verdict === 'likely' || isNamed(file)) found.add(file);
    else if (verdict === 'foreign') continue;
    else if (extendsClass && specifiers.some((specifier) => leadsToSuiteOutside([file, specifier], 1))) found.add(file);
    else for (const specifier of specifiers) imports.add(file, specifier);
  }
  for (const file of found) {
    const importers = imports.importersOf(file, found);
    // Without this check, one use of Playwright by the application itself would draw in all that builds on it.
    if (importers[0] && (isNamed(file) || passesOnSuite(file))) {
      for (const importer of importers) found.add(importer);
    }
  }
  return files.filter((file) => found.has(file));
}
