// Explains what the linter, as it is set up, does not check.
import path from 'node:path';
import { PACKAGE_NAME } from '../../package-info.js';
import { PRESETS } from '../../presets.js';
import { GATE_SCRIPT, isOwnRule } from '../project/gate.js';
import { counted } from '../project/wording.js';
import type { Linter } from './consult.js';
import { note, type Finding } from './findings.js';
import type { FileConfig } from './linter-config.js';
import type { SurveyedFile } from './survey.js';

type Reason = [cause: string, why: string, cure: string];

const MAX_RULES_NAMED = 3;
const MANY_FILES = 200;
export const PARSER_CURE = `Give the config { files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'], languageOptions: { parser: tseslint.parser } }.`;

function whyNotLinted(file: string, { gate, lint, configs }: Linter): Reason | undefined {
  const config = configs.get(file);
  const unparsed = lint.unparsed.get(file);
  if (config?.leftOut === 'unmatched') {
    return ['unmatched', `no \`files\` pattern of the config matches these ${path.extname(file)} files`, PARSER_CURE];
  }
  if (config?.leftOut === 'ignored' || (!lint.files.has(file) && gate.paths.length === 0)) {
    return ['ignored', 'the linter is told to ignore them', 'Narrow the ignore pattern that covers them.'];
  }
  if (!lint.files.has(file)) {
    const why = `the script ${GATE_SCRIPT} lints only ${gate.paths.join(' ')}`;
    return ['outsideScript', why, 'Add their folder to the script, or name no folder there.'];
  }
  if (unparsed && config?.hasDefaultParser && !/\.[cm]?js$/.test(file)) {
    return ['noParser', "ESLint's own parser cannot read TypeScript or JSX", PARSER_CURE];
  }
  if (unparsed)
    return [
      'unparsed',
      `the linter cannot parse them: ${unparsed}`,
      'Mend the syntax error, or save the file as UTF-8.',
    ];
  if (config?.rules.size) return undefined;
  const cure =
    gate.host === 'eslint'
      ? 'Add pom.configs.recommended to the config, outside any block whose `files` leaves them out.'
      : `List "${PACKAGE_NAME}" under "jsPlugins" in the config, and its rules under "rules".`;
  return ['noRules', 'the config turns on no rule of this plugin for them', cure];
}

function coverageFinding({ path: file, isSpec }: SurveyedFile, linter: Linter): Finding[] {
  const [cause, why, cure] = whyNotLinted(file, linter) ?? [];
  if (!cause || !cure) return [];
  const explanation = `${isSpec ? 'Specs' : 'Page objects'} are not linted, because ${why}.`;
  return [{ level: isSpec ? 'problem' : 'note', cause, explanation, cure, files: [file] }];
}

function* ruleFindings(configs: FileConfig[]): Generator<Finding> {
  const entries = configs.flatMap(({ rules }) => [...rules]);
  if (entries.length === 0) return;
  const on = new Set(entries.map(([rule]) => rule));
  const off = PRESETS.recommended.filter((rule) => !on.has(rule));
  if (off.length > 0) {
    const explanation = `These rules of \`recommended\` are off in every spec: ${off.join(', ')}.`;
    yield note('rulesOff', explanation, 'Turn them on, unless that is your choice.');
  }
  const warning = [...new Set(entries.filter(([, severity]) => severity === 'warn').map(([rule]) => rule))];
  if (warning.length > 0) {
    const explanation = `These rules only warn, so they fail no gate and can hide another rule's error: ${warning.join(', ')}.`;
    yield note('rulesWarn', explanation, "Set them to 'error', and record their old faults.");
  }
}

function* ratchetFindings({ gate, lint, configs }: Linter): Generator<Finding> {
  const warnings = lint.reports.filter(({ state }) => state === 'warning').length;
  if (warnings > (gate.maxWarnings ?? Infinity)) {
    const explanation = `The gate cannot pass: it allows ${counted(gate.maxWarnings ?? 0, 'warning')} and there are ${warnings}. Warnings cannot be recorded.`;
    yield note('warningsFailGate', explanation, `Take --max-warnings out of the script ${GATE_SCRIPT}.`);
  }
  const others = lint.reports.filter(({ rule, state }) => state === 'new' && rule && !isOwnRule(rule));
  if (others[0]) {
    const rules = [...new Set(others.map(({ rule }) => rule))].slice(0, MAX_RULES_NAMED).join(', ');
    const explanation = `The gate also fails on ${counted(others.length, 'error')} of other rules, such as ${rules}.`;
    yield note('otherRulesFail', explanation, 'Mend them, or record them too with --suppress-all.');
  }
  const strangers = [...lint.files].filter((file) => !configs.has(file)).length;
  if (gate.host === 'eslint' && strangers > Math.max(configs.size, MANY_FILES)) {
    const explanation = `The gate is slower than it need be: it parses ${counted(strangers, 'file')} outside the suite.`;
    yield note(
      'lintsApplication',
      explanation,
      'If this config is for the gate alone, name its list `config`, and end it with: export default pom.onlySuite(config, import.meta.dirname);',
    );
  }
}

export function gateFindings(files: SurveyedFile[], linter: Linter): Finding[] {
  const specConfigs = files.flatMap(({ path: file, isSpec }) => (isSpec && linter.configs.get(file)) || []);
  return [
    ...files
      .filter(({ isSpec, pageObjects }) => isSpec || pageObjects[0])
      .flatMap((file) => coverageFinding(file, linter)),
    ...ruleFindings(specConfigs),
    ...ratchetFindings(linter),
  ];
}
