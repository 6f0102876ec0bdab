// A diagnosis as people read it.
import { NAMESPACE } from '../../package-info.js';
import type { Launcher } from '../project/launcher.js';
import { counted, indented } from '../project/wording.js';
import { totalOf, type Backlog } from './backlog.js';
import type { Diagnosis } from './diagnosis.js';
import type { Finding } from './findings.js';

const MAX_FILES = 5;
const MAX_SELECTORS = 10;

export function findingText({ level, explanation, cure, files }: Finding): string {
  const more = files.length > MAX_FILES ? [`and ${files.length - MAX_FILES} more, which --json lists`] : [];
  const [first, ...rest] = explanation.split('\n');
  const details = indented([...rest, ...files.slice(0, MAX_FILES), ...more].join('\n'), 4);
  return [`${level === 'problem' ? 'Problem' : 'Note'}: ${first}`, details, `  Cure: ${cure}`]
    .filter(Boolean)
    .join('\n');
}

function suiteText({ specs, pageObjects }: Diagnosis): string {
  const tests = specs.reduce((sum, spec) => sum + spec.tests, 0);
  return `${counted(specs.length, 'spec')} with ${counted(tests, 'test')}, and ${counted(pageObjects.length, 'page object')}`;
}

function backlogText({ byRule, bySelector }: Backlog, launcher: Launcher): string[] {
  const row = (count: number, text: string): string => `${String(count).padStart(7)}  ${text}`;
  const rules = byRule.map((counts) =>
    row(totalOf(counts), counts.rule + (counts.new ? ` (${counts.new} not recorded)` : '')),
  );
  const selectors = bySelector
    .slice(0, MAX_SELECTORS)
    .map(({ selector, uses, specs }) => row(uses, `${selector} in ${counted(specs, 'spec')}`));
  const cure = `"${launcher.program(`${NAMESPACE} migrate`)}" moves them into page objects.`;
  return [
    ...(rules[0] ? [['Backlog, by rule:', ...rules].join('\n')] : []),
    ...(selectors[0] ? [['Selectors that specs repeat most:', ...selectors, cure].join('\n')] : []),
  ];
}

export function diagnosisText(diagnosis: Diagnosis, launcher: Launcher): string {
  const { root, linter, findings, backlog, specs } = diagnosis;
  const problems = findings.filter(({ level }) => level === 'problem').length;
  const found = `Found ${suiteText(diagnosis)} in ${root}`;
  const host = linter
    ? `\nLinter: ${linter.name} ${linter.version ?? '(not installed)'}, with ${linter.config ?? 'no config'}`
    : '';
  const verdict =
    problems > 0 ? `${counted(problems, 'problem')}.` : specs[0] && 'Every spec is linted, and can be followed.';
  return [found + host, ...findings.map(findingText), ...backlogText(backlog, launcher), verdict]
    .filter(Boolean)
    .join('\n\n');
}
