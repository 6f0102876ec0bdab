// The project's own ESLint config learns the rules, so that the editor, its lint and disable comments know them.
import fs from 'node:fs';
import path from 'node:path';
import type { ESLint } from 'eslint';
import { portablePath } from '../../modules/paths.js';
import { PACKAGE_NAME, VERSION } from '../../package-info.js';
import { runInstalled } from '../project/installed.js';
import { SPARE_CACHE } from '../project/lint.js';
import { complaintOf, jsonPrintedBy } from '../project/processes.js';
import { declaredRange, manifestIn } from '../project/project.js';
import { pluginFileOf } from '../project/tarball.js';
import { indented } from '../project/wording.js';
import { importLine, withEntriesAdded, type Addition } from './eslint-config-edit.js';
import { findPackageManager } from './package-manager.js';
import { editFile, rewriteFile, type Plan, type Setup } from './plan.js';

function byHand(name: string, why: string, text: string, { imported, entries }: Addition): string {
  const isCommonJs = !/\bexport\s*(default\b|\{)/.test(text);
  const lines = [
    `${importLine(imported, isCommonJs)};\n`,
    '// At the end of the exported list:',
    ...entries.map((entry) => `${entry},`),
  ];
  return `${name} is left as it is, because ${why}\n  For your editor and your own lint to know the rules, add this there:\n${indented(lines.join('\n'), 4)}`;
}

/** A config further up loads only what its own package has installed. Under pnpm that is never what ours has. */
async function installBeside({ project, manager }: Setup, own: string): Promise<string> {
  const top = path.dirname(own);
  if (declaredRange(manifestIn(top), PACKAGE_NAME)) return '';
  const file = pluginFileOf(project);
  const source = file
    ? `./${portablePath(top, file)}`
    : `${PACKAGE_NAME}@${declaredRange(project.manifest, PACKAGE_NAME) ?? VERSION}`;
  const { add } = await findPackageManager({ ...project, root: top }).catch(() => manager);
  const command = `${add} ${/^[\w./@-]+$/.test(source) ? source : `"${source}"`}`;
  return `\n  It cannot load the plugin until you run this in ${top}:\n    ${command}`;
}

/** What the project's own lint says of each file after a `--fix` that writes nothing, or else why it stops. */
async function tryOwnLint(root: string, files: string[]): Promise<Map<string, ESLint.LintResult> | string> {
  const flags = ['--fix-dry-run', '--format', 'json', '--no-warn-ignored', '--pass-on-unpruned-suppressions'];
  const outcome = await runInstalled(root, 'eslint', [...flags, ...SPARE_CACHE, ...files]);
  if (outcome.status !== 0 && outcome.status !== 1)
    return `ESLint stopped on it:\n${indented(complaintOf(outcome), 4)}`;
  return new Map(jsonPrintedBy<ESLint.LintResult[]>('ESLint', outcome).map((result) => [result.filePath, result]));
}

/** Adds, and has the project's rules put the new lines into its style. Where they object, it gives the reason. */
async function addAndTry(
  setup: Setup,
  own: string,
  gateConfig: string,
  addition: Addition,
): Promise<string | undefined> {
  const { root } = setup.project;
  const before = fs.readFileSync(own);
  const tryWith = async (more: string[]): ReturnType<typeof tryOwnLint> => {
    await editFile(setup, own, (text) =>
      withEntriesAdded(own, text, { ...addition, entries: [...addition.entries, ...more] }),
    );
    return tryOwnLint(root, [own, gateConfig]);
  };
  let results = await tryWith([]);
  if (typeof results !== 'string' && results.get(gateConfig)?.messages[0]) {
    // A lint with types, for one, fails on a file that no tsconfig lists.
    fs.writeFileSync(own, before);
    results = await tryWith([`{ ignores: ['${portablePath(root, gateConfig)}'] }`]);
  }
  if (typeof results === 'string') return results;
  const gateFixed = results.get(gateConfig)?.output;
  if (gateFixed) await rewriteFile(setup, gateConfig, gateFixed);
  const { output, messages = [] } = results.get(own) ?? {};
  if (!output && !messages[0]) return undefined;

  const after = fs.readFileSync(own);
  fs.writeFileSync(own, before);
  const earlier = await tryOwnLint(root, [own]).finally(() => fs.writeFileSync(own, after));
  const was = typeof earlier === 'string' ? undefined : earlier.get(own);
  const added = messages.find(({ ruleId }) => !was?.messages.some((old) => old.ruleId === ruleId));
  if (added) return `your rule ${added.ruleId} objects to the new lines.`;
  // Fixes are taken only if all of them are for the new lines.
  if (output && !was?.output) await editFile(setup, own, () => output);
  return undefined;
}

export async function planOwnConfig(setup: Setup, own: string, gateConfig: string, addition: Addition): Promise<Plan> {
  const { root } = setup.project;
  const name = portablePath(root, own);
  const text = fs.readFileSync(own, 'utf8');
  const isHere = path.dirname(own) === root;
  if (text.includes(addition.imported.source) && (isHere || setup.options.isUpgrade)) return {};
  if (!isHere) {
    // The other packages have no record of their old faults.
    const files = JSON.stringify(`${portablePath(path.dirname(own), root)}/**`);
    const entries = addition.entries.map((entry) => `{ ...${entry}, files: [${files}] }`);
    const why = `it also serves other packages.${await installBeside(setup, own)}`;
    return { notes: [byHand(name, why, text, { ...addition, entries })] };
  }
  if (withEntriesAdded(own, text, addition) === undefined) {
    return { notes: [byHand(name, 'init cannot add to its shape safely.', text, addition)] };
  }
  const run = async (): Promise<string | undefined> => {
    const before = fs.readFileSync(own);
    const objection = await addAndTry(setup, own, gateConfig, addition);
    if (objection) fs.writeFileSync(own, before);
    return objection && byHand(name, objection, text, addition);
  };
  return { steps: [{ title: `Add the rules to ${name}, for your editor and your own lint`, run }] };
}
