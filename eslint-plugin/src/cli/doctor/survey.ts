// Reads a project as the rules do, and keeps what they would pass over in silence.
import { closeFile, openFile, type Settings, type SourceFile } from '../../analysis/index.js';
import { pageObjectsIn } from '../../analysis/page-objects/index.js';
import {
  checkWordsIn,
  importsOf,
  isBarrel,
  locatorsSpelledIn,
  untracedObjectsIn,
  untracedTestIn,
  type CheckWord,
  type Import,
  type UntracedTest,
} from '../../analysis/survey/index.js';
import { holdsTestsOrSteps, isSuiteCode, testsIn } from '../../analysis/specs/index.js';
import { onSkipped, type Skipped } from '../../modules/debug.js';
import { isSourceFile } from '../../modules/paths.js';
import { readText } from '../../modules/read.js';

export interface SurveyedFile {
  path: string;
  isSpec: boolean;
  tests: number;
  pageObjects: string[];
  locators: string[];
  checkWords: CheckWord[];
  untracedObjects: string[];
  untracedTest?: UntracedTest;
}

export interface Gap extends Skipped {
  /** Whether a spec is this file, or leads to it. */
  affectsSpec: boolean;
}

export interface Survey {
  /** The suite's code, and the files that may be specs. */
  files: SurveyedFile[];
  gaps: Gap[];
  /** By importer. */
  imports: Map<string, Import[]>;
}

export interface SurveyRequest {
  root: string;
  paths: string[];
  settingsFor(path: string): Settings;
  onProgress(done: number): void;
}

/** A file that cannot be parsed has only its name and its text to go by. */
function mayBeSpec(path: string): boolean {
  return /\.(spec|test)\.[^\\/.]+$/.test(path) && /playwright|\{\s*\w*page\b/i.test(readText(path) ?? 'playwright');
}

function describe(path: string, file: SourceFile): SurveyedFile | undefined {
  const isSpec = holdsTestsOrSteps(file);
  const untracedTest = isSpec ? undefined : untracedTestIn(file);
  if (!untracedTest && !isSuiteCode(file)) return undefined;
  const pageObjects = pageObjectsIn(file).map(({ name }) => name);
  const locators = isSpec ? locatorsSpelledIn(file) : [];
  return {
    path,
    isSpec,
    tests: testsIn(file).length,
    pageObjects,
    locators,
    checkWords: checkWordsIn(file),
    untracedObjects: untracedObjectsIn(file),
    untracedTest,
  };
}

class Surveyor {
  readonly files: SurveyedFile[] = [];
  /** By file, or by importer and specifier. */
  readonly skipped = new Map<string, Skipped>();
  /** Only of suite code and barrels: what the application imports is no concern of the suite's. */
  readonly imports = new Map<string, Import[]>();

  constructor(private readonly request: SurveyRequest) {}

  read(path: string, isListed: boolean): void {
    const file = openFile(path, this.request.settingsFor(path), this.request.root);
    if (!file) return;
    const surveyed = describe(path, file);
    if (surveyed && isListed) this.files.push(surveyed);
    if (surveyed || !isListed) this.imports.set(path, surveyed || isBarrel(file) ? importsOf(file) : []);
    closeFile(file);
  }

  /** What was skipped in these files, and in those that they lead to. */
  gapsFrom(starts: string[]): Set<Skipped> {
    const gaps = new Set<Skipped>();
    const reached = new Set(starts);
    for (const path of reached) {
      if (!this.imports.has(path) && isSourceFile(path)) this.read(path, false);
      const imports = this.imports.get(path) ?? [];
      for (const key of [path, ...imports.map(({ specifier }) => `${path}\0${specifier}`)]) {
        const gap = this.skipped.get(key);
        if (gap) gaps.add(gap);
      }
      for (const imported of imports) if (imported.path) reached.add(imported.path);
    }
    return gaps;
  }
}

export function surveyProject(request: SurveyRequest): Survey {
  const surveyor = new Surveyor(request);
  const { files, skipped, imports } = surveyor;
  const stopListening = onSkipped((gap) => {
    const key = gap.import ? `${gap.file}\0${gap.import.specifier}` : gap.file;
    if (!skipped.has(key)) skipped.set(key, gap);
  });
  try {
    for (const [done, path] of request.paths.entries()) {
      surveyor.read(path, true);
      request.onProgress(done + 1);
    }
    const specs = files.filter(({ isSpec, untracedTest }) => isSpec || untracedTest?.endsIn === 'unreadable');
    const unreadSpecs = request.paths.filter((path) => skipped.has(path) && mayBeSpec(path));
    const ofSpecs = surveyor.gapsFrom([...specs.map(({ path }) => path), ...unreadSpecs]);
    const ofSuite = surveyor.gapsFrom(files.map(({ path }) => path));
    const ofConfigs = [...skipped.values()].filter(({ cause }) => cause === 'brokenTsconfig');
    const gaps = [...new Set([...ofConfigs, ...ofSpecs, ...ofSuite])];
    return { files, imports, gaps: gaps.map((gap) => ({ ...gap, affectsSpec: ofSpecs.has(gap) })) };
  } finally {
    stopListening();
  }
}
