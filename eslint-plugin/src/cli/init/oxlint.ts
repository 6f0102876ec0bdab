import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { UsageError } from '../command.js';
import { loadsPlugin, nearestConfig, plainGate, type Gate } from '../project/gate.js';
import { indented } from '../project/wording.js';
import { linterTools, type Obstacle } from './dependencies.js';
import { generatedBy, type LinterPlan } from './linter.js';
import { DEFAULT_PRESETS } from './options.js';
import { oxlintConfigText, oxlintEntries, withPluginAdded } from './oxlint-config-text.js';
import { writeStep, type Setup, type Step } from './plan.js';

/** oxlint has one file of recorded reports in a folder, so a second config is no way out, as it is for ESLint. */
function addPluginStep({ project, options }: Setup, file: string): Step {
  const presets = options.presets ?? DEFAULT_PRESETS;
  const name = portablePath(project.root, file);
  // A config further up also serves packages that do not have this plugin.
  const isOwnJson = /\.jsonc?$/.test(file) && path.dirname(file) === project.root;
  const edit = (): string | undefined => withPluginAdded(fs.readFileSync(file, 'utf8'), presets);
  if (!isOwnJson || edit() === undefined) {
    const lines = indented(JSON.stringify(oxlintEntries(presets), undefined, 2), 2);
    throw new UsageError(
      `It cannot add to ${name} safely. Add this there and run init again, or pass --host eslint:\n${lines}`,
    );
  }
  return {
    title: `Add the plugin to ${name}, with ${presets.join(' and ')}`,
    run() {
      const text = edit();
      if (text !== undefined) fs.writeFileSync(file, text);
    },
  };
}

export async function planOxlint(setup: Setup, scripted?: Gate): Promise<LinterPlan | Obstacle> {
  const { project, options } = setup;
  if (process.versions.pnp)
    return { obstacle: "oxlint finds no plugin under Yarn's Plug'n'Play (set nodeLinker: node-modules)" };
  const tools = await linterTools(setup, 'oxlint');
  if ('obstacle' in tools) return tools;

  const gate = scripted ?? plainGate('oxlint');
  const file = path.resolve(project.root, gate.config ?? nearestConfig('oxlint', project.folders) ?? '.oxlintrc.json');
  const { packages } = tools;
  if (fs.existsSync(file))
    return { gate, packages, steps: scripted || loadsPlugin(file) ? [] : [addPluginStep(setup, file)] };

  const presets = options.presets ?? DEFAULT_PRESETS;
  const textWith = (patterns: string[]): string => oxlintConfigText(presets, [...generatedBy(setup), ...patterns]);
  return {
    gate,
    packages,
    steps: [writeStep(project, file, textWith([]), `with ${presets.join(' and ')}`)],
    leaveOut: (patterns) => fs.writeFileSync(file, textWith(patterns.map((pattern) => `/${pattern}`))),
  };
}
