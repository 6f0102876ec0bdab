import path from 'node:path';
import type { TSESTree } from '@typescript-eslint/utils';
import type { FileVersions } from '../modules/file-versions.js';
import { nearestFile } from '../modules/folders.js';
import { LINTER_CONFIGS } from '../modules/linter-configs.js';
import { Neighbours } from '../modules/neighbours.js';
import { parseModule } from '../modules/parse.js';
import { canonicalPath, matchesGlobs, portablePath } from '../modules/paths.js';
import { readText } from '../modules/read.js';
import { Module, moduleOf } from '../syntax/module.js';
import type { Node } from '../syntax/nodes.js';
import type { VisitorKeys } from '../syntax/walk.js';
import { createRootEnv, type Env } from '../values/env.js';
import type { Settings } from './settings.js';

/** A file under analysis. Answers are remembered on this object, so none outlives the lint that asked. */
export interface SourceFile {
  module: Module;
  env: Env;
  settings: Settings;
  /** The folder that the linter runs in. */
  cwd: string;
}

/** Text that someone else has parsed, such as a linter that holds unsaved edits. */
export interface ParsedText {
  path: string;
  text: string;
  program: TSESTree.Program;
  visitorKeys: VisitorKeys;
}

export function openModule(module: Module, settings: Settings, cwd: string, versions?: FileVersions): SourceFile {
  return { module, settings, cwd, env: createRootEnv(new Neighbours(module, versions)) };
}

export function openParsed(parsed: ParsedText, settings: Settings, cwd: string): SourceFile {
  const file = canonicalPath(path.resolve(cwd, parsed.path));
  return openModule(new Module(file, parsed.text, parsed.program, parsed.visitorKeys), settings, cwd);
}

/** Gives nothing for a file that is missing or cannot be parsed. `text` stands in for what is on the disk. */
export function openFile(name: string, settings: Settings, cwd: string, text?: string): SourceFile | undefined {
  const file = canonicalPath(path.resolve(cwd, name));
  const content = text ?? readText(file);
  const module = content === undefined ? undefined : parseModule(file, content);
  return module && openModule(module, settings, cwd);
}

/** Lets go of all that was worked out about a file whose syntax tree lives on. */
export function closeFile({ module }: SourceFile): void {
  module.detach();
}

const CONFIG_NAMES = Object.values(LINTER_CONFIGS).flat();

/** Whether the user's globs cover a file or its neighbour, from the working folder or from that of the linter's config. */
export function isCoveredBy(globs: readonly string[], file: SourceFile, covered: Module = file.module): boolean {
  if (globs.length === 0) return false;
  const config = nearestFile(file.module.path, CONFIG_NAMES, versionsOf(file));
  return matchesGlobs(globs, config ? [file.cwd, path.dirname(config)] : file.cwd, covered.path);
}

export function versionsOf({ env }: SourceFile): FileVersions {
  return env.session.neighbours.versions;
}

/** The path of a node's file, as a message spells it. */
export function pathShownFor(node: Node, { cwd }: SourceFile): string {
  return portablePath(cwd, moduleOf(node).path);
}
