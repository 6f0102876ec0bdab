import { Neighbours } from '../modules/neighbours.js';
import type { Stamps } from '../modules/stamps.js';
import type { Module } from '../syntax/module.js';
import type { Settings } from './settings.js';
import { createRootEnv, type Env } from './values/env.js';

/** A file under analysis. Answers are remembered on this object, so none outlives the lint that asked. */
export interface SourceFile {
  module: Module;
  env: Env;
  settings: Settings;
  /** The folder that globs are relative to. */
  cwd: string;
}

export function openSourceFile(module: Module, settings: Settings, cwd: string, stamps?: Stamps): SourceFile {
  return { module, settings, cwd, env: createRootEnv(new Neighbours(module, stamps)) };
}
