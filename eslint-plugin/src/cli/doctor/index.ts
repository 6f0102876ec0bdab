import { NAMESPACE } from '../../package-info.js';
import { readArguments, type Command } from '../command.js';
import { findGatedProject } from '../project/gate.js';
import { findLauncher } from '../project/launcher.js';
import { withProgress } from '../project/progress.js';
import { diagnose } from './diagnosis.js';
import { diagnosisText } from './text.js';

export const doctor: Command = {
  summary: 'Say what the plugin sees in this project, and what it misses',
  usage: `Usage: ${NAMESPACE} doctor [--json]

Lists the specs and page objects that it finds, the specs that the gate or your editor leaves out, the imports and
files that cannot be followed, and the backlog. It runs your linter with your configs, and changes no file.

  --json   Print everything as JSON

Exits with 1 if a spec is not linted, or cannot be followed.`,

  async run(args, cwd) {
    const { values } = readArguments({ args, options: { json: { type: 'boolean' } } });
    const project = findGatedProject(cwd);
    const launcher = await findLauncher(project.root);
    // What a config prints as it loads must not end up in the JSON, and jiti is not to keep a copy of one in TypeScript.
    const { write } = process.stdout;
    process.stdout.write = process.stderr.write.bind(process.stderr);
    process.env.JITI_FS_CACHE = 'false';
    const diagnosis = await withProgress((tell) => diagnose(project, launcher, tell));
    process.stdout.write = write;
    console.log(values.json ? JSON.stringify(diagnosis, undefined, 2) : diagnosisText(diagnosis, launcher));
    return diagnosis.findings.some(({ level }) => level === 'problem') ? 1 : 0;
  },
};
