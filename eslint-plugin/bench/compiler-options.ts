import path from 'node:path';
import ts from 'typescript';

const byConfig = new Map<string, ts.CompilerOptions>();

function readAliases(config: string): ts.CompilerOptions {
  const host = { ...ts.sys, readDirectory: (): string[] => [], onUnRecoverableConfigFileDiagnostic: (): void => {} };
  const options = ts.getParsedCommandLineOfConfigFile(config, {}, host)?.options ?? {};
  const baseUrl = options['baseUrl'] as string | undefined;
  const base = baseUrl ?? (options['pathsBasePath'] as string | undefined) ?? path.dirname(config);
  const aliases = Object.entries({ ...(baseUrl && { '*': ['*'] }), ...options.paths });
  return {
    paths: Object.fromEntries(aliases.map(([alias, targets]) => [alias, targets.map((to) => path.resolve(base, to))])),
  };
}

/** The path aliases that apply to a file, made absolute, from the nearest `tsconfig.json`. */
export function compilerOptionsFor(file: string): ts.CompilerOptions {
  const config = ts.findConfigFile(path.dirname(file), ts.sys.fileExists);
  if (!config) return {};
  if (!byConfig.has(config)) byConfig.set(config, readAliases(config));
  return byConfig.get(config) ?? {};
}
