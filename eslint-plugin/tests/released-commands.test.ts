// Scripts rest on these commands, flags and fields. Add to the lists at each release, and never take from them.
import { expect, test } from 'vitest';
import { baseline } from '../src/cli/baseline/index.js';
import { compare } from '../src/cli/compare/index.js';
import { doctor } from '../src/cli/doctor/index.js';
import { hooks } from '../src/cli/init/hooks-command.js';
import { init } from '../src/cli/init/index.js';
import { migrate } from '../src/cli/migrate/index.js';
import { runCommand } from './migrate/support/run.js';
import { readFromRepository } from './support/repository.js';
import { createProject } from './support/scratch.js';
import { entriesOf, SOURCE, zipOf } from './traces/support/archives.js';

const COMMANDS = { init, baseline, doctor, migrate, compare, hooks };
const FLAGS = {
  init: ['--yes', '--preset=strict', '--host=eslint', '--no-hook', '--no-ci', '--dry-run', '--upgrade'],
  baseline: ['--accept', '--json'],
  doctor: ['--json'],
  migrate: [
    '--write',
    '--json',
    '--plan=a',
    '--save-plan=a',
    '--pages=a',
    '--traces=a',
    '--methods',
    '--verify-methods',
    '--summary',
    '--reuse',
  ],
  compare: ['--json', '--common'],
  hooks: [],
};

test.for(Object.entries(FLAGS))('%s keeps its flags, and lists them in its help', async ([name, flags]) => {
  // The first flag that a command does not know is the one that it names.
  await expect(COMMANDS[name].run([...flags, '--unheard-of'], createProject())).rejects.toThrow("'--unheard-of'");
  for (const flag of flags) expect(COMMANDS[name].usage).toContain(flag.split('=')[0]);
  expect(readFromRepository('eslint-plugin/src/cli/main.ts')).toMatch(
    new RegExp(`dispatch\\(\\s*\\{[^}]*\\b${name}\\b`),
  );
});

const root = createProject({
  'cart.spec.ts': `${SOURCE}test('stays', ({ page }) => page.$('#total'));\n`,
  'a/trace.zip': zipOf(entriesOf([{}])),
  'b/trace.zip': zipOf(entriesOf([{ params: { selector: '#buy' } }])),
});
const jsonOf = async (...args) => JSON.parse((await runCommand(root, ...args, '--json')).out);
const having = (...names) => Object.fromEntries(names.map((name) => [name, expect.anything()]));

test('migrate keeps the fields of its JSON', async () => {
  const report = await jsonOf('migrate', '--traces', 'a');
  expect(report).toMatchObject({ version: 1, ...having('written', 'moved', 'reused', 'madePublic', 'methods') });
  expect(report.files[0]).toMatchObject(having('file', 'status', 'diff'));
  expect(report.classes[0]).toMatchObject(having('name', 'file', 'isNew', 'members', 'mark', 'addresses'));
  expect(report.left[0]).toMatchObject(having('file', 'line', 'code', 'reason'));
  expect(report.traces).toMatchObject(having('read', 'passedOver', 'covered', 'uncovered', 'stale', 'staleSpecs'));
});

test('compare keeps the fields of its JSON', async () => {
  const step = having('step', 'file', 'line');
  expect(await jsonOf('compare', 'a', 'b')).toMatchObject({
    version: 1,
    same: false,
    differences: [having('reason', 'change', 'cause', 'before', 'after', 'tests')],
    passedOver: [],
    tests: [
      {
        ...having('title', 'folder', 'notes', 'differences'),
        status: 'different',
        outcome: having('before', 'after'),
        difference: { ...having('reason'), before: step, after: step },
      },
    ],
  });
});
