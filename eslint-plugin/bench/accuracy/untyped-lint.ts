import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import pom from '../../src/index.js';

export interface Report {
  file: string;
  line: number;
  rule: string;
  message: string;
}

/** Lints a folder as a user would, with no types, and without the folder's own config or disable comments. */
export async function reportsIn(root: string, ruleNames: readonly string[]): Promise<Report[]> {
  const config = {
    files: ['**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'],
    languageOptions: { parser: tseslint.parser },
    plugins: { pom },
    rules: Object.fromEntries(ruleNames.map((name) => [`pom/${name}`, 2 as const])),
  };
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    allowInlineConfig: false,
    overrideConfig: [config],
  });
  return (await eslint.lintFiles('.')).flatMap(({ filePath: file, messages }) =>
    messages.flatMap(({ ruleId, line, message }) =>
      ruleId ? { file, line, message, rule: ruleId.slice('pom/'.length) } : [],
    ),
  );
}

export function copySuite(from: string, to: string): string {
  fs.cpSync(from, to, { recursive: true, filter: (file) => !/^(node_modules|\.git)$/.test(path.basename(file)) });
  return to;
}
