// Which packages a project lacks, and which parser can live beside its TypeScript.
import path from 'node:path';
import { intersects } from 'semver';
import { UsageError } from '../command.js';
import { findInstalled, isAtLeast } from '../project/installed.js';
import { declaredRange, manifestIn, textIn } from '../project/project.js';
import type { Setup } from './plan.js';

const RANGES = {
  eslint: '^10',
  oxlint: '^1.98',
  'typescript-eslint': '^8',
  // typescript-eslint supports no later one, and `latest` is 7.
  typescript: '~6.0',
  '@babel/core': '^8',
  '@babel/eslint-parser': '^8',
  // The last that runs on Node 20.
  'lint-staged': '^16',
};
type Name = keyof typeof RANGES;

/** The first with `--pass-on-unpruned-suppressions`. */
const OLDEST_ESLINT = '9.28';
/** The first that this plugin was tried with, suppressions included. */
const OLDEST_OXLINT = '1.98';

const NODE_FOR = { oxlint: '^20.19 || >=22.12', eslint: '^20.19 || ^22.13 || >=24', babel: '^22.18 || >=24.11' };

export interface Parser {
  name: 'typescript-eslint' | 'babel';
  packages: string[];
}

/** Why a linter or a parser cannot serve this project. */
export interface Obstacle {
  obstacle: string;
}

/** The version of a package that the project itself asks for. */
async function ownVersion({ project, manager }: Setup, name: Name): Promise<string | undefined> {
  if (declaredRange(project.manifest, name) === undefined) return undefined;
  const installed = await findInstalled(project.root, name);
  if (installed) return installed.version;
  throw new UsageError(`package.json lists ${name}, which is not installed. Run "${manager.name} install" first.`);
}

export function missingOf({ project }: Setup, ...names: Name[]): string[] {
  return names
    .filter((name) => declaredRange(project.manifest, name) === undefined)
    .map((name) => `${name}@${RANGES[name]}`);
}

export async function linterTools(setup: Setup, host: 'eslint' | 'oxlint'): Promise<{ packages: string[] } | Obstacle> {
  const oldest = host === 'eslint' ? OLDEST_ESLINT : OLDEST_OXLINT;
  const own = await ownVersion(setup, host);
  if (own && !isAtLeast(own, oldest))
    return { obstacle: `the gate needs ${host} ${oldest} or later, and this project has ${own}` };
  if (own) return { packages: [] };
  // One that a monorepo shares, or that came as this plugin's peer, is kept.
  const shared = (await findInstalled(setup.project.root, host))?.version;
  if (shared && isAtLeast(shared, oldest)) return { packages: [`${host}@^${shared}`] };
  return { packages: missingOf(setup, host) };
}

async function babelBeside(setup: Setup, typescript: string): Promise<Parser | Obstacle> {
  const unsupported = `typescript-eslint does not support TypeScript ${typescript}`;
  if (!intersects(process.versions.node, NODE_FOR.babel)) {
    return { obstacle: `${unsupported}, and Babel's parser needs Node 22.18, 24.11 or later` };
  }
  for (const name of ['@babel/core', '@babel/eslint-parser'] as const) {
    const version = await ownVersion(setup, name);
    if (version && !isAtLeast(version, '8')) return { obstacle: `${unsupported}, and ${name} ${version} is too old` };
  }
  return { name: 'babel', packages: missingOf(setup, '@babel/core', '@babel/eslint-parser') };
}

/** The TypeScript that a package has without asking: from the top of its monorepo, or with another dependency. */
async function inheritedTypeScript({ project: { root, folders }, manager }: Setup): Promise<string | undefined> {
  const top = folders.find((folder) => manifestIn(folder)?.workspaces ?? textIn(folder, 'pnpm-workspace.yaml')) ?? root;
  const installed = await findInstalled(top, 'typescript');
  if (declaredRange(manifestIn(top), 'typescript') === undefined) {
    return installed?.folder.startsWith(top + path.sep) ? installed.version : undefined;
  }
  if (installed) return installed.version;
  throw new UsageError(`${top} lists typescript, which is not installed. Run "${manager.name} install" there first.`);
}

/** A project with no TypeScript gets one for the parser's sake. One that has it keeps its version. */
export async function chooseParser(setup: Setup): Promise<Parser | Obstacle> {
  const own = await ownVersion(setup, 'typescript');
  const version = own ?? (await inheritedTypeScript(setup));
  if (!version) return { name: 'typescript-eslint', packages: missingOf(setup, 'typescript-eslint', 'typescript') };
  if (!isAtLeast(version, '4.8.4') || isAtLeast(version, '6.1')) return babelBeside(setup, version);
  // Yarn gives a parser only the TypeScript that the same package lists.
  const repeated = !own && setup.manager.isModernYarn ? [`typescript@${version}`] : [];
  return { name: 'typescript-eslint', packages: [...missingOf(setup, 'typescript-eslint'), ...repeated] };
}

/** The versions of Node that the gate runs on. */
export async function nodeNeededFor(setup: Setup, host: 'eslint' | 'oxlint'): Promise<string> {
  const parser = host === 'eslint' ? await chooseParser(setup) : {};
  return NODE_FOR['name' in parser && parser.name === 'babel' ? 'babel' : host];
}
