import type { Linter } from 'eslint';
import { gated } from './gate/gated-rule.js';
import { onlyOwnRules } from './gate/only-own-rules.js';
import { onlySuite } from './gate/only-suite.js';
import { NAMESPACE, PACKAGE_NAME, VERSION } from './package-info.js';
import { PRESETS, type PresetName } from './presets.js';
import type { Plugin } from './public-types.js';
import { rules } from './rules/index.js';

const plugin: Plugin = {
  meta: { name: PACKAGE_NAME, version: VERSION, namespace: NAMESPACE },
  // typescript-eslint describes the same rule objects with types of its own.
  rules: Object.fromEntries(
    Object.entries(rules as unknown as Plugin['rules']).map(([name, rule]) => [name, gated(rule)]),
  ),
  configs: {} as Plugin['configs'],
  onlySuite,
  onlyOwnRules,
};

for (const name of Object.keys(PRESETS) as PresetName[]) {
  const held: readonly (keyof typeof rules)[] = PRESETS[name];
  const config: Linter.Config = {
    name: `${NAMESPACE}/${name}`,
    plugins: { [NAMESPACE]: plugin },
    rules: Object.fromEntries(held.map((rule) => [`${NAMESPACE}/${rule}`, 'error'])),
  };
  plugin.configs[name] = config;
  // People type the prefix from habit. Tools that list the presets should see each once.
  Object.defineProperty(plugin.configs, `flat/${name}`, { value: config });
}

export default plugin;
