// Takes the counts out of a gate once it has a baseline: out of its commands, its configs and its suppressions file.
import fs from 'node:fs';
import path from 'node:path';
import { RECORDED_SETTING } from '../../gate/counting/records.js';
import { gateExport, RESTART, SOLE_EXPORT } from '../init/eslint-config-text.js';
import { flagsOf } from '../init/linter.js';
import { editFile, renewal, scriptStep, withLineEndsOf, type Setup, type Step } from '../init/plan.js';
import { GATE_SCRIPT, isOwnRule, nearestConfig, NO_OXLINT_RULES, type Gate } from '../project/gate.js';
import { STAGED_CONFIG } from '../project/hooks.js';
import { hasOthersCounts, recordsOf, suppressionsFileOf } from './counts.js';

const ENTRY = `\\{\\s*settings:\\s*\\{\\s*['"]${RECORDED_SETTING}['"]:\\s*['"][^'"]*['"],?\\s*\\},?\\s*\\}`;
const RECORDED_ENTRY = new RegExp(`,\\s*${ENTRY}|${ENTRY},?`);
const LIST_OF_FIRST_RELEASE = /^export default (\[[^]*'?\*\*\/playwright-report[^]*\]);?\s*$(?![^])/m;
const IMPORT_OF_OTHERS = /from ['"](?!node:|@?eslint\/|eslint-plugin-playwright-pom|typescript-eslint|@babel\/)/;

/**
 * The gate as it runs with a baseline. ESLint still reads its own suppressions file, and fails on a count there that is
 * too high. Under a second config, which runs none of the project's rules, that is every count.
 */
export function withoutCounts(root: string, gate: Gate): Gate {
  const isShared = hasOthersCounts(root, gate);
  const passesUnpruned = gate.host === 'eslint' && (isShared || !!gate.config);
  return { ...gate, suppressions: isShared ? gate.suppressions : undefined, passesUnpruned };
}

function upgradedCommand(text: string, gate: Gate): string {
  const flags = flagsOf(gate).map((word) => ` ${word}`);
  return text
    .replace(/ --suppressions-location[ =][^\s"]+/g, (flag) => (gate.suppressions ? flag : ''))
    .replace(/ --prune-suppressions\b/g, '')
    .replace(/--allow all(?!.*--report-unused)/, NO_OXLINT_RULES.join(' '))
    .replace(/ --pass-on-unpruned-suppressions\b/g, (flag) => (text.includes('--cache') ? flag : flags.join('')));
}

/** The config of 0.1.0 parsed the whole application. It is kept to the suite, unless it has gained rules that need more. */
function upgradedConfig(text: string, isSecond: boolean): string {
  const mayNarrow =
    !/\b(config\s*=|onlySuite)/.test(text) &&
    (isSecond || !(IMPORT_OF_OTHERS.test(text) || /\brules\b|\.configs(?<!pom\.configs)/.test(text)));
  const ending = withLineEndsOf(text, `;\n\n${isSecond ? gateExport('config') : SOLE_EXPORT}\n`);
  return text
    .replace(RECORDED_ENTRY, '')
    .replace(/(?<=so change rules and settings here\.)(?=\s+export)/i, withLineEndsOf(text, `\n${RESTART}`))
    .replace(LIST_OF_FIRST_RELEASE, (all, list: string) => (mayNarrow ? `const config = ${list}${ending}` : all));
}

function recordsStep(setup: Setup, gate: Gate): Step[] {
  const { root } = setup.project;
  const name = suppressionsFileOf(gate);
  const file = path.resolve(root, name);
  if (!fs.existsSync(file)) return [];
  if (!hasOthersCounts(root, gate)) return [{ title: `Delete ${name}`, run: () => fs.rmSync(file) }];
  const others = [...recordsOf(root, gate)].flatMap(([each, rules]) => {
    const counts = [...rules].flatMap(([rule, count]) => (isOwnRule(rule) ? [] : [[rule, { count }] as const]));
    return counts[0] ? [[each, Object.fromEntries(counts)] as const] : [];
  });
  const text = `${JSON.stringify(Object.fromEntries(others), undefined, 2)}\n`;
  return [{ title: `Take this plugin's counts out of ${name}`, run: () => editFile(setup, file, () => text) }];
}

/** The counts go last, so that a run which is cut short can be repeated. */
export function upgradeSteps(setup: Setup, old: Gate): Step[] {
  const { root, manifest } = setup.project;
  const gate = withoutCounts(root, old);
  const script = manifest.scripts?.[GATE_SCRIPT] ?? '';
  const command = upgradedCommand(script, gate);
  const own = gate.host === 'eslint' ? nearestConfig('eslint', [root]) : undefined;
  const second = gate.host === 'eslint' && gate.config !== path.basename(own ?? '') ? gate.config : undefined;
  return [
    ...(command === script ? [] : [scriptStep(setup, GATE_SCRIPT, command)]),
    ...renewal(setup, STAGED_CONFIG, (text) => upgradedCommand(text, gate)),
    ...renewal(setup, second, (text) => upgradedConfig(text, true)),
    ...renewal(setup, own, (text) => (second ? text.replace(RECORDED_ENTRY, '') : upgradedConfig(text, false))),
    ...recordsStep(setup, old),
  ];
}
