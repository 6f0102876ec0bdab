// What `init` will do. A plan is made whole, and shown, before anything is written.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import type { Manifest, Project } from '../project/project.js';
import type { Options } from './options.js';
import type { PackageManager } from './package-manager.js';

export interface Setup {
  project: Project;
  manager: PackageManager;
  options: Options;
  /** The project's source files. */
  files: string[];
}

export interface Step {
  /** An order, such as "Write eslint.config.mjs". */
  title: string;
  /** May give something that the user should know. */
  run(): void | string | Promise<void | string>;
}

export interface Plan {
  /** What to install first, as `name@range`. */
  packages?: string[];
  steps?: Step[];
  /** What is left for the user to do or to know. */
  notes?: string[];
}

export function joinPlans(...plans: Plan[]): Required<Plan> {
  return {
    packages: plans.flatMap(({ packages = [] }) => packages),
    steps: plans.flatMap(({ steps = [] }) => steps),
    notes: plans.flatMap(({ notes = [] }) => notes),
  };
}

/** Fails rather than overwrite a file that has appeared since the plan was made. */
export function writeStep({ root }: Project, file: string, text: string, purpose: string, mode?: number): Step {
  return {
    title: `Write ${portablePath(root, file)}, ${purpose}`,
    run() {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text, { flag: 'wx', mode });
    },
  };
}

export function withLineEndsOf(model: string, text: string): string {
  return model.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}

export function scriptStep({ root }: Project, name: string, command: string): Step {
  return {
    title: `Add the script ${name}: ${command}`,
    run() {
      // It is read anew, as the install has changed it.
      const file = path.join(root, 'package.json');
      const text = fs.readFileSync(file, 'utf8');
      const [start, end] = [text.indexOf('{'), text.lastIndexOf('}') + 1];
      const manifest = JSON.parse(text.slice(start)) as Manifest;
      manifest.scripts = { ...manifest.scripts, [name]: command };
      const json = JSON.stringify(manifest, undefined, /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ');
      fs.writeFileSync(file, text.slice(0, start) + withLineEndsOf(text, json) + text.slice(end));
    },
  };
}
