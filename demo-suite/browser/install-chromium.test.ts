import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { chooseInstaller, runInstaller } from './install-chromium';

const DEBIAN = 'NAME="Debian GNU/Linux"\nID=debian\n';
const UBUNTU = 'NAME="Ubuntu"\nID=ubuntu\nID_LIKE=debian\n';

test("root on Debian gets Debian's package", () => {
  expect(chooseInstaller({ isRoot: true, osRelease: DEBIAN }).source).toBe("Debian's package");
});

test.each([
  ['a user on Debian', { isRoot: false, osRelease: DEBIAN }],
  ['root on Ubuntu', { isRoot: true, osRelease: UBUNTU }],
  ['a user on macOS or Windows', { isRoot: false, osRelease: '' }],
])("%s gets Playwright's download", (_who, machine) => {
  const { source, commands } = chooseInstaller(machine);
  const [[, playwrightCli]] = commands;
  expect(source).toBe("Playwright's download");
  expect(existsSync(playwrightCli)).toBe(true);
});

const installerOf = (...commands) => ({ source: 'a mirror', commands, byHand: 'get chromium' });
const exitWith = (code) => [process.execPath, '-e', `process.exit(${code})`];

test('an installer whose commands succeed raises no error', () => {
  expect(() => runInstaller(installerOf(exitWith(0), exitWith(0)))).not.toThrow();
});

test.each([
  ['fails', exitWith(1)],
  ['does not exist', ['no-such-package-manager']],
])('says what to run when a command %s', (_how, command) => {
  expect(() => runInstaller(installerOf(exitWith(0), command))).toThrow('Run "get chromium", or set CHROMIUM_PATH');
});
