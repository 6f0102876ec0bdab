// What a CI job needs to run the gate, on any service.
import { portablePath } from '../../modules/paths.js';
import { GATE_SCRIPT, type Host } from '../project/gate.js';
import { textIn } from '../project/project.js';
import { shellWord } from '../project/wording.js';
import { nodeFor, type JobNode } from './ci-node.js';
import { nodeNeededFor } from './dependencies.js';
import type { PackageManager } from './package-manager.js';
import type { Setup } from './plan.js';

export interface Job {
  /** The package's folder and the one to install in, from the top of the repository. */
  folder: string;
  installIn: string;
  node: JobNode;
  manager: PackageManager;
  host: Host;
}

/** A merge queue waits for a required check, which runs there only on `merge_group`. */
export const EVENTS = 'on: [pull_request, merge_group]';
const LOCK_FILES = ['package-lock.json', 'npm-shrinkwrap.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock', 'bun.lockb'];

export async function jobFor(setup: Setup, host: Host): Promise<Job> {
  const { project, manager } = setup;
  const { root, repository = root, folders } = project;
  // A workspace has one lock file, at its top, and an install further down would leave the top's packages out.
  const locked = folders.find((folder) => LOCK_FILES.some((name) => textIn(folder, name) !== undefined)) ?? root;
  const [folder = '', installIn = ''] = [root, locked].map((each) => portablePath(repository, each));
  return { folder, installIn, node: nodeFor(project, await nodeNeededFor(setup, host)), manager, host };
}

const nameOf = ({ folder }: Job): string => (folder ? `Page objects in ${folder}` : 'Page objects');
const managerInstall = ({ manager: { shippedIn, version } }: Job): string[] =>
  shippedIn ? [`npm install --global ${shippedIn}@${version}`] : [];

/** GitHub makes annotations of ESLint's output unless it is coloured, and of oxlint's own format for it. */
function annotatingGate({ manager, host, folder }: Job): string {
  if (host === 'eslint') return manager.script(GATE_SCRIPT, '--no-color');
  const gate = manager.script(GATE_SCRIPT, '--format', 'github');
  if (!folder) return gate;
  // oxlint names a file from the folder that it runs in, and GitHub looks for it from the top.
  const prefix = folder.replace(/[%,:]/g, encodeURIComponent).replace(/[\\&|]/g, '\\$&');
  return JSON.stringify(`set -o pipefail; ${gate} | sed ${shellWord(`s|^::[a-z]* file=|&${prefix}/|`)}`);
}

export function githubWorkflowText(job: Job): string {
  const { folder, installIn, node, manager } = job;
  const name = folder ? JSON.stringify(nameOf(job)) : nameOf(job);
  const version = node.file ? `node-version-file: ${JSON.stringify(node.file)}` : `node-version: ${node.version}`;
  return [
    `name: ${name}`,
    EVENTS,
    'permissions:',
    '  contents: read',
    'jobs:',
    '  lint:',
    // GitHub tells required checks apart by this name alone.
    `    name: ${name}`,
    '    runs-on: ubuntu-latest',
    ...(folder ? ['    defaults:', '      run:', `        working-directory: ${JSON.stringify(folder)}`] : []),
    '    steps:',
    '      - uses: actions/checkout@v5',
    '      - uses: actions/setup-node@v5',
    `        with: { ${version}, package-manager-cache: false }`,
    ...managerInstall(job).map((command) => `      - run: ${command}`),
    `      - run: ${manager.install}`,
    ...(installIn === folder ? [] : [`        working-directory: ${JSON.stringify(installIn || '.')}`]),
    `      - run: ${annotatingGate(job)}`,
    '',
  ].join('\n');
}

/** From the top of the repository. */
export function shellCommandsOf(job: Job): string[] {
  const within = (folder: string, command: string): string =>
    folder ? `(cd ${shellWord(folder)} && ${command})` : command;
  const { manager, installIn, folder } = job;
  // Node's images come with a Yarn, which npm replaces only if it is forced to.
  const own = managerInstall(job).map((command) => (manager.name === 'yarn' ? `${command} --force` : command));
  return [...own, within(installIn, manager.install), within(folder, manager.script(GATE_SCRIPT))];
}

/** A job with no `conditions` runs for each branch, and never in the pipeline of a merge request. */
export function gitlabJobText(job: Job, conditions: string[], stage?: string): string {
  const scalar = (text: string): string =>
    /^[\w(][^#"]*$/.test(text) && !text.includes(': ') ? text : JSON.stringify(text);
  return [
    `${scalar(nameOf(job))}:`,
    ...(stage ? [`  stage: ${stage}`] : []),
    `  image: node:${job.node.version}`,
    ...(conditions[0] ? ['  rules:', ...conditions.map((condition) => `    - if: ${condition}`)] : []),
    '  script:',
    ...shellCommandsOf(job).map((command) => `    - ${scalar(command)}`),
    '',
  ].join('\n');
}
