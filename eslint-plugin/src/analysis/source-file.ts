import path from 'node:path';
import type { TSESTree } from '@typescript-eslint/utils';
import type { FileVersions } from '../modules/file-versions.js';
import { Neighbours } from '../modules/neighbours.js';
import { parseModule } from '../modules/parse.js';
import { canonicalPath, matchesGlobs } from '../modules/paths.js';
import { readText } from '../modules/read.js';
import { Module } from '../syntax/module.js';
import type { VisitorKeys } from '../syntax/walk.js';
import { createRootEnv, type Env } from '../values/env.js';
import type { Settings } from './settings.js';

/** A file under analysis. Answers are remembered on this object, so none outlives the lint that asked. */
export interface SourceFile {
  module: Module;
  env: Env;
  settings: Settings;
  /** The folder that globs are relative to. */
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

/** Whether globs from the user's settings or options cover a file: the one under analysis, or a neighbour. */
export function isCoveredBy(globs: readonly string[], file: SourceFile, covered: Module = file.module): boolean {
  return matchesGlobs(globs, file.cwd, covered.path);
}
