// Records the flat spec anew, for `npm run demo`, which has no browser. Run it after a change to that spec or the shop.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

const SUITE = path.resolve(fileURLToPath(new URL('..', import.meta.url)));
const KEPT = path.join(SUITE, 'traces');
const SPEC = path.join('tests', 'flat', 'cart.spec.ts');
/** Stands in the kept traces for the folder of whoever recorded them. */
const ANYWHERE = '/project';

/** A trace without its pictures, its network log and the recorder's folders. */
function slimmed(archive: Uint8Array): Uint8Array {
  const repository = JSON.stringify(path.dirname(SUITE)).slice(1, -1);
  const events = unzipSync(archive, { filter: ({ name }) => /\.(trace|stacks)$/.test(name) });
  const entries = Object.entries(events).map(([name, bytes]) => {
    const lines = strFromU8(bytes).split('\n');
    const kept = lines.filter((line) => !line.includes('"type":"screencast-frame"')).join('\n');
    return [name, strToU8(kept.replaceAll(repository, ANYWHERE))] as const;
  });
  // Playwright files a source under the hash of its path.
  const source = createHash('sha1')
    .update(path.join(ANYWHERE, path.basename(SUITE), SPEC))
    .digest('hex');
  return zipSync(
    { ...Object.fromEntries(entries), [`src/${source}.ts`]: fs.readFileSync(path.join(SUITE, SPEC)) },
    { level: 9 },
  );
}

const output = fs.mkdtempSync(path.join(os.tmpdir(), 'flat-traces-'));
try {
  const playwright = createRequire(import.meta.url).resolve('@playwright/test/cli');
  const options = ['--config', SUITE, '--trace', 'on', '--reporter', 'list', '--output', output];
  execFileSync(process.execPath, [playwright, 'test', 'tests/flat', ...options], { stdio: 'inherit' });
  fs.rmSync(KEPT, { recursive: true, force: true });
  fs.mkdirSync(KEPT);
  for (const test of fs.readdirSync(output).filter((name) => !name.startsWith('.'))) {
    const archive = fs.readFileSync(path.join(output, test, 'trace.zip'));
    fs.mkdirSync(path.join(KEPT, test));
    fs.writeFileSync(path.join(KEPT, test, 'trace.zip'), slimmed(archive));
  }
} finally {
  fs.rmSync(output, { recursive: true, force: true });
}
