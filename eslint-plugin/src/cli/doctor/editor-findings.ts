// An editor uses the config that the linter finds by itself, which need not be the gate's.
import { nearestConfig, plainGate } from '../project/gate.js';
import type { Project } from '../project/project.js';
import type { Linter } from './consult.js';
import { note, type Finding } from './findings.js';
import { PARSER_CURE } from './gate-findings.js';
import { configReaderFor, type FileConfig } from './linter-config.js';

type Reason = [why: string, cure: string];

const ADD_RULES = 'Add them as "An existing config" in docs/configuration.md shows.';

function whyUnseen(file: string, inEditor: FileConfig, inGate: FileConfig): Reason | undefined {
  if (inEditor.leftOut === 'ignored') {
    const cure =
      'Take them off its `ignores`. To keep your other rules out of them, give `ignores` to the entries that hold those rules.';
    return ['your own config ignores them', cure];
  }
  if (inEditor.leftOut) return ['no `files` pattern of your own config matches them', PARSER_CURE];
  if (inEditor.rules.size === 0) return ['your own config has no rule of this plugin for them', ADD_RULES];
  const lacksParser = inEditor.hasDefaultParser && !inGate.hasDefaultParser && !/\.[cm]?js$/.test(file);
  return lacksParser ? ['your own config has no parser for TypeScript or JSX', PARSER_CURE] : undefined;
}

export async function editorFindings(project: Project, { gate, configs }: Linter, specs: string[]): Promise<Finding[]> {
  if (!gate.config) return [];
  const readConfig = configReaderFor(project.root, plainGate(gate.host));
  const findings: Finding[] = [];
  for (const file of specs) {
    const inGate = configs.get(file);
    if (!inGate?.rules.size) continue;
    const [why, cure = ''] =
      (await readConfig(file).then(
        (inEditor) => whyUnseen(file, inEditor, inGate),
        (error: unknown): Reason =>
          nearestConfig(gate.host, project.folders)
            ? [`your own config does not load: ${String(error).split('\n')[0]}`, 'Mend it, or install what it needs.']
            : [
                `it finds no config that has the rules`,
                `Have your editor's ${gate.host} extension use ${gate.config}.`,
              ],
      )) ?? [];
    const explanation = `Your editor does not show the reports of these specs, because ${why}. The gate still lints them.`;
    if (why) findings.push({ ...note('editorBlind', explanation, cure), files: [file] });
  }
  return findings;
}
