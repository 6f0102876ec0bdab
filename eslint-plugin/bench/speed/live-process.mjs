// Lints one file again and again, each time with other unsaved text, and prints the median time.
import fs from 'node:fs';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { ESLint } from 'eslint';

const WARM_UP = 10;
const MEASURED = 41;

const [overrideConfigFile, filePath] = process.argv.slice(2);
const eslint = new ESLint({ overrideConfigFile, allowInlineConfig: false });
const text = fs.readFileSync(filePath, 'utf8');
// typescript-eslint would take a process under `CI` for a single run, and rebuild its program for each lint.
process.env.TSESTREE_SINGLE_RUN = 'false';

const times = [];
for (let edit = 0; edit < WARM_UP + MEASURED; edit++) {
  const startedAt = performance.now();
  await eslint.lintText(`${text}\n// edit ${edit}\n`, { filePath });
  if (edit >= WARM_UP) times.push(performance.now() - startedAt);
}
process.stdout.write(String(times.sort((one, other) => one - other)[MEASURED >> 1]));
