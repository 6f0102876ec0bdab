import path from 'node:path';
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { logSkipped } from './debug.js';
import { IS_SINGLE_RUN, type FileVersion, type FileVersions } from './file-versions.js';
import { folderHolds } from './folders.js';
import { load } from './lazy-packages.js';
import { canonicalPath, foldersFrom } from './paths.js';

const OPTIONS: NapiResolveOptions = {
  extensions: ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.d.ts', '.json'],
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
    '.jsx': ['.tsx', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
  conditionNames: ['source', 'node', 'import', 'require', 'default'],
  mainFields: ['source', 'module', 'main'],
};
const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];
const DECIDING_NAMES = [...CONFIG_NAMES, 'package.json', 'node_modules'];
const MAX_REMEMBERED = 50_000;

interface Resolution {
  file: string | undefined;
  /** The folders and config files that decided it. It holds for as long as they stay as they are. */
  dependencies?: [string, FileVersion][];
}

interface Attempt {
  file: string | undefined;
  /** What was looked at. */
  paths: string[];
  /** Whether an alias or a package may come to hold the file with no change to any of that. */
  mayAppearAnywhere?: boolean;
}

const resolutions = new Map<string, Resolution>();
const resolvers = new Map<string | undefined, ResolverFactory>();
const freshFor = new WeakMap<ResolverFactory, FileVersions>();

export function isRelative(specifier: string): boolean {
  return /^\.\.?($|[\\/])/.test(specifier) || path.isAbsolute(specifier);
}

function resolverFor(configFile: string | undefined, versions: FileVersions): ResolverFactory {
  let resolver = resolvers.get(configFile);
  if (!resolver) {
    const { ResolverFactory } = load('oxc-resolver');
    resolver = new ResolverFactory(configFile ? { ...OPTIONS, tsconfig: { configFile, references: 'auto' } } : OPTIONS);
    resolvers.set(configFile, resolver);
  }
  // The resolver's own cache never notices a change, so it is trusted for one lint only.
  if (!IS_SINGLE_RUN && freshFor.get(resolver) !== versions) resolver.clearCache();
  freshFor.set(resolver, versions);
  return resolver;
}

function resolveWith(resolver: ResolverFactory, importer: string, specifier: string): string | undefined {
  const file = resolver.resolveFileSync(importer, specifier).path;
  return file && canonicalPath(file);
}

function filesOfConfig(resolver: ResolverFactory, importer: string, configFile: string): string[] | undefined {
  try {
    return resolver.findTsconfigSync(importer)?.tsconfigFilePaths ?? [];
  } catch (error) {
    return logSkipped({ file: configFile, cause: 'brokenTsconfig', reason: String(error) });
  }
}

/** Tries each config from the importer's folder upwards, as a suite's own may leave the aliases to an outer one. */
function resolveBare(importer: string, specifier: string, versions: FileVersions): Attempt {
  const paths: string[] = [];
  let mayAppearAnywhere = specifier.startsWith('#');
  for (const folder of foldersFrom(path.dirname(importer))) {
    const holds = (name: string): boolean => folderHolds(folder, name, versions);
    // A busy folder, such as the system's temporary one, changes too often to depend on. There the missing files speak for themselves.
    const isBusy = Number.isNaN(versions.of(folder));
    if (!isBusy) paths.push(folder);
    for (const name of DECIDING_NAMES) if (isBusy || holds(name)) paths.push(path.join(folder, name));
    mayAppearAnywhere ||= holds('node_modules');
    for (const configFile of CONFIG_NAMES.filter(holds).map((name) => path.join(folder, name))) {
      mayAppearAnywhere = true;
      const resolver = resolverFor(configFile, versions);
      const extended = filesOfConfig(resolver, importer, configFile);
      paths.push(...(extended ?? []));
      const file = extended && resolveWith(resolver, importer, specifier);
      if (file) return { file, paths };
    }
  }
  return { file: resolveWith(resolverFor(undefined, versions), importer, specifier), paths, mayAppearAnywhere };
}

function resolveRelative(importer: string, specifier: string, versions: FileVersions): Attempt {
  const target = path.resolve(path.dirname(importer), specifier);
  const file = resolveWith(resolverFor(undefined, versions), importer, specifier);
  return { file, paths: [path.dirname(target), ...(file ? [] : [target])] };
}

function resolveAnew(importer: string, specifier: string, versions: FileVersions): Resolution {
  const resolve = isRelative(specifier) ? resolveRelative : resolveBare;
  const { file, paths, mayAppearAnywhere } = resolve(importer, specifier, versions);
  if (IS_SINGLE_RUN || (!file && mayAppearAnywhere)) return { file };
  if (file) paths.push(path.dirname(file));
  if (file && path.parse(file).name === 'index') paths.push(path.dirname(path.dirname(file)));
  return { file, dependencies: [...new Set(paths)].map((dependency) => [dependency, versions.of(dependency)]) };
}

/** The real path of the file that an import names. */
export function resolveImport(importer: string, specifier: string, versions: FileVersions): string | undefined {
  const key = `${path.dirname(importer)}\0${specifier}`;
  const known = resolutions.get(key);
  if (known && (IS_SINGLE_RUN || (known.dependencies && versions.match(known.dependencies)))) return known.file;
  const resolution = resolveAnew(importer, specifier, versions);
  if (resolutions.size >= MAX_REMEMBERED) {
    resolutions.clear();
    resolvers.clear();
  }
  resolutions.set(key, resolution);
  return resolution.file;
}
