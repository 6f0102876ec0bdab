// The package that a command works in, and the repository around it.
import fs from 'node:fs';
import path from 'node:path';
import { canonicalPath, foldersFrom } from '../../modules/paths.js';
import { UsageError } from '../command.js';
import { jsonFaultIn } from '../../modules/json-fault.js';

export interface Manifest {
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  [field: string]: unknown;
}

export interface Project {
  /** The folder of its `package.json`. */
  root: string;
  manifest: Manifest;
  /** The top of its git repository, if it is in one. */
  repository?: string;
  /** From `root` up to the top of the repository. */
  folders: string[];
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A file's text, or nothing if there is no such file. */
export function textIn(folder: string, name: string): string | undefined {
  const file = path.resolve(folder, name);
  return fs.existsSync(file) && fs.statSync(file).isFile() ? fs.readFileSync(file, 'utf8') : undefined;
}

/** The object in a JSON file, or nothing if the file is missing or holds none. */
function jsonIn(folder: string, name: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(textIn(folder, name)?.replace(/^\uFEFF/, '') ?? '');
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function manifestIn(folder: string): Manifest | undefined {
  return jsonIn(folder, 'package.json');
}

export function declaredRange(manifest: Manifest | undefined, name: string): string | undefined {
  return manifest?.devDependencies?.[name] ?? manifest?.dependencies?.[name];
}

function faultIn(manifest: string): string {
  const text = manifest.replace(/^\uFEFF/, '');
  const fault = jsonFaultIn(text);
  return fault ?? (isRecord(JSON.parse(text)) ? '"scripts" must be an object of strings' : 'it must hold an object');
}

/** The top of the git repository that a folder lies in. */
export function repositoryOf(folder: string): string | undefined {
  return foldersFrom(folder).find((each) => fs.existsSync(path.join(each, '.git')));
}

export function findProject(cwd: string): Project {
  const above = foldersFrom(canonicalPath(fs.realpathSync.native(cwd)));
  const root = above.find((folder) => fs.existsSync(path.join(folder, 'package.json')));
  if (!root)
    throw new UsageError(`There is no package.json in ${cwd} or above it. Run this in your Playwright project.`);
  const manifest = manifestIn(root);
  const scripts: unknown = manifest?.scripts ?? {};
  if (!manifest || !isRecord(scripts) || Object.values(scripts).some((script) => typeof script !== 'string')) {
    throw new UsageError(
      `${path.join(root, 'package.json')} is not a valid package.json: ${faultIn(textIn(root, 'package.json') ?? '')}. Mend it first.`,
    );
  }
  const folders = foldersFrom(root);
  const repository = repositoryOf(root);
  return { root, manifest, repository, folders: folders.slice(0, folders.indexOf(repository ?? root) + 1) };
}
