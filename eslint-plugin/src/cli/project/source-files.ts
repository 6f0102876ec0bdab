import path from 'node:path';
import { versionsForLint } from '../../modules/file-versions.js';
import { listSuiteFiles } from '../../modules/suite-files.js';
import { GATE_SCRIPT } from './gate.js';
import { manifestIn } from './project.js';

/** The source files below a project that git does not ignore, less those of a package with a gate of its own. */
export function sourceFilesOf(root: string): string[] {
  const answers = new Map([[root, false]]);
  const hasOwnGate = (folder: string): boolean => {
    let answer = answers.get(folder);
    if (answer === undefined) {
      answer = !!manifestIn(folder)?.scripts?.[GATE_SCRIPT] || hasOwnGate(path.dirname(folder));
      answers.set(folder, answer);
    }
    return answer;
  };
  const isYarns = (file: string): boolean => /^\.(yarn[\\/]|pnp\.)/.test(path.relative(root, file));
  return listSuiteFiles(root, versionsForLint()).filter((file) => !isYarns(file) && !hasOwnGate(path.dirname(file)));
}
