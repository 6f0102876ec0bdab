// The gate is the command that lints a project: its `lint:pom` script, or else the plain linter with its own config.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { LINTER_CONFIGS } from '../../modules/linter-configs.js';
import { NAMESPACE, PACKAGE_NAME } from '../../package-info.js';
import { findProject, manifestIn, textIn, type Project } from './project.js';

export const GATE_SCRIPT = 'lint:pom';
export const HOSTS = ['eslint', 'oxlint'] as const;
export type Host = (typeof HOSTS)[number];

export interface Gate {
  host: Host;
  /** The config that the command names. Without one, the linter looks for its own. */
  config?: string;
  /** The suppressions file that the command names. */
  suppressions?: string;
  /** Whether ESLint passes where that file counts more reports than there are. */
  passesUnpruned?: boolean;
  /** What it lints. None means everything. */
  paths: string[];
  ignorePatterns: string[];
  maxWarnings?: number;
  /** Whether it turns oxlint's own rules off. */
  allowsAll?: boolean;
}

/** The config that a linter finds for a file in the first of these folders. */
export function nearestConfig(host: Host, folders: string[]): string | undefined {
  return folders
    .flatMap((folder) => LINTER_CONFIGS[host].map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));
}

export function loadsPlugin(config: string | undefined): boolean {
  return !!config && !!textIn('.', config)?.includes(PACKAGE_NAME);
}

export function isOwnRule(rule: string): boolean {
  return rule.startsWith(`${NAMESPACE}/`);
}

export function plainGate(host: Host): Gate {
  return { host, paths: [], ignorePatterns: [] };
}

const text = { type: 'string' } as const;
/** The flags that take a value, which would otherwise be read as a path. */
const VALUE_FLAGS = {
  ...Object.fromEntries(
    'ext rule plugin parser global flag concurrency threads tsconfig cache-location cache-strategy ignore-path'
      .split(' ')
      .map((name) => [name, text]),
  ),
  config: { ...text, short: 'c' },
  format: { ...text, short: 'f' },
  'output-file': { ...text, short: 'o' },
  allow: { ...text, short: 'A', multiple: true },
  warn: { ...text, short: 'W' },
  deny: { ...text, short: 'D' },
  'suppressions-location': text,
  'max-warnings': text,
  'ignore-pattern': { ...text, multiple: true },
} as const;

/** Reads which files a script lints, and how. Flags that write, such as `--fix`, are left behind. */
export function gateInScript(script: string): Gate | undefined {
  const [, host, rest = ''] = /(?:^|\s)(eslint|oxlint)(?=\s|$)([^&|;>]*)/.exec(script) ?? [];
  if (!host) return undefined;
  const args = (rest.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/(["'])(.*?)\1/g, '$2'));
  const { values, positionals } = parseArgs({ args, options: VALUE_FLAGS, strict: false, allowPositionals: true });
  const texts = (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string');
  return {
    host: host as Host,
    config: texts(values.config)[0],
    suppressions: texts(values['suppressions-location'])[0],
    passesUnpruned: !!values['pass-on-unpruned-suppressions'],
    paths: positionals,
    ignorePatterns: texts(values['ignore-pattern']),
    maxWarnings: texts(values['max-warnings']).map(Number)[0],
    allowsAll: texts(values.allow).includes('all') && !values.deny && !values.warn,
  };
}

export function findGate({ manifest, folders }: Project): Gate | undefined {
  const scripted = gateInScript(manifest.scripts?.[GATE_SCRIPT] ?? '');
  if (scripted) return scripted;
  const host =
    HOSTS.find((each) => loadsPlugin(nearestConfig(each, folders))) ??
    HOSTS.find((each) => nearestConfig(each, folders));
  return host && plainGate(host);
}

/** In a monorepo, the gate of a package may be the one at the top. */
export function findGatedProject(cwd: string): Project {
  const nearest = findProject(cwd);
  const gated = nearest.folders.find((folder) => manifestIn(folder)?.scripts?.[GATE_SCRIPT]);
  return gated ? findProject(gated) : nearest;
}

/** With its rules off, oxlint would take their disable comments for unused, and `--fix` would delete them. */
export const NO_OXLINT_RULES = ['--allow', 'all', '--report-unused-disable-directives-severity=off'];

export function argumentsOf({ config, suppressions, ignorePatterns, paths, allowsAll }: Gate): string[] {
  return [
    ...(allowsAll ? NO_OXLINT_RULES : []),
    ...(config ? ['--config', config] : []),
    ...(suppressions ? ['--suppressions-location', suppressions] : []),
    ...ignorePatterns.flatMap((pattern) => ['--ignore-pattern', pattern]),
    ...paths,
  ];
}
