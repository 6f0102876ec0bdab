// Biome formats copies in a temporary folder. Through its standard input it takes a process for each file, heeds no
// list of files to leave out, and in version 1 turns a ✔ in a string into a √.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { foldersFrom } from '../../modules/paths.js';
import { dataOf, parseJsonc, valueIn } from './jsonc.js';
import { runProgram } from './processes.js';
import { textIn } from './project.js';

export const BIOME_CONFIGS = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'];
const SETTINGS = [...BIOME_CONFIGS, '.editorconfig', '.gitignore', '.ignore', 'package.json'];
/** Biome takes these off every file that it formats, which tells those from the ones that it passes over. */
const PADDING = '\n\n\n';

export interface Biome {
  /** Its installed package. */
  folder: string;
  /** The top of the repository, and the folder of the config. */
  top: string;
  home: string;
}

/** The files that decide how these are formatted. */
function settingsFor(files: string[], top: string): Set<string> {
  const folders = new Set(files.flatMap((file) => foldersFrom(path.dirname(file))));
  const inside = [...folders].filter((folder) => folder.startsWith(top));
  const named = inside.flatMap((folder) => [...SETTINGS, 'node_modules'].map((name) => path.join(folder, name)));
  const found = new Set(named.filter((file) => fs.existsSync(file)));
  for (const file of found) {
    if (!/\.jsonc?$/.test(file)) continue;
    for (const base of [dataOf(valueIn(parseJsonc(textIn('.', file) ?? ''), 'extends'))].flat()) {
      const extended = path.join(path.dirname(file), String(base));
      if (extended.startsWith(top) && textIn('.', extended) && !extended.includes('node_modules')) found.add(extended);
    }
  }
  return found;
}

async function formatCopies({ folder, top, home }: Biome, texts: Map<string, string>): Promise<Map<string, string>> {
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'playwright-pom-')));
  const copyOf = (file: string): string => {
    const copy = path.join(scratch, path.relative(top, file));
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    return copy;
  };
  try {
    const files = [...texts.keys()].filter((file) => file.startsWith(top + path.sep) && !file.includes('node_modules'));
    fs.mkdirSync(path.join(scratch, '.git'));
    for (const file of settingsFor([...files, path.join(home, 'biome.json')], top)) {
      if (path.basename(file) === 'node_modules') fs.symlinkSync(file, copyOf(file), 'junction');
      else fs.writeFileSync(copyOf(file), fs.readFileSync(file));
    }
    for (const file of files) fs.writeFileSync(copyOf(file), texts.get(file) + PADDING);
    await runProgram(copyOf(home), [process.execPath, path.join(folder, 'bin/biome'), 'format', '--write', '.']);
    const results = files.map((file) => [file, fs.readFileSync(copyOf(file), 'utf8')] as const);
    return new Map(results.filter(([, text]) => !text.endsWith(PADDING)));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Calls that are made side by side share one run of Biome. */
export function biomeTool(biome: Biome): (file: string, text: string) => Promise<string | undefined> {
  const waiting: { texts: Map<string, string>; results: Promise<Map<string, string>> }[] = [];
  return async (file, text) => {
    let batch = waiting.find(({ texts }) => !texts.has(file));
    if (!batch) {
      const texts = new Map<string, string>();
      const results = nextTurn().then(() => {
        waiting.shift();
        return formatCopies(biome, texts);
      });
      waiting.push((batch = { texts, results }));
    }
    batch.texts.set(file, text);
    return (await batch.results).get(file);
  };
}
