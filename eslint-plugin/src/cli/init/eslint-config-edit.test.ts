import { expect, it } from 'vitest';
import { withEntriesAdded } from './eslint-config-edit.js';

const ADDITION = { imported: { name: 'pom', clause: 'pom', source: 'p' }, entries: ['pom.a', "pom['b']"] };
const add = (text, name = 'eslint.config.ts') => withEntriesAdded(name, text, ADDITION);

it.each([
  ['export default [];', `import pom from 'p';\n\nexport default [pom.a, pom['b']];`],
  [
    '// @ts-check\nexport default [{}]\n',
    `// @ts-check\nimport pom from 'p'\n\nexport default [{}, pom.a, pom['b']]\n`,
  ],
  [
    'import a from "a"; // Ours\nconst all = defineConfig([\n\ta, // First\n\t// Last, or not\n]);\nexport default all;',
    'import a from "a"; // Ours\nimport pom from "p";\nconst all = defineConfig([\n\ta, // First\n\t// Last, or not\n\tpom.a,\n\tpom["b"],\n]);\nexport default all;',
  ],
  [
    `\uFEFFimport ts from 'ts';\r\n// Õ 📚\r\nexport default ts.config(\r\n  (ts.a) // One, two\r\n);\r\n`,
    `\uFEFFimport ts from 'ts';\r\nimport pom from 'p';\r\n// Õ 📚\r\nexport default ts.config(\r\n  (ts.a), // One, two\r\n  pom.a,\r\n  pom['b']\r\n);\r\n`,
  ],
  [
    `'use strict';\nconst a = require('a');\nmodule.exports = [ a ];`,
    `'use strict';\nconst a = require('a');\nconst pom = require('p');\nmodule.exports = [ a, pom.a, pom['b'] ];`,
  ],
  [
    `import base from 'base';\nexport default base;`,
    `import base from 'base';\nimport pom from 'p';\nexport default [...base, pom.a, pom['b']];`,
  ],
  ['export default [a] satisfies A[];', `import pom from 'p';\n\nexport default [a, pom.a, pom['b']] satisfies A[];`],
])('adds to %j', (text, edited) => {
  expect(add(text)).toBe(edited);
});

it.each([
  'export default async () => [];',
  'export default createConfig({ react: true });',
  'export default withNuxt().append({});',
  `export { default } from 'base';`,
  'const pom = 1; export default [];',
  'export default [',
  '// K\uFFFDik\nexport default [];',
])('leaves %j alone', (text) => {
  expect(add(text)).toBeUndefined();
});
