import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { findChromium } from './find-chromium';

const isWindows = process.platform === 'win32';
let disk;

beforeEach(() => {
  disk = mkdtempSync(join(tmpdir(), 'find-chromium-'));
});

afterEach(() => {
  rmSync(disk, { recursive: true });
});

function program(folder, name, mode = 0o755) {
  const path = join(disk, folder, isWindows ? `${name}.exe` : name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, '', { mode });
  return path;
}

const searchPath = (...folders) => folders.map((folder) => join(disk, folder)).join(delimiter);
const missing = () => join(disk, 'missing');

test('CHROMIUM_PATH wins over every other browser', () => {
  const chosen = program('my apps', 'browser');
  program('bin', 'chromium');
  expect(findChromium({ CHROMIUM_PATH: chosen, PATH: searchPath('bin') }, program('cache', 'chrome'))).toBe(chosen);
});

test('a wrong CHROMIUM_PATH is an error, even with another browser at hand', () => {
  const download = program('cache', 'chrome');
  expect(() => findChromium({ CHROMIUM_PATH: missing() }, download)).toThrow(/CHROMIUM_PATH is ".*missing"/);
  expect(() => findChromium({ CHROMIUM_PATH: disk }, download)).toThrow(/not an executable file/);
});

test("Playwright's download wins over the PATH", () => {
  const download = program('cache', 'chrome');
  program('bin', 'chromium');
  expect(findChromium({ PATH: searchPath('bin') }, download)).toBe(download);
});

test.each(['chromium', 'chromium-browser', 'google-chrome'])('finds %s in a later folder of the PATH', (name) => {
  const installed = program('second', name);
  expect(findChromium({ PATH: searchPath('first', 'second') }, missing())).toBe(installed);
});

test.skipIf(isWindows)('passes over a file that cannot be run', () => {
  program('bin', 'chromium', 0o644);
  expect(findChromium({ PATH: searchPath('bin') }, missing())).toBeUndefined();
});

test('finds nothing on a machine with no browser', () => {
  expect(findChromium({ CHROMIUM_PATH: '' }, missing())).toBeUndefined();
});
