import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { UsageError } from '../command.js';
import { hasOthersCounts } from '../counting/counts.js';
import { loadsPlugin, nearestConfig, plainGate, type Gate } from '../project/gate.js';
import { indented, listed } from '../project/wording.js';
import { linterTools, type Obstacle } from './dependencies.js';
import { generatedBy, type LinterPlan } from './linter.js';
import { DEFAULT_PRESETS } from './options.js';
import { oxlintConfigText, oxlintEntries, withPluginAdded } from './oxlint-config-text.js';
import { editFile, rewriteFile, writeStep, type Setup, type Step } from './plan.js';

/** The editor reads only the project's own config, so the plugin goes there. */
function addPluginStep(setup: Setup, file: string): Step {
  const { project, options } = setup;
  const presets = options.presets ?? DEFAULT_PRESETS;
  const name = portablePath(project.root, file);
  // A config further up also serves packages that do not have this plugin.
  const isOwnJson = /\.jsonc?$/.test(file) && path.dirname(file) === project.root;
  const edit = (text: string): string | undefined => withPluginAdded(text, presets);
  if (!isOwnJson || edit(fs.readFileSync(file, 'utf8')) === undefined) {
    const lines = indented(JSON.stringify(oxlintEntries(presets), undefined, 2), 2);
    throw new UsageError(
      `It cannot add to ${name} safely. Add this there and run init again, or pass --host eslint:\n${lines}`,
    );
  }
  return { title: `Add the plugin to ${name}, with ${listed(presets)}`, run: () => editFile(setup, file, edit) };
}

/** The gate leaves oxlint's own rules to the project's lint, unless they have records: oxlint fails on those of a rule that is off. */
function gateBeside(root: string): Gate {
  return { ...plainGate('oxlint'), allowsAll: !hasOthersCounts(root, plainGate('oxlint')) };
}

export async function planOxlint(setup: Setup, scripted?: Gate): Promise<LinterPlan | Obstacle> {
  const { project, options } = setup;
  if (process.versions.pnp)
    return { obstacle: "oxlint finds no plugin under Yarn's Plug'n'Play (set nodeLinker: node-modules)" };
  const tools = await linterTools(setup, 'oxlint');
  if ('obstacle' in tools) return tools;

  const own = nearestConfig('oxlint', project.folders);
  const gate = scripted ?? (own ? gateBeside(project.root) : plainGate('oxlint'));
  const file = path.resolve(project.root, gate.config ?? own ?? '.oxlintrc.json');
  const { packages } = tools;
  if (fs.existsSync(file) && (scripted || loadsPlugin(file))) return { gate, packages };
  if (fs.existsSync(file)) return { gate, packages, usesPresets: true, steps: [addPluginStep(setup, file)] };

  const presets = options.presets ?? DEFAULT_PRESETS;
  const textWith = (patterns: string[]): string => oxlintConfigText(presets, [...generatedBy(setup), ...patterns]);
  return {
    gate,
    packages,
    usesPresets: true,
    steps: [writeStep(setup, file, textWith([]), `with ${listed(presets)}`)],
    leaveOut: (patterns) => rewriteFile(setup, file, textWith(patterns.map((pattern) => `/${pattern}`))),
  };
}
