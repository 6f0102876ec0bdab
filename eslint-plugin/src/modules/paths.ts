import fs from 'node:fs';
import path, { type PlatformPath } from 'node:path';
import { load } from './lazy-packages.js';

// Each function takes the platform's `path`, so that Windows behaviour is tested on every system.

/** One spelling for one file: on Windows, editors say `c:/a`, Node says `C:\a` and the resolver may say `\\?\C:\a`. */
export function canonicalPath(file: string, platform: PlatformPath = path): string {
  if (platform.sep === '/') return file;
  const plain = file.replace(/^\\\\\?\\UNC\\/, '\\\\').replace(/^\\\\\?\\/, '');
  return platform.normalize(plain).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export function realPathOf(file: string): string {
  try {
    return canonicalPath(fs.realpathSync.native(file));
  } catch {
    // Text that is not saved yet has no real path.
    return file;
  }
}

/** A relative path with forward slashes, as globs, ignore files and messages spell it. */
export function portablePath(from: string, file: string, platform: PlatformPath = path): string {
  return platform.relative(from, file).replaceAll(platform.sep, '/');
}

/** A folder and those above it, nearest first. */
export function foldersFrom(folder: string, platform: PlatformPath = path): string[] {
  const parent = platform.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent, platform)];
}

export function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

export function isSourceFile(file: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(file);
}

const matchers = new Map<string, (file: string) => boolean>();

function matches(glob: string, relative: string): boolean {
  let matcher = matchers.get(glob);
  if (!matcher) matchers.set(glob, (matcher = load('picomatch')(glob, { dot: true })));
  return matcher(relative);
}

/** Globs may be relative to any of `bases`. One that names a folder covers all below it, and one with a `!` excludes. */
export function matchesGlobs(
  globs: readonly string[],
  bases: string | string[],
  file: string,
  platform: PlatformPath = path,
): boolean {
  if (globs.length === 0) return false;
  const spellings = [bases].flat().map((base) => portablePath(base, file, platform));
  const covers = (glob: string): boolean =>
    spellings.some((relative) => matches(glob, relative) || matches(`${glob.replace(/\/$/, '')}/**`, relative));
  const isExcluded = globs.some((glob) => glob.startsWith('!') && covers(glob.slice(1)));
  return !isExcluded && globs.some((glob) => !glob.startsWith('!') && covers(glob));
}
