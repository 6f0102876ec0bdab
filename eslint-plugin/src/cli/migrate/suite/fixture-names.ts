// The names that a new fixture must not have, since it would take the place of another.
import { isInstalled } from '../../../modules/paths.js';
import { readText } from '../../../modules/read.js';
import { resolveImport } from '../../../modules/resolve.js';
import { isPlaywrightPackage } from '../../../playwright/packages.js';
import type { SuiteCode } from '../../../proof/changes/suite-code.js';
import { memoize } from '../../../syntax/memo.js';
import { moduleOf } from '../../../syntax/module.js';
import { keyName } from '../../../syntax/names.js';
import { invocationTaking } from '../../../syntax/nodes.js';
import type { Suite } from './survey.js';
import type { TestInUse } from './tests-in-use.js';

const BUILT_IN =
  `acceptDownloads baseURL browser browserName channel colorScheme context geolocation headless locale mount page
  permissions playwright proxy request router screenshot storageState trace video viewport`.split(/\s+/);

/** Those that the suite defines, and those that it asks for, which covers the ones defined out of sight. */
const namesIn = memoize((code: SuiteCode): string[] => [
  ...code.digests(() => true).flatMap(({ fixtures }) => fixtures),
  ...code
    .modules(() => true)
    .flatMap(({ outline }) => outline.functions.filter((fn) => invocationTaking(fn) || fn.params.length > 1))
    .flatMap(({ params: [first] }) => (first?.type === 'ObjectPattern' ? first.properties : []))
    .flatMap((entry) => (entry.type === 'Property' && keyName(entry.key, entry.computed)) || []),
]);

/** The fixtures of a package may ask for one another, so every key in its main file counts. */
function namesInPackageOf({ imported }: TestInUse, { code }: Suite): string[] {
  if (!imported || !('source' in imported.from) || isPlaywrightPackage(imported.from.source)) return [];
  const file = resolveImport(
    moduleOf(imported.binding.id).path,
    imported.from.source,
    code.env.session.neighbours.versions,
  );
  return (file && isInstalled(file) && readText(file)?.match(/\w+(?=\s*:)/g)) || [];
}

export function fixtureNamesTakenIn(suite: Suite, tests: TestInUse[]): Set<string> {
  const imports = new Map(tests.map((test) => [test.imported?.key, test]));
  return new Set([
    ...BUILT_IN,
    ...namesIn(suite.code),
    ...suite.fixtureSets.flatMap(({ names }) => names),
    ...[...imports.values()].flatMap((test) => namesInPackageOf(test, suite)),
  ]);
}
