// The GitHub Actions workflow that runs the gate on each pull request.
import fs from 'node:fs';
import path from 'node:path';
import { portablePath } from '../../modules/paths.js';
import { PACKAGE_NAME } from '../../package-info.js';
import { GATE_SCRIPT, type Gate } from '../project/gate.js';
import { declaredRange, textIn, type Project } from '../project/project.js';
import type { PackageManager } from './package-manager.js';
import { writeStep, type Plan, type Setup } from './plan.js';

const OLDEST_NODE_FOR_CI = 22;

export function workflowText(manager: PackageManager, { host }: Gate, folder: string): string {
  const { name, version, shippedIn, install } = manager;
  const node = Math.max(Number.parseInt(process.versions.node), OLDEST_NODE_FOR_CI);
  // GitHub makes annotations of ESLint's output unless it is coloured, and of oxlint's own format for it.
  const format = host === 'eslint' ? '--no-color' : '--format github';
  return [
    `name: ${folder ? JSON.stringify(`Page objects in ${folder}`) : 'Page objects'}`,
    'on: pull_request',
    'permissions:',
    '  contents: read',
    'jobs:',
    '  lint:',
    '    runs-on: ubuntu-latest',
    ...(folder ? ['    defaults:', '      run:', `        working-directory: ${JSON.stringify(folder)}`] : []),
    '    steps:',
    '      - uses: actions/checkout@v5',
    '      - uses: actions/setup-node@v5',
    `        with: { node-version: ${node}, package-manager-cache: false }`,
    ...(shippedIn ? [`      - run: npm install --global ${shippedIn}@${version}`] : []),
    `      - run: ${install}`,
    `      - run: ${name} run ${GATE_SCRIPT} ${name === 'npm' ? '-- ' : ''}${format}`,
    '',
  ].join('\n');
}

function unreachablePackageNotes({ root, repository = root, manifest }: Project): string[] {
  const source = declaredRange(manifest, PACKAGE_NAME) ?? '';
  const file = /^(?:git\+file:\/\/|file:|link:|(?=[./]))(.+)/.exec(source)?.[1];
  const relative = file && path.relative(repository, path.resolve(root, file));
  if (!relative || !(relative.startsWith('..') || path.isAbsolute(relative))) return [];
  return [
    `The plugin is installed from ${source}, which teammates and CI cannot reach. Copy its tarball into the project, install it from there, and commit it.`,
  ];
}

export function planWorkflow({ project, manager }: Setup, gate: Gate): Plan {
  const { root, repository = root } = project;
  const folder = portablePath(repository, root);
  const workflows = path.join(repository, '.github/workflows');
  const name = `${['lint-pom', ...(folder.match(/[\p{L}\d]+/gu) ?? [])].join('-')}.yml`;
  const existing = fs.existsSync(workflows) ? fs.readdirSync(workflows) : [];
  const runsGate = (text = ''): boolean => text.includes(GATE_SCRIPT) && text.includes(folder);
  if (existing.some((each) => runsGate(textIn(workflows, each)))) return {};
  if (existing.includes(name)) {
    return {
      notes: [
        `The workflow ${name} is left as it is. Give it this step:\n    - run: ${manager.name} run ${GATE_SCRIPT}`,
      ],
    };
  }
  const text = workflowText(manager, gate, folder);
  return {
    steps: [writeStep(project, path.join(workflows, name), text, 'which lints each pull request')],
    notes: unreachablePackageNotes(project),
  };
}
