// Explains what the linter, as it is set up, does not check.
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { PACKAGE_NAME } from '../../package-info.js';
import { PRESETS } from '../../presets.js';
import { GATE_SCRIPT, isOwnRule, nearestConfig, plainGate, type Host } from '../project/gate.js';
import type { Project } from '../project/project.js';
import { counted } from '../project/wording.js';
import type { Linter } from './consult.js';
import { note, type Finding } from './findings.js';
import { configReaderFor, type FileConfig } from './linter-config.js';
import type { SurveyedFile } from './survey.js';

type Reason = [cause: string, why: string, cure: string];

const MAX_RULES_NAMED = 3;
const MANY_FILES = 200;
const PARSER_CURE = `Give the config { files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'], languageOptions: { parser: tseslint.parser } }.`;
const ADD_RULES = 'Install the plugin beside your config, and see "An existing config" in docs/configuration.md.';
const IGNORED: Reason = ['ignored', 'the linter is told to ignore them', 'Narrow the ignore pattern that covers them.'];

function gapInConfig(
  file: string,
  config: FileConfig | undefined,
  host: Host,
  needsParser: boolean,
): Reason | undefined {
  if (config?.leftOut === 'ignored') return IGNORED;
  if (config?.leftOut)
    return ['unmatched', `no \`files\` pattern of the config matches these ${path.extname(file)} files`, PARSER_CURE];
  if (needsParser && config?.hasDefaultParser && !/\.[cm]?js$/.test(file))
    return ['noParser', "ESLint's own parser cannot read TypeScript or JSX", PARSER_CURE];
  if (config?.rules.size) return undefined;
  const cure =
    host === 'eslint'
      ? 'Add pom.configs.recommended to the config, outside any block whose `files` leaves them out.'
      : `List "${PACKAGE_NAME}" under "jsPlugins" in the config, and its rules under "rules".`;
  return ['noRules', 'the config turns on no rule of this plugin for them', cure];
}

function whyNotLinted(file: string, { gate, lint, configs }: Linter): Reason | undefined {
  const [config, unparsed] = [configs.get(file), lint.unparsed.get(file)];
  if (!config?.leftOut && !lint.files.has(file)) {
    const why = `the script ${GATE_SCRIPT} lints only ${gate.paths.join(' ')}`;
    return gate.paths[0] ? ['outsideScript', why, 'Add their folder to the script, or name no folder there.'] : IGNORED;
  }
  const gap = gapInConfig(file, config, gate.host, !!unparsed);
  if (!unparsed || gap?.[0] === 'noParser') return gap;
  return ['unparsed', `the linter cannot parse them: ${unparsed}`, 'Mend the syntax error, or save the file as UTF-8.'];
}

/** An editor uses the config that the linter finds by itself, which need not be the gate's. */
export async function editorFindings(
  { root, folders }: Project,
  linter: Linter,
  specs: SurveyedFile[],
): Promise<Finding[]> {
  const { host, config } = linter.gate;
  if (!config) return [];
  const [own, readConfig] = [nearestConfig(host, folders), configReaderFor(root, plainGate(host))];
  const failure = (error: unknown): Reason =>
    own
      ? ['', `its config does not load: ${String(error).split('\n')[0]}`, 'Mend it, or install what it needs.']
      : ['', 'it finds no config that has the rules', ADD_RULES];
  const findings: Finding[] = [];
  for (const { path: file } of specs.filter((spec) => !whyNotLinted(spec.path, linter))) {
    const needsParser = !linter.configs.get(file)?.hasDefaultParser;
    const [cause, why, cure] =
      (await readConfig(file).then((found) => gapInConfig(file, found, host, needsParser), failure)) ?? [];
    const uses = own ? ` It uses ${portablePath(root, own)}, and the gate uses ${config}.` : '';
    const explanation = `Your editor does not show the reports of these specs, because ${why}.${uses}`;
    if (cure)
      findings.push({ ...note('editorBlind', explanation, cause === 'noRules' ? ADD_RULES : cure), files: [file] });
  }
  return findings;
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
