import { Neighbours } from '../modules/neighbours.js';
import type { Stamps } from '../modules/stamps.js';
import type { Module } from '../syntax/module.js';
import type { Settings } from './settings.js';
import type { Facet } from './suite/facets.js';
import { createRootEnv, type Env } from './values/env.js';

/** A file under analysis. Answers are remembered on this object, so none outlives the lint that asked. */
export interface SourceFile {
  module: Module;
  env: Env;
  settings: Settings;
  /** The folder that globs are relative to. */
  cwd: string;
  /** What the rules that are on will ask of the suite index, so that it can gather all in one pass. */
  facets: Facet[];
}

export function openSourceFile(module: Module, settings: Settings, cwd: string, stamps?: Stamps): SourceFile {
  return { module, settings, cwd, facets: [], env: createRootEnv(new Neighbours(module, stamps)) };
}
