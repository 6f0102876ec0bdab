// What the script `hooks` runs in a teammate's clone.
import { portablePath } from '../../modules/paths.js';
import { readArguments, UsageError, type Command } from '../command.js';
import { findExistingHooks, runsGate, SWITCH, turnHookOn } from '../project/hooks.js';
import { findLauncher } from '../project/launcher.js';
import { findProject, textIn } from '../project/project.js';
import { besideOtherHooks } from './hook-text.js';

export const hooks: Command = {
  summary: 'Turn on the commit hook that init wrote, in this clone',
  usage: `Usage: ${SWITCH}

Has git run .husky/pre-commit before each commit. It turns no other hook off: where it would have to, it changes
nothing, says what to do, and exits with 1.`,

  async run(args, cwd) {
    readArguments({ args });
    const project = findProject(cwd);
    const { repository, root } = project;
    if (!repository) throw new UsageError('This is no git repository. Run "git init" first.');
    const existing = await findExistingHooks(project);
    const { husky, isOn, other } = existing;
    if (other && !runsGate(other.text)) {
      console.error(`The commit hook stays off. ${besideOtherHooks(other.name, project, await findLauncher(root))}`);
      return 1;
    }
    if (!husky || !runsGate(textIn(husky, 'pre-commit')))
      throw new UsageError('No .husky/pre-commit runs the gate. Run init first.');
    if (!isOn && !other) await turnHookOn(repository, portablePath(repository, husky), existing);
    console.log(other ? `${other.name} runs the gate already.` : 'The commit hook is on.');
    return 0;
  },
};
