// Bundles the plugin once, as CommonJS, so that `import` and `require` give the very same object.
// The command line is a second bundle, so that a lint never loads it.
import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions } from 'esbuild';
import { licencesOf } from './licences.js';

const root = path.join(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
const types = fs.readFileSync(path.join(root, 'src/public-types.ts'), 'utf8').replace(/^\/\/.*\n/, '');
const repository = path.join(root, '..');

/** One file with all that `entry` imports, and the licence of each package in it. */
async function bundle(entry: string, options: BuildOptions): Promise<string> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [path.join(root, entry)],
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    target: 'node20.19',
    absWorkingDir: repository,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  return outputFiles.map(({ text }) => text).join('') + licencesOf(inputs.map((input) => path.join(repository, input)));
}

const plugin = await bundle('src/index.ts', {
  format: 'cjs',
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: `'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
  footer: { js: 'module.exports = module.exports.default;' },
});

const commandLine = await bundle('src/cli/main.ts', {
  format: 'esm',
  // Bundled CommonJS packages load Node's own modules with `require`.
  banner: {
    js: `#!/usr/bin/env node\nconst require = process.getBuiltinModule('node:module').createRequire(import.meta.url);`,
  },
});

const files = {
  'index.cjs': plugin,
  'cli.mjs': commandLine,
  // An `import` of CommonJS would first scan the whole bundle for its exports.
  'index.mjs': [
    "import { createRequire } from 'node:module';\n",
    "const plugin = createRequire(import.meta.url)('./index.cjs');\n",
    'export const { meta, rules, configs, onlySuite, onlyOwnRules } = plugin;',
    'export default plugin;\n',
  ].join('\n'),
  'index.d.cts': `${types.replace('export interface', 'interface')}\ndeclare const plugin: Plugin;\nexport = plugin;\n`,
  'index.d.mts': [
    "import plugin from './index.cjs';\n",
    ...['meta', 'rules', 'configs', 'onlySuite', 'onlyOwnRules'].map(
      (name) => `export declare const ${name}: typeof plugin.${name};`,
    ),
    'export default plugin;\n',
  ].join('\n'),
};
fs.mkdirSync(dist, { recursive: true });
for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(dist, name), text);
fs.chmodSync(path.join(dist, 'cli.mjs'), 0o755);
