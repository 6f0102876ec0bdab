import fs from 'node:fs';
import path from 'node:path';
import { LINTER_CONFIGS } from '../../modules/linter-configs.js';
import { PACKAGE_NAME } from '../../package-info.js';
import { PRESETS, type PresetName } from '../../presets.js';
import { hasCounts } from '../counting/counts.js';
import { loadsPlugin, nearestConfig, plainGate, type Gate } from '../project/gate.js';
import { findInstalled } from '../project/installed.js';
import { manifestIn, textIn } from '../project/project.js';
import { listed } from '../project/wording.js';
import { chooseParser, linterTools, type Obstacle } from './dependencies.js';
import { isJavaScriptModule, type Addition } from './eslint-config-edit.js';
import {
  derivedConfigText,
  eslintConfigText,
  presetCode,
  SHARED_RULES,
  type EslintConfig,
} from './eslint-config-text.js';
import { generatedBy, type LinterPlan } from './linter.js';
import { DEFAULT_PRESETS } from './options.js';
import { planOwnConfig } from './own-eslint-config.js';
import { rewriteFile, writeStep, type Plan, type Setup } from './plan.js';

/** Beside another config the gate has its own, so that it runs no other rule, needs no types and reads no other file. */
const SECOND_CONFIG = 'eslint.pom.config.mjs';
const SECOND_GATE: Gate = { ...plainGate('eslint'), config: SECOND_CONFIG };

/** How a config at the top of a monorepo keeps a preset to one package. */
const FOR_ONE_PACKAGE = /\.\.\.pom\.configs\S+,\s*files:/;

/** A new `eslint.config.mjs` would replace a config above it or in the old format, and yield to one below. */
export function hasEslintConfig({ project: { folders }, files }: Setup): boolean {
  const hasOldFormat = (folder: string): boolean =>
    fs.readdirSync(folder).some((name) => name.startsWith('.eslintrc')) || !!manifestIn(folder)?.eslintConfig;
  const isConfig = (file: string): boolean => LINTER_CONFIGS.eslint.includes(path.basename(file));
  return !!nearestConfig('eslint', folders) || folders.some(hasOldFormat) || files.some(isConfig);
}

/** A config that has the plugin is the gate as it stands if it is made for that, has a ratchet, or serves a whole monorepo. */
function isGateAlready(own: string, root: string): boolean {
  const text = textIn(root, own) ?? '';
  return (
    hasCounts(root, plainGate('eslint')) ||
    (path.dirname(own) === root ? text.includes('onlySuite') : !FOR_ONE_PACKAGE.test(text))
  );
}

function gateFor(setup: Setup, own: string | undefined): Gate {
  const isSecond = own && loadsPlugin(own) ? !isGateAlready(own, setup.project.root) : hasEslintConfig(setup);
  return isSecond ? SECOND_GATE : plainGate('eslint');
}

function additionFor({ presets, isShared }: EslintConfig, gateConfig: string): Addition {
  if (isShared) {
    const imported = { name: SHARED_RULES, clause: `{ ${SHARED_RULES} }`, source: `./${gateConfig}` };
    return { imported, entries: [`...${SHARED_RULES}`] };
  }
  const imported = { name: 'pom', clause: 'pom', source: PACKAGE_NAME };
  return { imported, entries: presets.map(presetCode) };
}

async function planDerived(setup: Setup, own: string, file: string): Promise<Omit<LinterPlan, 'gate'>> {
  const name = path.basename(own);
  const usesJiti = name.endsWith('ts') && !!(await findInstalled(setup.project.root, 'jiti'));
  const purpose = `which takes this plugin's rules from ${name}`;
  return { steps: fs.existsSync(file) ? [] : [writeStep(setup, file, derivedConfigText(name, usesJiti), purpose)] };
}

async function planBeside(setup: Setup, own: string, file: string, config: EslintConfig): Promise<Plan> {
  const name = path.basename(file);
  const plan = await planOwnConfig(setup, own, file, additionFor(config, name));
  const twice = `The rules are listed in both ${path.basename(own)} and ${name}. When you change one, change the other too.`;
  return plan.steps && !config.isShared ? { ...plan, notes: [twice] } : plan;
}

export async function planEslint(setup: Setup, scripted?: Gate): Promise<LinterPlan | Obstacle> {
  const { root, folders } = setup.project;
  const tools = await linterTools(setup, 'eslint');
  if ('obstacle' in tools) return tools;

  const own = nearestConfig('eslint', folders);
  const gate = scripted ?? gateFor(setup, own);
  const file = path.resolve(root, gate.config ?? own ?? 'eslint.config.mjs');
  const { packages } = tools;
  const written = textIn(root, file);
  const isBeside = file !== own && hasEslintConfig(setup);
  // With no script yet, a second config is what an earlier run left when it was cut short.
  // An upgrade goes on too, since 0.1.0 did not add to the project's own config.
  if (written !== undefined && ((scripted && !setup.options.isUpgrade) || !isBeside)) return { gate, packages };
  const isHere = !!own && path.dirname(own) === root && path.dirname(file) === root;
  if (isBeside && isHere && loadsPlugin(own)) return { gate, packages, ...(await planDerived(setup, own, file)) };

  const parser = await chooseParser(setup);
  if ('obstacle' in parser) return parser;
  const kept = (Object.keys(PRESETS) as PresetName[]).filter((name) =>
    written?.replaceAll('"', "'").includes(presetCode(name)),
  );
  const presets = kept[0] ? kept : (setup.options.presets ?? DEFAULT_PRESETS);
  const canShare = isHere && isJavaScriptModule(own, textIn(root, own) ?? '');
  const config: EslintConfig = {
    presets,
    parser: parser.name,
    ignores: generatedBy(setup),
    isBeside,
    isShared: isBeside && canShare && (written ?? SHARED_RULES).includes(SHARED_RULES),
  };
  const plan = {
    gate,
    packages: [...packages, ...parser.packages],
    afterRecording: isBeside && own ? await planBeside(setup, own, file, config) : {},
  };
  if (written !== undefined) return plan;
  return {
    ...plan,
    usesPresets: true,
    steps: [writeStep(setup, file, eslintConfigText(config), `with ${listed(presets)}`)],
    leaveOut: (patterns) =>
      rewriteFile(setup, file, eslintConfigText({ ...config, ignores: [...config.ignores, ...patterns] })),
  };
}
