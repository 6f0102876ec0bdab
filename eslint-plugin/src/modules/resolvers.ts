// oxc-resolver, set up to look for files in Playwright's order.
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver';
import { logSkipped } from './debug.js';
import { IS_SINGLE_RUN, type FileVersions } from './file-versions.js';
import { load } from './lazy-packages.js';
import { canonicalPath, realPathOf } from './paths.js';

const SHARED: NapiResolveOptions = {
  conditionNames: ['source', 'node', 'import', 'require', 'default'],
  mainFields: ['source', 'module', 'main'],
};
const RUNNABLE: NapiResolveOptions = {
  ...SHARED,
  extensions: ['.js', '.ts', '.jsx', '.tsx', '.cjs', '.mjs', '.cts', '.mts'],
  extensionAlias: {
    '.js': ['.js', '.jsx', '.ts', '.tsx'],
    '.jsx': ['.jsx', '.tsx'],
    '.cjs': ['.cjs', '.cts'],
    '.mjs': ['.mjs', '.mts'],
  },
};
/** What is left to Node and to the compiler, when there is no code to run. */
const DATA_AND_TYPES: NapiResolveOptions = {
  ...SHARED,
  extensions: ['.json', '.d.ts'],
  extensionAlias: { '.js': ['.js', '.d.ts'] },
};
const MAX_RESOLVERS = 400;
/** There the resolver spells a file as the import does, so `./cart` and `./Cart` would be two modules. */
const MAY_IGNORE_CASE = process.platform === 'win32' || process.platform === 'darwin';

const resolvers = new Map<string, ResolverFactory>();
const freshFor = new WeakMap<ResolverFactory, FileVersions>();

function resolverFor(
  options: NapiResolveOptions,
  configFile: string | undefined,
  versions: FileVersions,
): ResolverFactory {
  const key = `${options === RUNNABLE}\0${configFile}`;
  let resolver = resolvers.get(key);
  if (!resolver) {
    if (resolvers.size >= MAX_RESOLVERS) resolvers.clear();
    const { ResolverFactory } = load('oxc-resolver');
    resolvers.set(
      key,
      (resolver = new ResolverFactory(configFile ? { ...options, tsconfig: { configFile } } : options)),
    );
  }
  // The resolver's own cache never notices a change, so it is trusted for one lint only.
  if (!IS_SINGLE_RUN && freshFor.get(resolver) !== versions) resolver.clearCache();
  freshFor.set(resolver, versions);
  return resolver;
}

/** With a tsconfig, by its `paths` and `baseUrl` too. */
export function resolveAsPlaywright(
  importer: string,
  specifier: string,
  versions: FileVersions,
  tsconfig?: string,
): string | undefined {
  const attempt = (options: NapiResolveOptions): string | undefined =>
    resolverFor(options, tsconfig, versions).resolveFileSync(importer, specifier).path;
  const file = attempt(RUNNABLE) ?? attempt(DATA_AND_TYPES);
  return file && (MAY_IGNORE_CASE ? realPathOf(canonicalPath(file)) : file);
}

/** A tsconfig and those that it extends. Gives nothing for a broken one. */
export function filesOfTsconfig(tsconfig: string, importer: string, versions: FileVersions): string[] | undefined {
  // A resolver that does not load is no fault of the tsconfig.
  load('oxc-resolver');
  try {
    return resolverFor(RUNNABLE, tsconfig, versions).findTsconfigSync(importer)?.tsconfigFilePaths ?? [];
  } catch (error) {
    return logSkipped({ file: tsconfig, cause: 'brokenTsconfig', reason: String(error) });
  }
}
