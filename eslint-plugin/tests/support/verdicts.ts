import path from 'node:path';
import { createESLint, createProject, everyRule, withRules } from './project.js';

const CONFIGS = [everyRule, withRules({ 'max-page-object-size': ['error', { maxMethods: 5 }] })];

export function linterOf(root) {
  return createESLint(root, CONFIGS);
}

/** Each report as `file rule/message`, in an order that does not depend on where it stands. */
export function verdictsIn(results) {
  return results
    .flatMap(({ filePath, messages }) =>
      messages.map(({ ruleId, messageId, message }) => `${path.basename(filePath)} ${ruleId}/${messageId ?? message}`),
    )
    .sort();
}

export async function verdictsOf(files, folder) {
  return verdictsIn(await linterOf(createProject(files, folder)).lintFiles('.'));
}

export function mapTexts(files, change) {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));
}

/** Every fix and suggestion in a project, each applied alone and linted again. */
export async function editsIn(files) {
  const eslint = linterOf(createProject(files));
  const edits = [];
  for (const { filePath, source, messages } of await eslint.lintFiles('.')) {
    // Offsets leave out a byte-order mark.
    const before = source?.replace(/^\uFEFF/, '');
    for (const report of messages) {
      for (const { range, text } of [report, ...(report.suggestions ?? [])].flatMap(({ fix }) => fix ?? [])) {
        const after = before.slice(0, range[0]) + text + before.slice(range[1]);
        const [result] = await eslint.lintText(after, { filePath });
        const countIn = (reports) => reports.filter(({ ruleId }) => ruleId === report.ruleId).length;
        const removed = countIn(messages) - countIn(result.messages);
        edits.push({ rule: report.ruleId, before, after, removed, parses: result.fatalErrorCount === 0 });
      }
    }
  }
  return edits;
}
