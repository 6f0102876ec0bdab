import path from 'node:path';
import { readSettings, type Settings } from '../../analysis/index.js';
import { suiteCandidatesAmong } from '../../analysis/survey/index.js';
import { portablePath } from '../../modules/paths.js';
import { NAMESPACE } from '../../package-info.js';
import { brokenBaselineFinding, staleBaselineFindings } from '../baseline/findings.js';
import { brokenRecordsFinding, recordFindings } from '../counting/findings.js';
import { findGate, nearestConfig, type Gate, type Host } from '../project/gate.js';
import { findInstalled } from '../project/installed.js';
import type { Launcher } from '../project/launcher.js';
import type { Project } from '../project/project.js';
import { sourceFilesOf } from '../project/source-files.js';
import { backlogOf, type Backlog } from './backlog.js';
import { checkWordFindings } from './check-words.js';
import { cloneFindings } from './clone-findings.js';
import { consult } from './consult.js';
import { mergeFindings, type Finding } from './findings.js';
import { gapFindings } from './gap-findings.js';
import { editorFindings, gateFindings } from './gate-findings.js';
import { surveyProject } from './survey.js';

/** What `doctor --json` prints. Files are relative to `root`. */
export interface Diagnosis {
  version: 1;
  root: string;
  linter: { name: Host; version: string | null; config: string | null } | null;
  specs: { file: string; tests: number }[];
  pageObjects: { file: string; name: string }[];
  findings: Finding[];
  backlog: Backlog;
}

const noLinter = (launcher: Launcher): Finding => ({
  level: 'problem',
  cause: 'noLinter',
  explanation: 'Nothing is linted, because there is no config for ESLint 9 or later, or for oxlint.',
  cure: `Run "${launcher.program(`${NAMESPACE} init`)}".`,
  files: [],
});

const NO_SPECS: Finding = {
  level: 'note',
  cause: 'noSpecs',
  explanation:
    'No spec was found. Files that git ignores, and packages with a lint:pom script of their own, are not searched.',
  cure: 'Run this where your suite is. If it is here, name its files in the setting `specs`.',
  files: [],
};

async function describeLinter({ root, folders }: Project, { host, config }: Gate): Promise<Diagnosis['linter']> {
  const file = config ?? nearestConfig(host, folders);
  const version = (await findInstalled(root, host))?.version ?? null;
  return { name: host, version, config: file ? portablePath(root, path.resolve(root, file)) : null };
}

export async function diagnose(
  project: Project,
  launcher: Launcher,
  tell: (progress: string) => void,
): Promise<Diagnosis> {
  const { root } = project;
  const files = sourceFilesOf(root);
  const gate = findGate(project);
  if (gate) tell(`Running ${gate.host}`);
  const consulted = gate
    ? (brokenBaselineFinding(root, launcher) ??
      brokenRecordsFinding(project, gate, launcher) ??
      (await consult(root, gate, files)))
    : noLinter(launcher);
  const linter = 'lint' in consulted ? consulted : undefined;
  const paths = linter ? [...linter.configs.keys()] : suiteCandidatesAmong(files, [root]);
  const settingsFor = (file = ''): Settings => readSettings(linter?.configs.get(file)?.settings);
  const survey = surveyProject({
    root,
    paths,
    settingsFor,
    onProgress: (done) => tell(`Reading file ${done} of ${paths.length}`),
  });
  const specs = survey.files.filter(({ isSpec }) => isSpec);
  const findings = mergeFindings([
    ...('lint' in consulted ? gateFindings(survey.files, consulted) : [consulted]),
    ...(linter
      ? (staleBaselineFindings(root, linter.lint, launcher) ??
        (await recordFindings(project, linter.gate, linter.lint, launcher)))
      : []),
    ...(linter ? await editorFindings(project, linter, specs) : []),
    ...gapFindings(survey, root, files),
    ...(await cloneFindings(project, launcher)),
    ...checkWordFindings(survey.files, settingsFor(specs[0]?.path).verifyPrefixes),
    ...(specs.length === 0 ? [NO_SPECS] : []),
  ]);
  const named = (file: string): string => portablePath(root, file);
  return {
    version: 1,
    root,
    linter: gate ? await describeLinter(project, gate) : null,
    specs: specs.map(({ path: file, tests }) => ({ file: named(file), tests })),
    pageObjects: survey.files.flatMap(({ path: file, pageObjects }) =>
      pageObjects.map((name) => ({ file: named(file), name })),
    ),
    findings: findings.map((finding) => ({ ...finding, files: finding.files.map(named) })),
    backlog: backlogOf(linter?.lint.reports ?? [], specs),
  };
}
