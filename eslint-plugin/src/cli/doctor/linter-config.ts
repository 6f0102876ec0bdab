// What a linter's config says about one file.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { ESLint, Linter } from 'eslint';
import { foldersFrom, matchesGlobs } from '../../modules/paths.js';
import { NAMESPACE } from '../../package-info.js';
import { nearestConfig, type Gate } from '../project/gate.js';
import { runInstalled } from '../project/installed.js';
import { jsonPrintedBy } from '../project/processes.js';
import { oxlintSettingsIn } from './oxlint-settings.js';

export interface FileConfig {
  /** Why the config has nothing for the file. Only ESLint tells. */
  leftOut?: 'ignored' | 'unmatched';
  /** This plugin's rules that are on, without the namespace. */
  rules: Map<string, 'error' | 'warn'>;
  settings?: unknown;
  /** Whether the parser is ESLint's own, which reads no TypeScript. */
  hasDefaultParser?: boolean;
}

export type ConfigReader = (file: string) => Promise<FileConfig>;

type Rules = Record<string, unknown>;

function rulesOn(rules: Rules = {}): FileConfig['rules'] {
  const on: FileConfig['rules'] = new Map();
  for (const [id, entry] of Object.entries(rules)) {
    if (!id.startsWith(`${NAMESPACE}/`)) continue;
    const severity = String([entry].flat()[0]);
    if (/^(2|error|deny)$/.test(severity)) on.set(id.slice(NAMESPACE.length + 1), 'error');
    if (/^(1|warn)$/.test(severity)) on.set(id.slice(NAMESPACE.length + 1), 'warn');
  }
  return on;
}

function eslintReader(root: string, { config, ignorePatterns }: Gate): ConfigReader {
  const host = createRequire(path.join(root, 'package.json'))('eslint') as { ESLint: typeof ESLint };
  const options = { cwd: root, overrideConfigFile: config && path.resolve(root, config) };
  const eslint = new host.ESLint({ ...options, ignorePatterns: ignorePatterns[0] ? ignorePatterns : undefined });
  const heedless = new host.ESLint({ ...options, ignore: false });
  // ESLint matches every `.js` file, so where one of that name is left out, the folder is ignored.
  const isUnmatched = async (file: string): Promise<boolean> =>
    (await heedless.isPathIgnored(file)) && !(await eslint.isPathIgnored(`${file}.js`));
  return async (file) => {
    const found = (await eslint.calculateConfigForFile(file)) as Linter.Config | undefined;
    if (!found) return { leftOut: (await isUnmatched(file)) ? 'unmatched' : 'ignored', rules: new Map() };
    const parser = found.languageOptions?.parser as { name?: string } | undefined;
    const settings = found.settings?.[NAMESPACE];
    return { rules: rulesOn(found.rules), settings, hasDefaultParser: parser?.name === 'espree' };
  };
}

interface OxlintConfig {
  rules?: Rules;
  overrides?: { files: string[]; excludeFiles?: string[] | null; rules?: Rules | null }[];
}

function oxlintReader(root: string, gate: Gate): ConfigReader {
  const printed = new Map<string, { config: OxlintConfig; settings: unknown }>();
  return async (file) => {
    const name = gate.config
      ? path.resolve(root, gate.config)
      : nearestConfig('oxlint', foldersFrom(path.dirname(file)));
    if (!name) return { rules: new Map() };
    let known = printed.get(name);
    if (!known) {
      const outcome = await runInstalled(root, 'oxlint', ['--config', name, '--print-config']);
      printed.set(name, (known = { config: jsonPrintedBy('oxlint', outcome), settings: await oxlintSettingsIn(name) }));
    }
    // In oxlint, a glob with no slash matches in every folder.
    const anywhere = (glob: string): string => (glob.includes('/') ? glob : `**/${glob}`);
    const covers = (globs: string[]): boolean => matchesGlobs(globs.map(anywhere), path.dirname(name), file);
    const { rules, overrides = [] } = known.config;
    const applied = overrides.filter(({ files, excludeFiles }) => covers(files) && !covers(excludeFiles ?? []));
    const merged = applied.reduce((all, override) => ({ ...all, ...override.rules }), rules);
    return { rules: rulesOn(merged), settings: known.settings };
  };
}

export function configReaderFor(root: string, gate: Gate): ConfigReader {
  return (gate.host === 'eslint' ? eslintReader : oxlintReader)(root, gate);
}
