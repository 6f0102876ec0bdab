// What `init` will do. A plan is made whole, and shown, before anything is written.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import type { Formatter } from '../project/formatter.js';
import { textIn, type Manifest, type Project } from '../project/project.js';
import type { Options } from './options.js';
import type { PackageManager } from './package-manager.js';

export interface Setup {
  project: Project;
  manager: PackageManager;
  formatter: Formatter;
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
export function writeStep(
  { project, formatter }: Setup,
  file: string,
  text: string,
  purpose: string,
  mode?: number,
): Step {
  return {
    title: `Write ${portablePath(project.root, file)}, ${purpose}`,
    async run() {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, await formatter.format(file, text), { flag: 'wx', mode });
    },
  };
}

/** For a file that `init` itself has made. */
export async function rewriteFile({ formatter }: Setup, file: string, text: string): Promise<void> {
  fs.writeFileSync(file, await formatter.format(file, text));
}

/** For a file of the user's, as it is by now. One that passed their formatter still does, and no other is reformatted. */
export async function editFile(
  { formatter }: Setup,
  file: string,
  edit: (text: string) => string | undefined,
): Promise<void> {
  const before = fs.readFileSync(file, 'utf8');
  const after = edit(before);
  if (after === undefined) return;
  const [passed, formatted] = await Promise.all([formatter.passes(file, before), formatter.format(file, after)]);
  fs.writeFileSync(file, passed ? formatted : after);
}

/** The step of `--upgrade` for a file that an earlier release wrote, if the edit changes it. */
export function renewal(setup: Setup, name: string | undefined, edit: (text: string) => string): Step[] {
  const { root } = setup.project;
  const text = name && setup.options.isUpgrade && textIn(root, name);
  if (!text || edit(text) === text) return [];
  const file = path.resolve(root, name);
  return [{ title: `Bring ${portablePath(root, file)} up to date`, run: () => editFile(setup, file, edit) }];
}

export function withLineEndsOf(model: string, text: string): string {
  return model.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
}

/** Makes the file if there is none. */
export function appendLines(file: string, lines: string): void {
  const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  fs.appendFileSync(file, withLineEndsOf(text, `${/(^|\n)$/.test(text) ? '' : '\n'}${lines}\n`));
}

export function scriptStep(setup: Setup, name: string, command: string): Step {
  return {
    title: `Add the script ${name}: ${command}`,
    run: () =>
      editFile(setup, path.join(setup.project.root, 'package.json'), (text) => {
        const [start, end] = [text.indexOf('{'), text.lastIndexOf('}') + 1];
        const manifest = JSON.parse(text.slice(start)) as Manifest;
        manifest.scripts = { ...manifest.scripts, [name]: command };
        const json = JSON.stringify(manifest, undefined, /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ');
        return text.slice(0, start) + withLineEndsOf(text, json) + text.slice(end);
      }),
  };
}
