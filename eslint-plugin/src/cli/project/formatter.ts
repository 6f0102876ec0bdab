// The project's own Prettier or Biome. Nothing is fetched, and nothing in the project is written.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Prettier from 'prettier';
import { foldersFrom } from '../../modules/paths.js';
import { BIOME_CONFIGS, biomeTool } from './biome.js';
import { findInstalled } from './installed.js';
import { declaredRange, manifestIn, repositoryOf, textIn } from './project.js';

/** Gives nothing for a file that the tool ignores, does not know or cannot parse. */
type Tool = (file: string, text: string) => Promise<string | undefined>;

/** Files are named by absolute paths, and need not exist. Make many calls side by side, with `Promise.all`. */
export interface Formatter {
  /** The text as the formatter would leave it in that file. With no formatter, or on any failure, the same text. */
  format(file: string, text: string): Promise<string>;
  /** Whether a formatter covers that file, and would leave this text as it is. */
  passes(file: string, text: string): Promise<boolean>;
}

const PRETTIER_CONFIG = /^(\.prettierrc|prettier\.config)(\.|$)/;

/** A Prettier that only came with another package says nothing of the project's style. */
function usesPrettier(folder: string): boolean {
  const manifest = manifestIn(folder);
  const hasConfig = !!manifest?.prettier || fs.readdirSync(folder).some((name) => PRETTIER_CONFIG.test(name));
  return hasConfig || declaredRange(manifest, 'prettier') !== undefined;
}

async function prettierIn(folders: string[]): Promise<Tool | undefined> {
  const home = folders.find(usesPrettier);
  const installed = home && (await findInstalled(folders[0] ?? home, 'prettier'));
  if (!installed) return undefined;
  const prettier = createRequire(import.meta.url)(installed.folder) as typeof Prettier;
  const ignoreFiles = folders
    .flatMap((folder) => ['.prettierignore', '.gitignore'].map((name) => path.join(folder, name)))
    .filter((file) => fs.existsSync(file));
  return async (file, text) => {
    // Prettier 2 takes one ignore file at a time.
    for (const ignorePath of ignoreFiles) {
      if ((await prettier.getFileInfo(file, { ignorePath, resolveConfig: false })).ignored) return undefined;
    }
    return prettier.format(text, { ...(await prettier.resolveConfig(file, { editorconfig: true })), filepath: file });
  };
}

async function biomeIn(folders: string[]): Promise<Tool | undefined> {
  const home = folders.find((folder) => BIOME_CONFIGS.some((name) => textIn(folder, name)));
  const installed = home && (await findInstalled(folders[0] ?? home, '@biomejs/biome'));
  return installed ? biomeTool({ folder: installed.folder, top: folders.at(-1) ?? home, home }) : undefined;
}

/** The formatter of the project around a folder. Where there are both, each file goes to the first that takes it. */
export async function findFormatter(folder: string): Promise<Formatter> {
  const above = foldersFrom(folder);
  const top = repositoryOf(folder) ?? above.findLast((each) => manifestIn(each)) ?? folder;
  const folders = above.slice(0, above.indexOf(top) + 1);
  const tools = await Promise.all([biomeIn, prettierIn].map((find) => find(folders).catch(() => undefined)));
  const attempt: Tool = async (file, text) => {
    for (const tool of tools) {
      const formatted = await tool?.(file, text).catch(() => undefined);
      if (formatted !== undefined) return formatted;
    }
    return undefined;
  };
  return {
    format: async (file, text) => (await attempt(file, text)) ?? text,
    passes: async (file, text) => (await attempt(file, text)) === text,
  };
}
