import fs from 'node:fs';
import path from 'node:path';
import { LINTER_CONFIGS } from '../../modules/linter-configs.js';
import { portablePath } from '../../modules/paths.js';
import { PACKAGE_NAME } from '../../package-info.js';
import { loadsPlugin, nearestConfig, plainGate, type Gate } from '../project/gate.js';
import { isAtLeast } from '../project/installed.js';
import { manifestIn } from '../project/project.js';
import { chooseParser, linterTools, type Obstacle } from './dependencies.js';
import { eslintConfigText, presetCode, type EslintConfig } from './eslint-config-text.js';
import { generatedBy, type LinterPlan } from './linter.js';
import { DEFAULT_PRESETS } from './options.js';
import { writeStep, type Setup } from './plan.js';

/** ESLint fails on recorded reports of rules that are not on, so two configs cannot share one file of them. */
const SECOND_GATE: Gate = {
  ...plainGate('eslint'),
  config: 'eslint.pom.config.mjs',
  suppressions: 'eslint-pom-suppressions.json',
};
/** The first that exports `includeIgnoreFile`. */
const READS_GITIGNORE = '10.4';

/** A new `eslint.config.mjs` would replace a config above it or in the old format, and yield to one below. */
export function hasEslintConfig({ project: { folders }, files }: Setup): boolean {
  const hasOldFormat = (folder: string): boolean =>
    fs.readdirSync(folder).some((name) => name.startsWith('.eslintrc')) || !!manifestIn(folder)?.eslintConfig;
  const isConfig = (file: string): boolean => LINTER_CONFIGS.eslint.includes(path.basename(file));
  return !!nearestConfig('eslint', folders) || folders.some(hasOldFormat) || files.some(isConfig);
}

function ignoredIn(setup: Setup, version = READS_GITIGNORE): Pick<EslintConfig, 'ignores' | 'ignoreFiles'> {
  const { root, folders } = setup.project;
  if (!isAtLeast(version, READS_GITIGNORE)) {
    return { ignores: [...generatedBy(setup), '**/dist', 'build', 'out', 'coverage', '.next'], ignoreFiles: [] };
  }
  const ignoreFiles = folders.map((folder) => path.join(folder, '.gitignore')).filter((file) => fs.existsSync(file));
  return { ignores: generatedBy(setup), ignoreFiles: ignoreFiles.reverse().map((file) => portablePath(root, file)) };
}

function editorNote({ presets }: EslintConfig): string {
  return [
    `Your own ESLint config is left as it is, so your editor does not show these reports yet. To see them there, add:`,
    `    import pom from '${PACKAGE_NAME}';`,
    `    ${presets.map(presetCode).join(', ')}   // in the exported list`,
    `  Your own lint then reports them too. "An existing config" in docs/configuration.md says how to make one gate of the two.`,
  ].join('\n');
}

export async function planEslint(setup: Setup, scripted?: Gate): Promise<LinterPlan | Obstacle> {
  const { project, options } = setup;
  const tools = await linterTools(setup, 'eslint');
  if ('obstacle' in tools) return tools;

  const own = nearestConfig('eslint', project.folders);
  const isBesideAnother = !loadsPlugin(own) && hasEslintConfig(setup);
  const gate = scripted ?? (isBesideAnother ? SECOND_GATE : plainGate('eslint'));
  const file = path.resolve(project.root, gate.config ?? own ?? 'eslint.config.mjs');
  if (fs.existsSync(file)) return { gate, packages: tools.packages };

  const parser = await chooseParser(setup);
  if ('obstacle' in parser) return parser;
  const presets = options.presets ?? DEFAULT_PRESETS;
  const config: EslintConfig = { presets, parser: parser.name, isBesideAnother, ...ignoredIn(setup, tools.version) };
  return {
    gate,
    packages: [...tools.packages, ...parser.packages],
    steps: [writeStep(project, file, eslintConfigText(config), `with ${presets.join(' and ')}`)],
    notes: isBesideAnother ? [editorNote(config)] : [],
    leaveOut: (patterns) =>
      fs.writeFileSync(file, eslintConfigText({ ...config, ignores: [...config.ignores, ...patterns] })),
  };
}
