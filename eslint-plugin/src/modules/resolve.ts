import path from 'node:path';
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { logSkipped } from './debug.js';
import { load } from './lazy-packages.js';
import { canonicalPath, foldersFrom } from './paths.js';
import type { Stamp, Stamps } from './stamps.js';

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
const MAX_REMEMBERED = 50_000;

interface Resolution {
  file: string | undefined;
  /** The folders and config files that decided it. It holds for as long as they stay as they are. */
  witnesses: [string, Stamp][];
}

const resolutions = new Map<string, Resolution>();
const resolvers = new Map<string | undefined, ResolverFactory>();
const freshFor = new WeakMap<ResolverFactory, Stamps>();

export function isRelative(specifier: string): boolean {
  return /^\.\.?($|[\\/])/.test(specifier) || path.isAbsolute(specifier);
}

function resolverFor(configFile: string | undefined, stamps: Stamps): ResolverFactory {
  let resolver = resolvers.get(configFile);
  if (!resolver) {
    const { ResolverFactory } = load('oxc-resolver');
    resolver = new ResolverFactory(configFile ? { ...OPTIONS, tsconfig: { configFile, references: 'auto' } } : OPTIONS);
    resolvers.set(configFile, resolver);
  }
  // The resolver's own cache never notices a change, so it is trusted for one lint only.
  if (freshFor.get(resolver) !== stamps) resolver.clearCache();
  freshFor.set(resolver, stamps);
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
    logSkipped(configFile, String(error));
    return undefined;
  }
}

/** Tries each config from the importer's folder upwards, as a suite's own may leave the aliases to an outer one. */
function resolveBare(importer: string, specifier: string, stamps: Stamps, witnesses: string[]): string | undefined {
  for (const folder of foldersFrom(path.dirname(importer))) {
    witnesses.push(path.join(folder, 'package.json'));
    for (const configFile of CONFIG_NAMES.map((name) => path.join(folder, name))) {
      witnesses.push(configFile);
      if (!stamps.exists(configFile)) continue;
      const resolver = resolverFor(configFile, stamps);
      const extended = filesOfConfig(resolver, importer, configFile);
      witnesses.push(...(extended ?? []));
      const file = extended && resolveWith(resolver, importer, specifier);
      if (file) return file;
    }
  }
  return resolveWith(resolverFor(undefined, stamps), importer, specifier);
}

function resolveAnew(importer: string, specifier: string, stamps: Stamps): Resolution {
  const witnesses: string[] = [];
  let file: string | undefined;
  if (isRelative(specifier)) {
    const target = path.resolve(path.dirname(importer), specifier);
    witnesses.push(path.dirname(target));
    file = resolveWith(resolverFor(undefined, stamps), importer, specifier);
  } else file = resolveBare(importer, specifier, stamps, witnesses);
  if (file) witnesses.push(path.dirname(file));
  if (file && path.parse(file).name === 'index') witnesses.push(path.dirname(path.dirname(file)));
  return { file, witnesses: witnesses.map((witness) => [witness, stamps.of(witness)]) };
}

/** The real path of the file that an import names. */
export function resolveImport(importer: string, specifier: string, stamps: Stamps): string | undefined {
  const key = `${path.dirname(importer)}\0${specifier}`;
  const known = resolutions.get(key);
  // A failure has no witness, since the missing file may appear anywhere.
  if (known?.file && stamps.match(known.witnesses)) return known.file;
  const resolution = resolveAnew(importer, specifier, stamps);
  if (resolutions.size >= MAX_REMEMBERED) {
    resolutions.clear();
    resolvers.clear();
  }
  resolutions.set(key, resolution);
  return resolution.file;
}
