// Bundles the plugin once, as CommonJS, so that `import` and `require` give the very same object.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const root = path.join(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
const types = fs.readFileSync(path.join(root, 'src/public-types.ts'), 'utf8').replace(/^\/\/.*\n/, '');
const utilsLicence = fs.readFileSync(path.join(root, '../node_modules/@typescript-eslint/utils/LICENSE'), 'utf8');

const { outputFiles } = await build({
  entryPoints: [path.join(root, 'src/index.ts')],
  bundle: true,
  write: false,
  format: 'cjs',
  platform: 'node',
  target: 'node20.19',
  absWorkingDir: path.join(root, '..'),
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: `'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;` },
  footer: {
    js: `module.exports = module.exports.default;\n/*! Includes RuleCreator from @typescript-eslint/utils.\n\n${utilsLicence}*/`,
  },
});

const files = {
  'index.cjs': outputFiles.map(({ text }) => text).join(''),
  // An `import` of CommonJS would first scan the whole bundle for its exports.
  'index.mjs': [
    "import { createRequire } from 'node:module';\n",
    "const plugin = createRequire(import.meta.url)('./index.cjs');\n",
    'export const { meta, rules, configs } = plugin;',
    'export default plugin;\n',
  ].join('\n'),
  'index.d.cts': `${types.replace('export interface', 'interface')}\ndeclare const plugin: Plugin;\nexport = plugin;\n`,
  'index.d.mts': [
    "import plugin from './index.cjs';\n",
    ...['meta', 'rules', 'configs'].map((name) => `export declare const ${name}: typeof plugin.${name};`),
    'export default plugin;\n',
  ].join('\n'),
};
fs.mkdirSync(dist, { recursive: true });
for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(dist, name), text);
