// Builds the package after `npm ci`, before packing, and when a package manager installs it from a git URL.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';

const root = path.join(import.meta.dirname, '../..');

function build(cwd) {
  execFileSync(process.execPath, ['--import', 'tsx', 'eslint-plugin/scripts/build.ts'], { cwd, stdio: 'inherit' });
}

/** Bun installs no development dependencies for a git URL. They go in a copy, to stay out of the user's project. */
function buildInCopy() {
  const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'playwright-pom-build-'));
  try {
    for (const name of ['package.json', 'package-lock.json', 'tsconfig.json', 'eslint-plugin']) {
      fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
    }
    execFileSync('bun', ['install', '--ignore-scripts'], { cwd: copy, stdio: 'inherit' });
    build(copy);
    fs.cpSync(path.join(copy, 'eslint-plugin/dist'), path.join(root, 'eslint-plugin/dist'), { recursive: true });
  } finally {
    fs.rmSync(copy, { recursive: true, force: true });
  }
}

const isUnderBun = process.env.npm_config_user_agent?.startsWith('bun/');
if (isUnderBun && !fs.existsSync(path.join(root, 'node_modules/tsx'))) buildInCopy();
else build(root);
