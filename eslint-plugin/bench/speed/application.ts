// A copy of an application with a gate that `init` has set up, to time the commands against a lint of the suite alone.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEFAULT_PRESETS } from '../../src/cli/init/options.js';
import { PACKAGE_NAME } from '../../src/package-info.js';
import { ESLINT, PROGRAM } from '../programs.js';
import { writeFiles } from '../write-files.js';
import { timed, type Sample } from './processes.js';

const TOOLS = ['eslint', 'typescript', 'typescript-eslint', PACKAGE_NAME];
/** None of the application's own code is run, and nothing is installed. */
const NOT_COPIED =
  /^(node_modules|\.git|eslint\.config\..*|\.?oxlint.*|\.?biome\.jsonc?|\.prettierrc.*|prettier\.config\..*|(pnpm-.*|yarn|bun)\.(yaml|lockb?))$/;

const SUITE_ONLY = `import pom from '${PACKAGE_NAME}';
import tseslint from 'typescript-eslint';
export default [
  { files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'], languageOptions: { parser: tseslint.parser } },
  ...${JSON.stringify(DEFAULT_PRESETS)}.map((name) => pom.configs[name]),
];\n`;

function copyApplication(source: string, root: string): void {
  fs.cpSync(source, root, {
    recursive: true,
    filter: (file) => file === source || !NOT_COPIED.test(path.basename(file)),
  });
  const file = path.join(root, 'package.json');
  const manifest = (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {}) as {
    devDependencies?: object;
  };
  const devDependencies = { ...manifest.devDependencies, ...Object.fromEntries(TOOLS.map((name) => [name, '*'])) };
  writeFiles(root, {
    'package.json': JSON.stringify({
      ...manifest,
      scripts: {},
      packageManager: 'npm@11',
      devEngines: undefined,
      devDependencies,
    }),
    'eslint.config.mjs': 'export default [{}];\n',
    'suite-only.config.mjs': SUITE_ONLY,
  });
  fs.mkdirSync(path.join(root, 'node_modules'));
  for (const name of TOOLS) {
    const installed = path.dirname(fileURLToPath(import.meta.resolve(`${name}/package.json`)));
    fs.symlinkSync(installed, path.join(root, 'node_modules', name), 'junction');
  }
}

export interface Application {
  init: Sample;
  /** The first is the yardstick. */
  commands: Record<string, () => Sample>;
}

export function prepareApplication(source: string, suite: string, scratch: string): Application {
  const root = path.join(scratch, 'application');
  copyApplication(source, root);
  const init = timed([PROGRAM, 'init', '--yes', '--no-hook', '--no-ci'], root);
  const { scripts } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8')) as {
    scripts: Record<string, string>;
  };
  if (!scripts['lint:pom']) throw new Error(`init set up no gate:\n${init.stdout}`);
  const lint = (args: string[]) => (): Sample => {
    const { stdout, ...sample } = timed(
      [ESLINT, ...args, '--format', path.join(import.meta.dirname, 'totals-formatter.mjs')],
      root,
    );
    return { ...sample, files: (JSON.parse(stdout) as Sample).files };
  };
  return {
    init,
    commands: {
      [`eslint ${suite}`]: lint(['--config', 'suite-only.config.mjs', suite]),
      gate: lint(scripts['lint:pom'].split(' ').slice(1)),
      doctor: () => timed([PROGRAM, 'doctor'], root),
    },
  };
}
